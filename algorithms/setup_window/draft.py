"""A set-up while it is being edited. Each change makes a new draft, so any change can be undone."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ...base.errors import InputError
from ...base.quantities import METRIC, UnitSystem
from ...base.spelling import squash_text
from ...layers.files.read import NETWORK_LAYERS
from ...schema.aliases import FIELDS
from ...schema.parsing import read_value
from ...tools.catalogue import TOOLS
from ...tools.setup_file import SETUP_PARAMETERS, attach_units, group_pairs
from .controls import Key
from .layer_roles import ROLES

BY_FIELD = ("fields", "defaults", "units", "words", "source_values")  # their entries begin with a layer and a field
_ENTRY_BY_ENTRY = (*BY_FIELD, "fixes", "trunk_mains")
UNIT_PARAMETERS = ("unit_system", "pressure_units", "flow_units")


@dataclass(frozen=True)
class Draft:
    """The layers and the values of a set-up.

    Parameters
    ----------
    layers
        The id of the map layer that has each role.
    values
        The other parameters, each written as in a set-up file.
    guesses
        For each role whose layer was guessed: why.

    Examples
    --------
    >>> Draft({"customers": "parcels"}).change(Key("defaults", "customers.population"), 2.5).values
    {'defaults': {'customers.population': '2.5'}}
    """

    layers: Mapping[str, str] = field(default_factory=dict)
    values: Mapping[str, Any] = field(default_factory=dict)
    guesses: Mapping[str, str] = field(default_factory=dict)

    @property
    def units(self) -> UnitSystem:
        try:
            return TOOLS["outage"].read_units(self.values)
        except InputError:  # the checklist tells of it
            return METRIC

    @property
    def values_in_force(self) -> dict[str, Any]:
        """The values without the entries for layers that are not chosen, which a run would refuse."""
        absent, draft = set(ROLES) - set(self.layers), self
        for name in BY_FIELD:
            pairs = self.list_pairs(name)
            draft = draft.with_pairs(name, [each for each in pairs if each[0].partition(".")[0] not in absent])
        return dict(draft.values)

    def list_pairs(self, parameter: str) -> list[tuple[str, str]]:
        """Return the entries of a parameter such as DEFAULTS, each with its layer named."""
        pairs = read_value(SETUP_PARAMETERS[parameter], self.values.get(parameter), METRIC) or []
        return [(self._name_layer(name) if parameter in BY_FIELD else name, text) for name, text in pairs]

    def _name_layer(self, entry: str) -> str:
        """Return an entry's name in full. As in a run, a bare field is that of the first layer which has it."""
        name, colon, code = entry.partition(":")
        layer, _, wanted = name.strip().lower().replace("-", "_").rpartition(".")
        layer = layer or next((each for each in NETWORK_LAYERS if each in self.layers and wanted in FIELDS[each]), "")
        return f"{layer}.{wanted}{colon}{code}" if layer else entry

    def with_pairs(self, parameter: str, pairs: list[tuple[str, str]]) -> Draft:
        return self._with_value(parameter, group_pairs(list(dict.fromkeys(pairs))) or None)

    def _with_value(self, parameter: str, value: Any) -> Draft:
        values = {**self.values, parameter: value}
        return replace(self, values={name: each for name, each in values.items() if each is not None})

    def get(self, key: Key) -> Any:
        """Return the value of a key, or None if it is not set."""
        if key.parameter in ROLES:
            return self.layers.get(key.parameter)
        if key.parameter not in _ENTRY_BY_ENTRY:
            return self.values.get(key.parameter)
        pairs = reversed(self.list_pairs(key.parameter))
        return next((_read_entry(key, *each) for each in pairs if _is_entry(key, *each)), None)

    def change(self, key: Key, value: Any) -> Draft:
        """Return the draft with a key set, or cleared by None.

        A parameter whose entries have no names of their own, as TRUNK_MAINS, has the whole NAME=VALUE as the entry of
        its key and as its value.
        """
        name = key.parameter
        if name in ROLES:
            layers = {role: each for role, each in {**self.layers, name: value}.items() if each}
            guesses = {role: why for role, why in self.guesses.items() if role != name}
            return replace(self, layers=layers, guesses=guesses)
        if name in UNIT_PARAMETERS:  # a number keeps its size
            return replace(self, values=attach_units(self.values, self.units))._with_value(name, value)
        if name not in _ENTRY_BY_ENTRY:
            cleared = self._with_value("source_head", None) if name == "source_point" and value is None else self
            return cleared._with_value(name, value)
        pairs = [each for each in self.list_pairs(name) if not _is_entry(key, *each)]
        if value is None:
            return self.with_pairs(name, pairs)
        text = f"{value:.12g}" if isinstance(value, float) else str(value)
        entry, _, text = text.partition("=") if _is_whole(key) else (key.entry, "", text)
        return self.with_pairs(name, [*pairs, (entry, text)])

    def drop_lost_fields(self, role: str, columns: Collection[str]) -> Draft:
        """Return the draft without the entries of FIELDS that name a column which the layer of a role lacks."""
        present = {"", *map(squash_text, columns)}
        pairs = self.list_pairs("fields")
        kept = [(name, text) for name, text in pairs if not name.startswith(f"{role}.") or squash_text(text) in present]
        return self.with_pairs("fields", kept)


def _is_whole(key: Key) -> bool:
    return key.parameter not in BY_FIELD


def _read_entry(key: Key, name: str, text: str) -> str:
    return f"{name}={text}" if _is_whole(key) else text


def _is_entry(key: Key, name: str, text: str) -> bool:
    """Tell whether a pair is the one that a key stands for. Codes match as they do in a run, whatever their case."""
    if _is_whole(key):
        return key.entry == f"{name}={text}"
    if key.parameter != "words":
        return key.entry == name
    (wanted, _, code), (own, _, own_code) = key.entry.partition(":"), name.partition(":")
    return wanted == own and (squash_text(code) or code.strip()) == (squash_text(own_code) or own_code.strip())
