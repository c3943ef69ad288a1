"""The layers over time, which play on the temporal controller of QGIS."""

from __future__ import annotations

import numpy as np
import shapely

from ...base.errors import InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Texts
from ...engine.eps.simulation import TimeStep
from ...engine.network import LinkKind, NodeKind
from ...engine.supply.results import SupplyResults
from ...layers.network_fields import name_codes
from ...layers.result_columns import Columns
from ...layers.series import SampledSeries
from ...model.gis_network import GisNetwork
from ...model.split_network import SplitNetwork
from ..columns import combine_sub_pipes, make_link_columns, make_node_columns, reduce_to_features, take_rows

MANY_ROWS, MAX_ROWS = 2_000_000, 50_000_000
ROWS_IN_A_GIGABYTE = 4e6
_STATES = np.array(["closed", "open", "active"], object)


class TimeSeriesWriter:
    """Gathers the two layers over time.

    `nodes` has a feature for each node but the inserted ones. `pipes` has one for each of the user's pipes, pumps and
    control valves.
    """

    def __init__(self, model: SplitNetwork, start: np.datetime64, feedback: Feedback) -> None:
        self._model, system, options = model, model.system, model.cut.network.options
        nodes, links, lineage = system.network.nodes, system.network.links, system.link_lineage
        _check_size((len(nodes) + len(links)) * (options.duration / options.report_step + 1), feedback)
        crs = system.inputs.nodes.frame.crs if system.inputs.nodes else system.plane.crs
        fixed = {"id": nodes.id, "kind": name_codes(NodeKind, nodes.kind)}
        self.nodes = SampledSeries(fixed, shapely.force_2d(system.node_points(crs)), crs, start, options.report_step)

        # The features of every layer of links, numbered on from those of the one before.
        parts = [lineage.within(name) for name in dict.fromkeys(["pipes", *lineage.layer.tolist()]) if name]
        self._lineage, count = lineage.take(np.empty(0, int)), 0
        ids, lines = [], []
        for part in (each for each in parts if len(each)):
            rows, first, number = np.unique(part.row, return_index=True, return_inverse=True)
            layer = system.inputs.layers[part.layer[0]]
            ids.append(layer.ids[rows])
            lines.append(layer.geometry[rows] if layer.name == "pipes" else system.lines[part.part[first]])
            part.row[:] = count + number
            self._lineage, count = self._lineage.followed_by(part), count + len(rows)
        self._first = np.unique(self._lineage.row, return_index=True)[1]
        lead = self._lineage.part[self._first]
        fixed = {"id": np.concatenate(ids), "kind": name_codes(LinkKind, links.kind[lead])}
        self.pipes = SampledSeries(
            fixed, _choose_lines(np.concatenate(lines), system, lead), system.plane.crs, start, options.report_step
        )

    def add(
        self,
        moment: TimeStep,
        nodes: Columns,
        now: SupplyResults,
        before: SupplyResults | None,
        pieces: Columns | None = None,
    ) -> None:
        """Add one reported time. `nodes` and `pieces` are further columns by node and by sub-pipe."""
        model, features = self._model, (self._lineage, len(self._first))
        self.nodes.add(
            moment.time, take_rows({**make_node_columns(now, before), **nodes}, slice(len(self.nodes.geometry)))
        )
        means = combine_sub_pipes(model, pieces, *features) if pieces else {}
        columns = make_link_columns(model, now, before, *features)
        self.pipes.add(moment.time, {**columns, "state": self._find_states(moment), **means})

    def keep_blame_to(self, now: SupplyResults, before: SupplyResults) -> None:
        """Keep `caused` false at all times wherever the map of the whole run does not blame the break."""
        self.nodes.ever["caused"] = now.nodes.find_affected_since(before.nodes)[: len(self.nodes.geometry)]
        features = self._lineage, len(self._first)
        self.pipes.ever["caused"] = make_link_columns(self._model, now, before, *features)["caused"]

    def _find_states(self, moment: TimeStep) -> Texts:
        """Return the state of each feature, which is closed if any of its sub-pipes is closed or dry."""
        solution = moment.solution
        by_piece = solution.passing * 1 + solution.active if solution else ~moment.conditions.closed * 1
        most, least = (
            reduce_to_features(self._model, by_piece * 1.0, pick, self._lineage) for pick in (np.maximum, np.minimum)
        )
        return np.asarray(_STATES[(most * (least > 0)).astype(int)])


def _choose_lines(geometry: Texts, system: GisNetwork, link: Texts) -> Texts:
    """Return the features' own lines, and the model's line for a pump or a valve that the user drew as a point."""
    is_line = shapely.get_dimensions(geometry) == 1
    return np.asarray(shapely.force_2d(np.where(is_line, geometry, system.lines[link])), object)


def _check_size(rows: float, feedback: Feedback) -> None:
    if rows > MAX_ROWS:
        raise InputError(
            Message(
                "REPORT_STEP: the results over time would have {rows:,.0f} rows, and the limit is {limit:,}. Raise it, "
                "or shorten DURATION.",
                rows=rows,
                limit=MAX_ROWS,
            )
        )
    if rows > MANY_ROWS:
        feedback.warn(
            Message(
                "The results over time would have {rows:,.0f} rows, or about {gigabytes:,.1f} GB in a file. Raise "
                "REPORT_STEP for fewer.",
                rows=rows,
                gigabytes=rows / ROWS_IN_A_GIGABYTE,
            )
        )
