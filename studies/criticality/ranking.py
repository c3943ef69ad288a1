"""The ranking of a batch of breaks, as layers and a summary."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ...base.errors import counted, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import YEAR
from ...engine.arrays import Floats, Ints, Texts, sum_by
from ...engine.batch.impact import NodeImpact
from ...engine.batch.solver import TOLERANCE
from ...engine.network import HOUR
from ...engine.supply.results import SupplyResults
from ...engine.supply.zones import name_zones
from ...layers.lineage import Lineage
from ...layers.outputs import Result, add_result_columns, make_plain_table, show_as_modelled
from ...layers.result_columns import Columns
from ...model.split_network import SplitNetwork
from ...results.columns import fill_rows, take_rows
from ...results.doubts import measure_fed_share, warn_of_gaps
from ...results.feature_results import make_node_layer, make_valve_layer
from ...results.steady import Summary, summarize_supply
from ...results.zone_layer import join_stretches
from ...schema.fields import LITRE
from .closure_set import ClosureSet
from .presentation import classify_ranking, outline_ranking

NOISE = 1e-8  # m³/s, or m³ for each second of a run
WORST_NAMED = 5


def _round_flow(flow: Floats, decimals: int) -> Floats:
    """Round a flow (m³/s) to some decimals of a litre a second, so that the ranks are the same in any units."""
    return np.round(flow / LITRE, decimals) * LITRE


@dataclass(frozen=True, eq=False)
class Ranking:
    """Ranks the solved closures by their impact.

    `rates` has the break rate of each of the user's pipes, in breaks per km and year. A break lasts `repair` (s),
    unless it was simulated over time.
    """

    model: SplitNetwork
    trials: ClosureSet
    intact: SupplyResults
    figures: dict[str, Floats]
    hits: NodeImpact
    has_priority: bool
    rates: Floats | None
    repair: float
    mean_supply: float  # of the intact network during a repair

    def _denoise(self, name: str) -> Floats:
        """Return a lost flow (m³/s) for every closure, with the solver's noise rounded off."""
        return np.round(self.figures[name] / NOISE) * NOISE + 0.0

    @cached_property
    def breaks(self) -> Columns:
        """The result columns by break, in SI. A break that has no solution has no numbers and no rank."""
        system, trials, figures, supplied = self.model.system, self.trials, self.figures, self.intact.totals[1]
        people = not (np.isnan(system.people).all() and np.isnan(system.taps.people).all())
        known = {"nodes": True, "customers": len(system.taps.row) > 0, "people": people, "priority": self.has_priority}
        columns = {name: self._denoise(name) for name in ("shortfall", "isolated", "cut_off", "low_pressure")}
        columns["lost_share"] = 100 * columns["shortfall"] / (supplied or np.inf)
        columns |= {f"{name}_affected": figures[name] for name in known if known[name]}
        columns = take_rows(columns, slice(len(trials.names)))
        if trials.valves:
            columns["valves_to_shut"] = trials.valves.sizes * 1.0
        harm = [
            _round_flow(columns["shortfall"].clip(0), 3)
        ]  # the keys of the ranking, which are rounded to allow ties
        converged = ~np.isnan(columns["shortfall"])
        if "unsupplied" in figures:
            columns["unsupplied"] = figures["unsupplied"][: len(converged)].round(3) + 0.0
            columns["lost_share"] = 100 * figures["unsupplied_share"][: len(converged)].round(9) + 0.0
            columns["first_empty_s"] = figures["first_empty"][: len(converged)].round()
            harm.insert(0, columns["unsupplied"].clip(0))
            converged &= ~np.isnan(columns["unsupplied"])
        elif "on_rations" in figures:
            lasting, emptying = _round_flow(columns["shortfall"], 3) * self.repair, self._lost_once_empty
            columns["unsupplied"] = np.where(emptying > 0, emptying, columns["shortfall"] * self.repair)
            share = np.minimum(100 * emptying / self.repair / (self.mean_supply or np.inf), 100)
            columns["lost_share"] = np.where(emptying > 0, share, columns["lost_share"])
            harm.insert(0, np.fmax(lasting, emptying.round(3)).clip(0))
        if "storage" in figures:
            columns["storage_hours"] = (figures["storage"][: len(converged)] / HOUR).round(3)
        harm += [figures[name][: len(converged)] for name in ("priority", "customers", "nodes")]
        _, tie, sizes = np.unique(-np.column_stack(harm)[converged], axis=0, return_inverse=True, return_counts=True)
        rank = np.full(len(converged), np.nan)
        rank[converged] = (np.cumsum(sizes) - sizes + 1)[tie.ravel()]
        return {"rank": rank, **columns, "converged": converged}

    @cached_property
    def _lost_once_empty(self) -> Floats:
        """The volume (m³) that each break loses once the tanks are used up, or 0 if that adds nothing."""
        on_rations, shortfall = (self.figures[name][: len(self.trials.names)] for name in ("on_rations", "shortfall"))
        least = (shortfall.clip(0) + TOLERANCE * self.mean_supply) * self.repair
        return np.where(on_rations > least, on_rations, 0.0)

    @cached_property
    def _order(self) -> Ints:
        """The breaks, worst first. Those with no solution lead, because they may be the worst of all."""
        return np.argsort(np.nan_to_num(self.breaks["rank"]), kind="stable")

    @cached_property
    def _yearly(self) -> Floats:
        """The expected loss from the breaks of each sub-pipe, as a mean flow (m³/s) over the year."""
        system, cut, breaks, of_piece = self.model.system, self.model.cut, self.breaks, self.trials.of_piece
        own, rate = system.link_lineage.within("pipes"), np.full(len(cut.first), np.nan)
        if self.rates is not None:
            rate[own.part[own.own]] = self.rates[own.row[own.own]]
        volume = breaks["unsupplied"] if "unsupplied" in breaks else breaks["shortfall"] * self.repair
        breaks_a_year = rate[cut.parent] * cut.network.links.length / 1000
        return np.where(of_piece >= 0, breaks_a_year * volume.clip(0)[of_piece] / YEAR, np.nan)

    def _link_columns(self, lineage: Lineage, count: int) -> Columns:
        """Return the columns of a layer of links. A feature that lies in several valve segments gets the worst."""
        cut, of_piece, order = self.model.cut, self.trials.of_piece, self._order
        rows, first = np.unique(lineage.row, return_index=True)
        place = np.append(np.argsort(order), len(order))[of_piece]
        place = np.minimum.reduceat(np.minimum.reduceat(place, cut.first)[lineage.part], first)
        tried = place < len(order)
        columns = fill_rows(take_rows(self.breaks, order[place[tried]]), rows[tried], count)
        columns["converged"] = pd.array(
            np.where(np.isin(np.arange(count), rows[tried]), columns["converged"], None), "boolean"
        )
        if self.rates is not None and count and lineage.layer[:1].tolist() == ["pipes"]:
            yearly = np.add.reduceat(np.where(of_piece >= 0, self._yearly, 0.0), cut.first)[lineage.part]
            columns |= fill_rows({"expected_loss": np.add.reduceat(yearly, first)[tried]}, rows[tried], count)
        return columns

    def _place_columns(self, first: int, count: int) -> Columns:
        """Return the columns of `count` nodes or customers, which begin at the place numbered `first`."""
        hits = self.hits.take((self.hits.place >= first) & (self.hits.place < first + count))
        found = {
            "short_breaks": hits.breaks * 1.0,
            "worst_break": self.trials.names[hits.scenario],
            "worst_zone": name_zones(hits.zone),
        }
        columns = fill_rows(found, hits.place - first, count)
        return {**columns, "short_breaks": np.nan_to_num(columns["short_breaks"])}

    def _valve_columns(self) -> Columns:
        """Return the most that each valve adds to the shortfall of a break by sticking, and that break."""
        valves, stuck, shortfall = self.trials.valves, self.trials.stuck, self._denoise("shortfall")
        if valves is None or stuck is None:
            return {}
        added = _round_flow(shortfall[stuck] - shortfall[valves.owner], 5)
        order = np.lexsort((-added, valves.items))  # NaN comes last
        rows, first = np.unique(valves.items[order], return_index=True)
        found = {"added_shortfall": added[order[first]], "worst_break": self.trials.names[valves.owner[order[first]]]}
        return fill_rows(found, rows, len(self.model.valves))

    def _tabulate(self) -> Columns:
        """Return the columns of the ranking, by break."""
        trials, links, count = self.trials, self.model.cut.network.links, len(self.trials.names)
        inside = np.flatnonzero(trials.of_piece >= 0)
        columns = {
            "pipe": trials.names,
            **self.breaks,
            "length": sum_by(trials.of_piece[inside], links.length[inside], count),
        }
        if self.rates is not None:
            rated = inside[links.is_pipe[inside]]
            columns["expected_loss"] = sum_by(trials.of_piece[rated], self._yearly[rated], count)
        if trials.valves:
            ids = self.model.system.valves.id
            columns["valves"] = np.array([",".join(ids[each]) for each in trials.valves], object)
        if trials.piece is not None:
            columns["break_point"] = self._write_middles(trials.piece)
        return columns

    def _write_middles(self, pieces: Ints) -> Texts:
        """Return the middle of each sub-pipe as text that BREAK_POINT takes."""
        cut = self.model.cut
        points = self.model.system.along.points(cut.parent[pieces], (cut.begin + cut.finish)[pieces] / 2)
        return np.array([f"{x:.11g},{y:.11g}" for x, y in shapely.get_coordinates(points).tolist()], object)

    def _draw_segments(self, table: Columns) -> gpd.GeoDataFrame:
        system, cut, of_piece = self.model.system, self.model.cut, self.trials.of_piece
        inside = np.flatnonzero(of_piece >= 0)
        link, begin, finish, number = join_stretches(
            cut.parent[inside], cut.begin[inside], cut.finish[inside], of_piece[inside]
        )
        order = np.argsort(number, kind="stable")
        lines = shapely.force_2d(system.along.stretches(link, begin, finish))
        shapes = shapely.multilinestrings(lines[order], indices=number[order])
        return gpd.GeoDataFrame(take_rows(table, self._order), geometry=shapes[self._order], crs=system.plane.crs)

    def result(self, feedback: Feedback) -> Result:
        """Return the layers and the summary."""
        system, nodes, table = self.model.system, len(self.model.cut.network.nodes), self._tabulate()
        warn_of_gaps(self.model, self.intact, feedback)
        at_nodes = self._place_columns(0, len(system.network.nodes))
        columns: dict[str, Columns] = {}
        for name, layer in system.inputs.layers.items():
            if name in ("pipes", "pumps", "control_valves"):
                columns[name] = self._link_columns(system.link_lineage.within(name), len(layer))
            elif name == "customers":
                columns[name] = fill_rows(self._place_columns(nodes, len(system.taps.row)), system.taps.row, len(layer))
        layers = {
            name: add_result_columns(
                given := system.inputs.layers[name], {**show_as_modelled(given, id=given.ids), **own}, feedback
            )
            for name, own in columns.items()
        }
        layers["nodes"], own = make_node_layer(system, at_nodes, feedback), system.node_lineage.within("nodes")
        if system.inputs.nodes:
            columns["nodes"] = fill_rows(take_rows(at_nodes, own.part), own.row, len(system.inputs.nodes))
        if self.trials.valves:
            columns["valves"] = self._valve_columns()
            layers["valves"] = make_valve_layer(system, columns["valves"], feedback)
            layers["segments"] = self._draw_segments(table)
        layers["ranking"], layers["problems"] = (
            make_plain_table(pd.DataFrame(take_rows(table, self._order))),
            system.problems(),
        )
        summary = {**self._summarize(table, feedback), "problems": len(layers["problems"])}
        result = Result(layers, summary, system.tables_as_given, columns)
        result.classifications, result.outline = classify_ranking(feedback.units), outline_ranking("segments" in layers)
        return result

    def _summarize(self, table: Columns, feedback: Feedback) -> Summary:
        names, solved = self.trials.names, table["converged"]
        failed = int(np.isnan(self.figures["shortfall"][len(names) :]).sum())  # the closures with a stuck valve
        if not solved.all():
            feedback.warn(
                Message(
                    "{breaks} ({names}) did not converge, and may be the worst of all. They have no rank, and come "
                    "first in the ranking. Run outage to see why.",
                    breaks=counted(int((~solved).sum()), "break"),
                    names=listing(names[~solved]),
                )
            )
        if failed:
            feedback.warn(
                Message(
                    "{closures} with a stuck valve did not converge, so added_shortfall is NULL there.",
                    closures=counted(failed, "closure"),
                )
            )
        unchecked = np.isnan(self.figures.get("on_rations", 0 * self.figures["shortfall"])[: len(names)]) & solved
        if unchecked.any():
            feedback.warn(
                Message(
                    "For {breaks} ({names}), it is not known whether the stores outlast the repair, so they may "
                    "rank too low. Run them with a DURATION.",
                    breaks=counted(int(unchecked.sum()), "break"),
                    names=listing(names[unchecked]),
                )
            )
        ranked = self._order[solved[self._order]]
        harmful = (table["lost_share"] > 0.01) | (table["nodes_affected"] > 0) | (table.get("unsupplied", 0) > 0)
        harmful |= table.get("customers_affected", 0) > 0
        driven = "pressure" if self.model.cut.network.options.pressure_driven else "demand"
        return {
            "isolation": "valves" if self.trials.valves else "pipe",
            "breaks": len(names),
            "harmful_breaks": int(harmful.sum()),
            "worst_breaks": names[ranked[harmful[ranked]][:WORST_NAMED]].tolist(),
            "shortfall": float(table["shortfall"][solved].max()) if solved.any() else None,
            "unsupplied": float(table["unsupplied"][solved].max()) if "unsupplied" in table and solved.any() else None,
            "expected_loss": float(np.nansum(self._yearly)) if np.isfinite(self._yearly).any() else None,
            "unconverged": names[~solved].tolist(),
            "converged": bool(solved.all() and not failed),
            **summarize_supply(self.intact),
            "analysis": driven if self.intact.solution else "connectivity",
            "fed_share": measure_fed_share(self.model, self.intact),
        }
