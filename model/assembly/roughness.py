"""Roughness for the pipes that state none, from their material and age."""

from __future__ import annotations

import datetime
import re

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.spelling import is_blank, squashed
from ...engine.arrays import Bools, Floats, Texts
from ...layers.layer import Layer
from ...layers.settings import Need
from ...schema.materials import AGES, ANY, DEFAULT_AGE, TYPICAL, material_of, typical_values

_YEAR = re.compile(r"(?<!\d)(1[89]\d\d|20\d\d)(?:[01]\d(?:[0-3]\d)?)?(?!\d)")
_ANY_WORDS = ("", "any", "all", "other", "others", "default")
_BAND = re.compile(r"(?i)(?:[<≤]=?|under|up to)\s*\d+|(?:[>≥]=?|over)\s*(\d+)|(\d+)\s*(?:\+|(?:[-–~]|to)\s*\d+)")
_ONE_EACH = "Keep one row for each. The table is read by material and by age in years, not by year or diameter."

Steps = tuple[Floats, Floats]  # the ages from which each roughness holds, and those


def ages_of(layer: Layer) -> Floats:
    """In years, from the field `age`, or a year or date of laying."""
    age = layer.stated("age")
    if (column := layer.column("year")) is not None:
        codes, texts = layer.coded("year", column)
        years = np.array([float(found[1]) if (found := _YEAR.search(text)) else np.nan for text in texts])
        age = np.where(np.isnan(age), datetime.date.today().year - years[codes], age)
    return layer.filled("age", age)


def _materials_of(layer: Layer) -> Texts:
    return layer.words("material", lambda text: material_of(text) != ANY)


def _bands_to_ages(table: Layer) -> None:
    """20-49, 50+ and <20 become the ages at which they begin."""
    texts = table.texts("age")
    if any(bands := [_BAND.fullmatch(text) for text in texts]):
        ages = [band[1] or band[2] or "0" if band else text for band, text in zip(bands, texts)]
        table.frame[table.column("age")] = np.array(ages, object)


def _own_steps(table: Layer, value: str) -> dict[str, Steps]:
    """The user's table by material, under its name as written and under its family."""
    table.check_table("material", value)
    names, values = table.texts("material"), table.stated(value)
    table.fault(
        ~(values > 0 if value == "roughness" else values >= 0),
        Message("no positive {value}", value=value),
        Message("Fill it, or delete the row."),
    )
    _bands_to_ages(table)
    least, most = table.stated("age"), table.stated("max_age")
    keys = np.array([ANY if squashed(name) in _ANY_WORDS else squashed(name) for name in names], object)
    steps: dict[str, Steps] = {}
    for key in dict.fromkeys(keys.tolist()):
        rows = np.flatnonzero(keys == key)
        rows = rows[np.lexsort((most[rows], np.nan_to_num(least[rows])))]
        start = np.where(np.isnan(least[rows]), np.append(0.0, most[rows][:-1] + 1e-6), least[rows])
        table.fault(rows[1:][~(np.diff(start) > 0)], Message("the material and age of another row"), _ONE_EACH)
        steps[key] = start, values[rows]
    for name, key in zip(names, keys):
        if (family := material_of(name)) != ANY:
            steps.setdefault(f"{ANY}{family}", steps[key])
    return steps


def _at_age(steps: Steps, age: Floats) -> Floats:
    return steps[1][np.maximum(np.searchsorted(steps[0], np.where(np.isnan(age), DEFAULT_AGE, age), "right") - 1, 0)]


def by_material_and_age(layer: Layer, table: Layer, value: str) -> Floats:
    """Each pipe's `value` in the user's table. NaN where that has no row for it."""
    own, codes, materials, age = _own_steps(table, value), layer.texts("material"), _materials_of(layer), ages_of(layer)
    values = np.full(len(layer), np.nan)
    for code, text in dict.fromkeys(zip(codes.tolist(), materials.tolist())):
        if steps := next(
            filter(None, map(own.get, (squashed(code), squashed(text), ANY + material_of(text), ANY))), None
        ):
            rows = (codes == code) & (materials == text)
            values[rows] = _at_age(steps, age[rows])
    return values


def roughness_of(layer: Layer, wanted: Bools, headloss: str) -> Floats:
    """In the layers' units: the pipe's own, else the user's table's, else the user's default, else a typical one."""
    roughness, name = layer.stated("roughness", wanted), layer.field_name("roughness")
    wanted = wanted & layer.used
    if "roughness" not in layer.defaults and not layer.column("material"):
        layer.hinder(wanted & (roughness <= 0), "a zero or negative roughness", f"Put a positive value in {name}.")
    missing = wanted & ~(roughness > 0)
    if layer.settings.need is Need.CONNECTIVITY or not missing.any():
        return roughness
    roughness = np.where(missing, np.nan, roughness)
    materials, age = _materials_of(layer), ages_of(layer)

    def fill(steps_for: dict[str, Steps | None]) -> Bools:
        before = np.isnan(roughness)
        for material, steps in steps_for.items():
            if steps is not None:
                rows = missing & before & (materials == material)
                roughness[rows] = _at_age(steps, age[rows])
        return np.asarray(before & ~np.isnan(roughness))

    families = {text: material_of(text) for text in dict.fromkeys(materials[missing].tolist())}
    typical = {name: (np.array(AGES), np.array(typical_values(name, headloss))) for name in TYPICAL}
    if (table := layer.settings.roughness_table) is not None:
        listed = by_material_and_age(layer, table, "roughness")
        rows = missing & ~np.isnan(listed)
        roughness[rows] = listed[rows]
        if rows.any():
            layer.heed("roughness_table")
        layer.report(rows, "guessed_value", "no roughness, so given that of ROUGHNESS_TABLE", _CURE, once=True)
    rows = fill({text: None if kin == ANY else typical[kin] for text, kin in families.items()})
    kinds = _named(materials[rows], families)
    layer.report(
        rows, "guessed_value", f"no roughness, so given a typical one by material and age ({kinds})", _CURE, once=True
    )
    roughness = layer.filled("roughness", roughness, missing)
    rows = fill(dict.fromkeys(families, typical[ANY]))
    strange = [repr(text) for text in dict.fromkeys(materials[rows].tolist()) if not is_blank(text)]
    cause = (
        f"neither a roughness nor a known material{f' ({listing(strange)})' * bool(strange)}, so given a middling one"
    )
    details = (f"{value:g}" for value in roughness[rows])
    layer.report(rows, "guessed_value", cause, _CURE, details=details, once=bool(rows.sum() > wanted.sum() / 2))
    return roughness


_CURE = "Fill the field roughness, or give your own values in ROUGHNESS_TABLE."


def _named(materials: Texts, families: dict[str, str]) -> str:
    return listing((f"{text}: {families[text].replace('_', ' ')}" for text in dict.fromkeys(materials.tolist())), 20)
