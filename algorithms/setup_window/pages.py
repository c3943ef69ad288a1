"""The rows of the window's pages, which follow from the draft, the project's layers and the latest review."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...base.messages import Message
from ...model.assembly.population import PEOPLE_A_HOUSEHOLD
from ...schema.aliases import FIELDS
from ...schema.fixes import describe_fix
from ...tools.setup_file import SETUP_PARAMETERS
from .controls import (
    Cell,
    Control,
    ControlKind,
    Key,
    Note,
    Row,
    Tone,
    has_control,
    make_choice,
    make_control,
    make_heading,
    make_labelled_row,
)
from .draft import BY_FIELD, UNIT_PARAMETERS, Draft
from .field_controls import (
    describe_samples,
    make_column_control,
    make_default_control,
    make_meaning_control,
    make_source_control,
    make_unit_control,
)
from .labels import name_field, name_role
from .lacks import make_layer_cure
from .layer_roles import ROLES, LayerFacts
from .review import Review, Source
from .survey import MAX_CODES, LayerSurvey

MAX_SOURCES = 200  # on their page
# By layer: the fields that are listed even where no column was found for them.
_MAIN_FIELDS = {
    "pipes": "id diameter material year roughness status",
    "nodes": "id kind elevation demand head",
    "valves": "id kind status operable pipe diameter turns direction address",
    "customers": "id demand population households elevation priority pipe",
    "sources": "id head elevation",
    "tanks": "id elevation level max_level area capacity",
    "pumps": "id power flow lift",
    "control_valves": "id kind setting",
    "population": "population density",
    "hydrants": "id status operable elevation pipe address",
    "streets": "name",
}
_DEMAND = ("use_per_person", "peak_factor", "served_share", "total_demand", "demand_units", "customer_demand")
_SOURCES = ("source_point", "source_head", "source_distance")
_RESERVOIRS = ("limited_reservoirs", "reservoir_area", "reservoir_level", "reservoir_depth")
_SETTINGS = {
    Message("Units"): (*UNIT_PARAMETERS, "diameter_units", "elevation_units", "dem_units"),
    Message("Pipes"): ("default_diameter", "headloss", "roughness_table"),
    Message("Joining"): ("snap_tolerance", "valve_distance", "hydrant_distance", "join_crossings", "keep_duplicates"),
    Message("Hydraulics"): (
        *("analysis", "required_pressure", "min_pressure", "supply_curve", "pressure_exponent"),
        *("outflow", "max_spacing"),
    ),
    Message("Files"): ("crs", "encoding"),
}
_ON_PAGES = {
    *(name for names in (_DEMAND, _SOURCES, _RESERVOIRS, *_SETTINGS.values()) for name in names),
    *(*BY_FIELD, "fixes", "trunk_mains", "trunk_diameter"),
}
_NOT_READ_YET = Row("wait", (Note(Message("This is shown once the layers have been read."), Tone.QUIET),))


@dataclass(frozen=True)
class Pages:
    """Makes the rows of each page. `review` is None until the first check has ended."""

    draft: Draft
    layers: Sequence[LayerFacts]
    review: Review | None = None

    @property
    def surveys(self) -> dict[str, LayerSurvey]:
        """The surveys of the layers that are still chosen."""
        surveys = self.review.surveys if self.review else {}
        return {role: surveys[role] for role in ROLES if role in surveys and role in self.draft.layers}

    def fill_layer_choices(self, rows: Sequence[Row]) -> list[Row]:
        """Return rows in which each drop-down of a layer, or of a CRS, has those of the project."""
        return [row._replace(cells=tuple(map(self._fill_choices, row.cells))) for row in rows]

    def _fill_choices(self, cell: Cell) -> Cell:
        if isinstance(cell, Note) or cell.kind is not ControlKind.CHOICE:
            return cell
        if (role := cell.key.parameter) == "crs":
            return replace(
                cell, choices=tuple((code, code) for code in sorted({each.crs for each in self.layers} - {""}))
            )
        if role not in ROLES:
            return cell
        chosen = self.draft.layers.get(role)
        fitting = [each for each in self.layers if (each.fits(role) and not each.is_result) or each.key == chosen]
        choices = [(each.key, self._name_layer(each)) for each in fitting]
        if chosen and chosen not in dict(choices):
            choices.append((chosen, Message("A layer that is gone")))
        return replace(cell, choices=tuple(choices), blank=Message("None"), help=Message(ROLES[role].help))

    def _name_layer(self, layer: LayerFacts) -> str:
        """Return a layer's name, with its group or file if another layer has the same name."""
        is_repeated = sum(each.name == layer.name for each in self.layers) > 1
        return f"{layer.name} ({layer.whereabouts})" if is_repeated and layer.whereabouts else layer.name

    def list_layer_rows(self) -> Iterator[Row]:
        for role in ROLES:
            control = replace(make_layer_cure(role), help=Message(ROLES[role].help))
            yield make_labelled_row(control, self._describe_layer(role))
        yield make_labelled_row(make_control("unit_system", self.draft.units), Note())
        if self.draft.guesses:
            text = Message("Check the guesses. OK confirms them.")
            yield Row("guesses", (Note(text, Tone.GUESS),))

    def _describe_layer(self, role: str) -> Note:
        survey = self.surveys.get(role)
        if why := self.draft.guesses.get(role):
            return Note(why, Tone.GUESS)
        if survey and survey.schema:
            return Note(Message("In the schema of {schema}", schema=survey.schema), Tone.QUIET)
        return Note(Message("Features: {count:,}", count=survey.features) if survey else "", Tone.QUIET)

    def list_field_rows(self, role: str, shows_all: bool) -> Iterator[Row]:
        """Yield two rows for each field of a layer: its column, unit and default, and then its sample values."""
        if (survey := self.surveys.get(role)) is None:
            yield _NOT_READ_YET
            return
        if survey.schema:
            yield Row("schema", (Note(Message("In the schema of {schema}", schema=survey.schema), Tone.GUESS),))
        titles = Message("What"), Message("Your field"), Message("Unit"), Message("Where it is empty")
        yield Row("titles", tuple(Note(each, Tone.HEADING) for each in titles))
        main = [field for field in _MAIN_FIELDS.get(role, "").split() if field in FIELDS[role]]
        for field in dict.fromkeys((*main, *FIELDS[role])):
            entry, found = f"{role}.{field}", survey.fields[field]
            is_set = {name: self.draft.get(Key(name, entry)) is not None for name in ("fields", "units", "defaults")}
            if not (shows_all or field in main or found.columns or any(is_set.values())):
                continue
            column = make_column_control(role, field, survey, is_set["fields"])
            unit = make_unit_control(role, field, "" if is_set["units"] else found.unit) if found.columns else None
            default = self._make_default(role, field)
            yield Row(entry, (Note(name_field(field), tip=field), column, unit or Note(), default or Note()))
            for name in found.columns:
                yield Row(f"{entry}/{name}", (Note(), Note(_describe_column(name, survey), Tone.QUIET)))

    def _make_default(self, role: str, field: str) -> Control | None:
        """Return the control of a field's default. A set-up may have the pipes' diameter in DEFAULTS."""
        control, key = make_default_control(role, field, self.draft.units), Key("defaults", f"{role}.{field}")
        if control and self.draft.get(control.key) is None and self.draft.get(key) is not None:
            return replace(control, key=key)
        return control

    def list_code_rows(self, role: str) -> Iterator[Row]:
        """Yield a heading for each column of codes in a layer, and a row for each code."""
        if (survey := self.surveys.get(role)) is None:
            yield _NOT_READ_YET
            return
        if not survey.codes:
            text = Message("No field of this layer is read as a status or a type. Choose one on the page Fields.")
            yield Row("none", (Note(text, Tone.QUIET),))
        for field, column in dict.fromkeys((each.field, each.column) for each in survey.codes):
            name = f"{role}.{field}/{column}"
            yield make_heading(name, Message("{column}, read as “{field}”", column=column, field=name_field(field)))
            for code in (each for each in survey.codes if (each.field, each.column) == (field, column)):
                is_set = self.draft.get(make_meaning_control(role, code).key) is not None
                title = f"{code.code} ({code.label})" if code.label else code.code
                count = Note(Message("Features: {count:,}", count=code.features), Tone.QUIET)
                shown = Note(title, Tone.BAD if code.meanings is None else Tone.PLAIN)
                yield Row(f"{name}/{code.code}/{code.label}", (shown, make_meaning_control(role, code, is_set), count))
            if (more := survey.columns[column].distinct - MAX_CODES) > 0:
                yield Row(f"{name} more", (Note(Message("… and {hidden:,} more.", hidden=more), Tone.QUIET),))

    def list_source_rows(self) -> Iterator[Row]:
        sources = [each for each in self.review.sources if each.role in self.draft.layers] if self.review else []
        controls = [control for each in sources[:MAX_SOURCES] for control in self._make_source_controls(each)]
        shown = {each.key.entry for each in controls}
        for entry, _ in self.draft.list_pairs("source_values"):
            if entry not in shown and entry.partition(".")[0] in self.draft.layers:  # its source may be gone
                controls.append(Control(Key("source_values", entry), ControlKind.NUMBER, entry))
        if controls:
            yield make_heading("own", Message("Sources and tanks in your layers"))
            text = Message("A grey number is the one in force. Type another to use it instead of the layer's.")
            yield Row("how", (Note(text, Tone.QUIET),))
        yield from map(make_labelled_row, controls)
        if len(sources) > MAX_SOURCES:
            yield Row("more", (Note(Message("… and {hidden:,} more.", hidden=len(sources) - MAX_SOURCES), Tone.QUIET),))
        yield from self._list_parameter_rows(Message("A source that is in no layer"), _SOURCES)
        yield from self._list_parameter_rows(Message("Limited reservoirs"), _RESERVOIRS)

    def _make_source_controls(self, source: Source) -> Iterator[Control]:
        for field in ("elevation", "level", "area") if source.is_tank else ("head",):
            control, value = make_source_control(source.role, field, source.id), getattr(source, field)
            assert control.quantity is not None  # nosec B101 # for mypy
            number = self.draft.units.from_si(value, control.quantity)
            yield replace(control, blank=Message("Not known") if math.isnan(number) else f"{number:.6g}")

    def list_demand_rows(self) -> Iterator[Row]:
        units = self.draft.units
        yield make_heading("demand", Message("Demand"))
        if "customers" in self.draft.layers:
            label = Message("People per customer")
            if control := make_default_control("customers", "population", units, label):
                survey, text = self.surveys.get("customers"), Message("For customers that state no number of people.")
                if survey and survey.fields["households"].columns and not survey.fields["population"].columns:
                    control = replace(control, blank=Message("{people:g} a household", people=PEOPLE_A_HOUSEHOLD))
                yield make_labelled_row(replace(control, help=text))
        yield from (make_labelled_row(make_control(name, units)) for name in _DEMAND)
        yield make_heading("trunk", Message("Trunk mains, which serve nobody directly"))
        yield make_labelled_row(make_control("trunk_diameter", units))
        for name, value in self.draft.list_pairs("trunk_mains"):
            entry = f"{name}={value}"
            control = make_choice(Key("trunk_mains", entry), [(entry, f"{name} = {value}")], Message("Take it out"))
            yield make_labelled_row(replace(control, label=Message("Pipes with")))
        if "pipes" in self.surveys:
            choices = _list_column_values(self.surveys["pipes"])
            yield make_labelled_row(make_choice(Key("trunk_mains"), choices, Message("Add…"), Message("Pipes with")))

    def list_setting_rows(self) -> Iterator[Row]:
        for title, names in _SETTINGS.items():
            yield from self._list_parameter_rows(title, names)
        if others := [name for name in self.draft.values if name not in _ON_PAGES]:
            yield make_heading("others", Message("Also in this set-up"))
        for name in others:
            label = Message(SETUP_PARAMETERS[name].label) if name in SETUP_PARAMETERS else name
            kept = make_choice(Key(name), (), Message("Take it out"), label)
            yield make_labelled_row(make_control(name, self.draft.units) if has_control(name) else kept)

    def _list_parameter_rows(self, title: str, names: Sequence[str]) -> Iterator[Row]:
        yield make_heading(title, title)
        yield from (make_labelled_row(make_control(name, self.draft.units)) for name in names)

    def list_fix_rows(self) -> Iterator[Row]:
        """Yield a row for each fix, the latest first, with a button that undoes it."""
        for entry in reversed([f"{name}={value}" for name, value in self.draft.list_pairs("fixes")]):
            try:
                text: str = describe_fix(entry)
            except ValueError:  # the checklist tells of it
                text = entry
            yield Row(entry, (Control(Key("fixes", entry), ControlKind.UNDO, Message("Undo")), Note(text)))

    def describe_role(self, role: str) -> Message:
        """Return a role with the number of its codes that are not understood, for choosing among the layers."""
        if role in self.surveys and (count := len(self.surveys[role].unknown_codes)):
            return Message("{layer} (codes not understood: {count:,})", layer=name_role(role), count=count)
        return name_role(role)


def _describe_column(name: str, survey: LayerSurvey) -> Message:
    column = survey.columns[name]
    return Message(
        "{column}, {filled:,} of {total:,} filled: {samples}",
        column=name,
        filled=column.filled,
        total=survey.features,
        samples=describe_samples(column, 3, counts=True),
    )


def _list_column_values(survey: LayerSurvey) -> Iterator[tuple[str, str]]:
    """Yield COLUMN=VALUE for each value of the columns that have few, with a text that counts its features."""
    sizes = {column for name in ("diameter", "year", "length", "roughness") for column in survey.fields[name].columns}
    for name, column in survey.columns.items():
        if 1 < column.distinct <= MAX_CODES / 2 and name not in sizes and "=" not in name:
            yield from ((f"{name}={value}", f"{name} = {value} ({count:,})") for value, count in column.values)
