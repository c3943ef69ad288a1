"""Roughness for the pipes that state none, from their material and age."""

from __future__ import annotations

import datetime
import re

import numpy as np

from ...base.errors import listing
from ...base.messages import Message, join_messages
from ...base.quantities import UnitSystem
from ...base.spelling import is_blank, squash_text
from ...engine.arrays import Bools, Floats, Texts
from ...layers.field_units import SizeIn, measure_roughness
from ...layers.layer import Layer
from ...layers.settings import Need
from ...schema.materials import AGES, ANY, DEFAULT_AGE, TYPICAL, look_up_roughness, recognise_material
from ...schema.terms import name_term

_YEAR = re.compile(r"(?<!\d)(1[89]\d\d|20\d\d)(?:[01]\d(?:[0-3]\d)?)?(?!\d)")
_ANY_WORDS = ("", "any", "all", "other", "others", "default")
_BAND = re.compile(r"(?i)(?:[<≤]=?|under|up to)\s*\d+|(?:[>≥]=?|over)\s*(\d+)|(\d+)\s*(?:\+|(?:[-–~]|to)\s*\d+)")
_ONE_EACH = Message(
    "Keep one row for each. The table is read by material and by age in years, not by year or diameter."
)
_CURE = Message("Fill the field roughness, or give your own values in ROUGHNESS_TABLE.")

Steps = tuple[Floats, Floats]  # the age (years) from which each value holds, and the values


def read_ages(layer: Layer) -> Floats:
    """Return the age of each pipe in years, from the field `age`, or from the year or date of laying."""
    age = layer.stated("age")
    if (column := layer.column("year")) is not None:
        codes, texts = layer.coded("year", column)
        years = np.array([float(found[1]) if (found := _YEAR.search(text)) else np.nan for text in texts])
        age = np.where(np.isnan(age), datetime.date.today().year - years[codes], age)
    return layer.filled("age", age)


def _read_materials(layer: Layer) -> Texts:
    return layer.words("material", lambda text: recognise_material(text) != ANY)


def _convert_age_bands(table: Layer) -> None:
    """Replace bands such as 20-49, 50+ and <20 in the table by the ages at which they begin."""
    texts = table.texts("age")
    if any(bands := [_BAND.fullmatch(text) for text in texts]):
        ages = [band[1] or band[2] or "0" if band else text for band, text in zip(bands, texts)]
        table.frame[table.column("age")] = np.array(ages, object)


def _read_steps(table: Layer, field: str, size_in: SizeIn | None) -> dict[str, Steps]:
    """Return the user's table by material, both under the material's name as written and under its family."""
    table.check_table("material", field)
    names, values = table.texts("material"), table.stated(field, size_in=size_in)
    table.fault(
        ~(values > 0 if field == "roughness" else values >= 0),
        Message("no positive {field}", field=name_term(field)),
        Message("Fill it, or delete the row."),
    )
    _convert_age_bands(table)
    least, most = table.stated("age"), table.stated("max_age")
    keys = np.array([ANY if squash_text(name) in _ANY_WORDS else squash_text(name) for name in names], object)
    steps: dict[str, Steps] = {}
    for key in dict.fromkeys(keys.tolist()):
        rows = np.flatnonzero(keys == key)
        rows = rows[np.lexsort((most[rows], np.nan_to_num(least[rows])))]
        start = np.where(np.isnan(least[rows]), np.append(0.0, most[rows][:-1] + 1e-6), least[rows])
        table.fault(rows[1:][~(np.diff(start) > 0)], Message("the material and age of another row"), _ONE_EACH)
        steps[key] = start, values[rows]
    for name, key in zip(names, keys):
        if (family := recognise_material(name)) != ANY:
            steps.setdefault(f"{ANY}{family}", steps[key])
    return steps


def _look_up_age(steps: Steps, age: Floats) -> Floats:
    """Return the value that holds at each age. An unknown age counts as `DEFAULT_AGE`."""
    return steps[1][np.maximum(np.searchsorted(steps[0], np.where(np.isnan(age), DEFAULT_AGE, age), "right") - 1, 0)]


def look_up_by_material_and_age(layer: Layer, table: Layer, field: str, size_in: SizeIn | None = None) -> Floats:
    """Return each pipe's value of a `field` in the user's table, or NaN where the table has no row for the pipe.

    `size_in` is as for `Layer.stated`.
    """
    own = _read_steps(table, field, size_in)
    codes, materials, age = layer.texts("material"), _read_materials(layer), read_ages(layer)
    values = np.full(len(layer), np.nan)
    for code, text in dict.fromkeys(zip(codes.tolist(), materials.tolist())):
        if steps := next(
            filter(None, map(own.get, (squash_text(code), squash_text(text), ANY + recognise_material(text), ANY))),
            None,
        ):
            rows = (codes == code) & (materials == text)
            values[rows] = _look_up_age(steps, age[rows])
    return values


def read_roughness(layer: Layer, wanted: Bools, headloss: str) -> Floats:
    """Return each pipe's roughness as a coefficient, or in mm for Darcy-Weisbach.

    The first that exists is taken: the pipe's own, that of ROUGHNESS_TABLE, a typical one for a known material, the
    entry of DEFAULTS, and a middling one.
    """

    def size_in(units: UnitSystem) -> float:
        return measure_roughness(units, headloss)

    roughness = layer.stated("roughness", wanted, size_in)
    wanted = wanted & layer.used
    if "roughness" not in layer.defaults and not layer.column("material"):
        cure = Message("Put a positive value in {column}.", column=layer.field_name("roughness"))
        layer.hinder(wanted & (roughness <= 0), Message("a zero or negative roughness"), cure)
    missing = wanted & ~(roughness > 0)
    if layer.settings.need is Need.CONNECTIVITY or not missing.any():
        return roughness
    roughness = np.where(missing, np.nan, roughness)
    materials, age = _read_materials(layer), read_ages(layer)

    def fill(steps_for: dict[str, Steps | None]) -> Bools:
        before = np.isnan(roughness)
        for material, steps in steps_for.items():
            if steps is not None:
                rows = missing & before & (materials == material)
                roughness[rows] = _look_up_age(steps, age[rows])
        return np.asarray(before & ~np.isnan(roughness))

    families = {text: recognise_material(text) for text in dict.fromkeys(materials[missing].tolist())}
    typical = {name: (np.array(AGES), np.array(look_up_roughness(name, headloss))) for name in TYPICAL}
    if (table := layer.settings.roughness_table) is not None:
        listed = look_up_by_material_and_age(layer, table, "roughness", size_in)
        rows = missing & ~np.isnan(listed)
        roughness[rows] = listed[rows]
        if rows.any():
            layer.heed("roughness_table")
        layer.report(rows, "guessed_value", Message("no roughness, so given that of ROUGHNESS_TABLE"), _CURE, once=True)
    rows = fill({text: None if family == ANY else typical[family] for text, family in families.items()})
    kinds = _list_families(layer, rows, materials, families)
    cause = Message("no roughness, so given a typical one by material and age ({materials})", materials=kinds)
    layer.report(rows, "guessed_value", cause, _CURE, once=True)
    roughness = layer.filled("roughness", roughness, missing, size_in)
    rows = fill(dict.fromkeys(families, typical[ANY]))
    strange = [repr(text) for text in dict.fromkeys(materials[rows].tolist()) if not is_blank(text)]
    cause = Message("neither a roughness nor a known material, so given a middling one")
    if strange:
        cause = Message(
            "neither a roughness nor a known material ({words}), so given a middling one", words=listing(strange)
        )
    details = (f"{value:g}" for value in roughness[rows] / size_in(layer.findings.feedback.field_units))
    layer.report(rows, "guessed_value", cause, _CURE, details=details, once=bool(rows.sum() > wanted.sum() / 2))
    return roughness


def _list_families(layer: Layer, rows: Bools, materials: Texts, families: dict[str, str]) -> str:
    """List the materials of some pipes, each with its family. A schema's code is shown as the user has it."""
    decoded = {word for words in layer.schema.codes.values() for word in words.values()}
    written = dict(zip(materials[rows].tolist(), layer.texts("material")[rows].tolist()))
    pairs = ((code if word in decoded else word, families[word].replace("_", " ")) for word, code in written.items())
    return listing((join_messages(": ", (name, name_term(family))) for name, family in pairs), 20)
