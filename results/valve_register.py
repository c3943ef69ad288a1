"""What a crew needs to find and work each valve: its size, turns, direction, address and position by the streets."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd
import shapely

from ..base.errors import listing
from ..base.feedback import Feedback, Rank
from ..base.messages import Message, join_messages
from ..base.quantities import Amount, Quantity
from ..base.spelling import is_blank
from ..base.units import UNITS
from ..engine.arrays import Floats, Ints, Texts
from ..layers.findings import Findings
from ..layers.layer import Layer
from ..layers.outputs import Result, extend_result_columns
from ..layers.result_columns import Columns
from ..layers.sentinels import find_sentinels
from ..layers.settings import Settings
from ..model.assembly.inference import diameter_units
from ..model.gis_network import GisNetwork
from ..schema.fields import DIRECTIONS
from ..schema.options.groups import RunOptions
from ..schema.terms import name_term
from ..schema.turning import is_turning_word, read_direction
from .streets import MAX_FROM_STREET, StreetLocator, read_streets

_TEXT_FIELDS = ("turns", "direction", "address")


class ValveRegister:
    """The records of the valves of a network, by their rows in `system.valves`.

    Examples
    --------
    >>> register = ValveRegister(system, options, feedback)  # doctest: +SKIP
    >>> register.describe("V81")  # doctest: +SKIP
    'V81: 150 mm; 19 turns; Shuts clockwise; Main St, 12 m north of Oak Ave'
    """

    def __init__(self, system: GisNetwork, options: RunOptions, feedback: Feedback) -> None:
        self._valves, self._feedback = system.valves, feedback
        self.sizes = np.full(len(system.valves), np.nan)
        self._texts = {name: np.full(len(system.valves), None, object) for name in _TEXT_FIELDS}
        for given in system.inputs.filled("valves", "nodes"):
            if (here := system.valves.layer == given.name).any():
                layer, rows = _reopen(given, feedback), system.valves.row[here]
                self.sizes[here] = _read_sizes(layer, given, rows, system)
                for name, texts in _read_texts(layer).items():
                    self._texts[name][here] = texts[rows]
                _tell_of_guesses(layer, given, feedback)
        streets = read_streets(options, feedback)
        self._locator = StreetLocator(streets, system.plane) if streets else None

    def describe(self, valve_id: str) -> Message:
        """Return one line about a valve, with whatever is known of it. The line is plain text."""
        (row,) = np.flatnonzero(self._valves.id == valve_id)
        turns, direction, address = (self._texts[name][row] for name in _TEXT_FIELDS)
        position = self._locator.locate(self._valves.point[[row]])[0] if self._locator else None
        known = describe_records(self.sizes[row], turns, direction, address, position)
        return join_messages(": ", [valve_id, join_messages("; ", known)] if known else [valve_id])

    def list_records(self, rows: Ints, points: Texts) -> Columns:
        """Return the records of some valves, and where their `points` are by the streets. The row -1 is no valve."""
        positions = np.full(len(rows), None, object)
        for row, position in enumerate(self._locator.locate(points) if self._locator and len(rows) else ()):
            positions[row] = position
        return {
            "listed_size": np.append(self.sizes, np.nan)[rows],
            **{f"listed_{name}": np.append(texts, [None])[rows] for name, texts in self._texts.items()},
            "street_position": positions,
        }

    def add_to(self, result: Result, steps: Mapping[int, int] | None = None) -> None:
        """Number the valves to shut in the layer `valves` of a result in SI, and add the records that any valve has.

        `steps` has the number of the step that shuts each, by its row. By default they are numbered in their order.
        """
        if "valves" not in result.layers or not len(self._valves):
            return
        to_shut = result.layers["valves"]["close"].to_numpy(bool)
        columns: Columns = {
            "listed_size": self.sizes,
            **{f"listed_{name}": texts for name, texts in self._texts.items()},
            "street_position": self._locate_all(),
        }
        columns = {name: values for name, values in columns.items() if pd.notna(values).any()}
        numbers = np.full(len(to_shut), None, object)
        numbers[to_shut] = [
            str(steps[row] if steps else number) for number, row in enumerate(np.flatnonzero(to_shut).tolist(), 1)
        ]
        extend_result_columns(result.layers["valves"], "Valves", {"listed_as": numbers, **columns}, self._feedback)

    def _locate_all(self) -> Texts:
        positions, points = np.full(len(self._valves), None, object), self._valves.point
        if self._locator and self._locator.has_names and not shapely.is_missing(points).all():
            for row, position in enumerate(self._locator.locate(points)):
                positions[row] = position
            if not any(positions):
                self._feedback.warn(
                    Message(
                        "Streets: no named street is within {distance:,.0f} of any valve. Check the layer's CRS.",
                        distance=Amount(MAX_FROM_STREET, Quantity.LENGTH),
                    )
                )
        return positions


def describe_records(
    size: float, turns: str | None, direction: str | None, address: str | None, position: str | None
) -> list[str]:
    """Return a phrase for each record that a valve has. Its `size` (m) is NaN if that is not known."""
    parts = [
        None if np.isnan(size) else Message("{size}", size=Amount(size, Quantity.DIAMETER)),
        turns and Message("{count} turn" if turns == "1" else "{count} turns", count=turns),
        Message(DIRECTIONS[direction]) if direction in DIRECTIONS else direction,
        address,
        position,
    ]
    return [part for part in parts if part]


def _reopen(given: Layer, feedback: Feedback) -> Layer:
    """Return a layer as a utility's own valves. A built network still has their fields under the utility's names."""
    layer = Layer("Valves", given.frame, given.origin, legend=given.legend)
    layer.read_with(given.settings if given.name == "valves" else Settings(), Findings(feedback.quiet()))
    return layer


def _read_sizes(layer: Layer, given: Layer, rows: Ints, system: GisNetwork) -> Floats:
    """Return the diameters (m) of some rows. Where the numbers fit several units, the pipes' own sizes decide."""
    values, factors, _ = layer.amounts("diameter")
    bare = values[rows][np.isnan(factors[rows]) & (values[rows] > 0)]
    if len(bare) and not layer.known_unit("diameter"):
        fitting = diameter_units(bare, layer.assumed_unit("diameter"))
        pipes = system.network.links.diameter[system.network.links.diameter > 0]
        if len(fitting) > 1 and len(pipes):
            ratio = np.median(bare) * 1e-3 / np.median(pipes)
            fitting = (min(fitting, key=lambda unit: abs(np.log(ratio * UNITS["bore"][unit]))),)
        usual = given.unit("diameter") if given.name == "valves" else None
        layer.units["diameter"] = fitting[0] if len(fitting) == 1 else usual or layer.assumed_unit("diameter")
    sizes = layer.stated("diameter")[rows]
    return np.where(sizes > 0, sizes, np.nan)


def _read_texts(layer: Layer) -> dict[str, Texts]:
    """Return the turns, directions and addresses, with None where a record says nothing."""
    turns = layer.texts("turns")
    counts = pd.to_numeric(turns, errors="coerce").astype(float)
    turns = np.where((counts <= 0) | find_sentinels(counts, "turns"), "", turns)
    heading, words = str(layer.column("direction") or ""), layer.words("direction", is_turning_word)
    # A word that is not understood is shown with the name of its field, which may tell a crew what it means.
    ways = {word: read_direction(word, heading) or (f"{heading}: {word}" if heading else word) for word in set(words)}
    directions = ["" if is_blank(word) else ways[word] for word in words]
    columns = turns.tolist(), directions, layer.texts("address").tolist()
    return {
        name: np.array([None if is_blank(text) else " ".join(text.split()) for text in texts], object)
        for name, texts in zip(_TEXT_FIELDS, columns)
    }


def _tell_of_guesses(layer: Layer, given: Layer, feedback: Feedback) -> None:
    """Say which columns of other names were read, and note the entries of DEFAULTS that had an effect."""
    feedback.heeded |= layer.findings.feedback.heeded
    read = [
        Message("{field} from {columns}", field=name_term(field), columns=columns[0])
        for field, columns in layer.recognised.items()
        if field not in given.recognised
    ]
    if read:
        told = Message(
            "{layer}: the tables of valves take {fields}. To read another field, or none, name it in FIELDS.",
            layer=given.title,
            fields=listing(read, 4),
        )
        feedback.warn(told, Rank.ROUTINE, "field")
