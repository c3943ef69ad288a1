"""What a break does to the water itself: backflow where mains lose pressure, and discolouration where flows change."""

from __future__ import annotations

from dataclasses import dataclass

import geopandas as gpd
import numpy as np
import shapely

from ..base.messages import Message
from ..base.quantities import Amount, Quantity
from ..base.translation import marked
from ..engine.arrays import Bools, Floats, Ints, make_mask
from ..engine.eps.hour import sum_demand_by_time
from ..engine.graph import Reach
from ..engine.hydraulics.solution import NO_FLOW
from ..engine.network import Network
from ..engine.quality.exposure import PeakVelocities, extend_to_customers
from ..engine.supply.results import SupplyResults
from ..engine.supply.zones import Zone
from ..layers.looks.classes import Classification, MapClass, Symbol
from ..layers.looks.conditions import OneOf
from ..layers.looks.styles import ALARM
from ..layers.result_columns import Columns
from ..model.split_network import SplitNetwork
from ..schema.options.sheet import SheetOptions
from ..schema.steps import BACKFLOW_RISKS
from .eps.eps_results import EpsResults
from .zone_layer import join_stretches

NONE, LOW, NEGATIVE, DRAINED = range(4)
_NAMES = np.array([None, *reversed(BACKFLOW_RISKS)], object)
_ROUNDING = 1e-6  # m; a valve that is set to exactly a limit does not take its main under it


@dataclass(frozen=True, eq=False)
class Extremes:
    """The worst that one network goes through.

    Attributes
    ----------
    pressure, is_drained
        By place, which is each node and then each customer: the lowest pressure (m) in its main while that has water,
        and whether that is ever shut off or cut off.
    speeds
        The peak velocities, or None in a run without hydraulics.
    """

    pressure: Floats
    is_drained: Bools
    speeds: PeakVelocities | None

    @classmethod
    def of(
        cls, network: Network, lowest: Floats, nodes: Ints, customers: Ints, speeds: PeakVelocities | None
    ) -> Extremes:
        """Gather the `lowest` pressure of the nodes, and the worst zones of the `nodes` and the `customers`."""
        pressure = extend_to_customers(network, np.where(network.nodes.is_junction, lowest, np.nan))
        return cls(pressure, np.append(nodes, customers) >= Zone.CUT_OFF, speeds)


def find_steady_extremes(network: Network, now: SupplyResults, before: SupplyResults) -> tuple[Extremes, Extremes]:
    """Return the extremes with the break and without. The usual peak is the intact flow, scaled to the peak demand."""
    found = []
    for service, factor in ((now, 1.0), (before, find_peak_factor(network))):
        speeds = PeakVelocities.of(network) if service.solution else None
        if speeds:
            speeds.add_supply(network, service, factor)
        found.append(Extremes.of(network, service.nodes.pressure, service.nodes.zone, service.customers.zone, speeds))
    return found[0], found[1]


def find_peak_factor(network: Network) -> float:
    """Return the day's highest demand as a multiple of that at the start."""
    demands = sum_demand_by_time(network)[1]
    return float(demands.max() / demands[0]) if demands[0] > 0 else 1.0


def find_eps_extremes(history: EpsResults) -> tuple[Extremes, Extremes]:
    """Return the extremes of a run over time, with the break and without."""
    assert history.intact is not None  # nosec B101 # for mypy
    network, is_solved, found = history.model.cut.network, history.mapped[0].solution is not None, []
    for record, speeds in ((history.record, history.speeds), (history.intact, history.usual_speeds)):
        nodes, customers = record.statistics.nodes, record.statistics.customers
        found.append(Extremes.of(network, nodes.lowest, nodes.worst, customers.worst, speeds if is_solved else None))
    return found[0], found[1]


class WaterRisks:
    """The risks that a break causes. `isolated` marks the sub-pipes that are shut off.

    Attributes
    ----------
    backflow, backflow_in_pipes
        By place, and by sub-pipe: `NONE`, `LOW`, `NEGATIVE` or `DRAINED`. Only live mains are marked among the pipes.
    stirred, discoloured
        The sub-pipes whose sediment may be stirred up, and the places that their water reaches.
    """

    def __init__(
        self, model: SplitNetwork, isolated: Bools, now: Extremes, before: Extremes, options: SheetOptions
    ) -> None:
        self._model, self._options, network = model, options, model.cut.network
        self.has_hydraulics, links = now.speeds is not None, network.links
        grade, usual = self._grade(now), self._grade(before)
        self.backflow = np.where(grade > usual, grade, NONE)
        self.is_to_boil = self.backflow >= NEGATIVE
        at_ends, is_main = self.backflow[links.ends], links.is_pipe & (links.length > 0)
        is_live = is_main & ~isolated & ~now.is_drained[links.ends].any(axis=0)
        self.backflow_in_pipes = np.where(is_live, at_ends.max(axis=0), NONE)
        self.stirred, self.discoloured = np.zeros(len(links), bool), np.zeros(len(grade), bool)
        if now.speeds and before.speeds:
            is_faster = now.speeds.exceeding_from(before.speeds, options.stirring_velocity)
            self.stirred = is_main & (is_faster | now.speeds.reversed_from(before.speeds, options.reversal_velocity))
            self.discoloured = self._find_downstream(now.speeds)

    def _grade(self, extremes: Extremes) -> Ints:
        pressure, options = extremes.pressure, self._options
        cases = [
            extremes.is_drained,
            pressure <= options.boil_pressure + _ROUNDING,
            pressure < options.watch_pressure - _ROUNDING,
        ]
        return np.select(cases, [DRAINED, NEGATIVE, LOW], NONE)

    def _find_downstream(self, speeds: PeakVelocities) -> Bools:
        """Return the places on the stirred pipes, and those that their water reaches. It settles in a tank."""
        network = self._model.cut.network
        links, customers, is_junction = network.links, network.customers, network.nodes.is_junction
        forward, backward = speeds.peak_flows > NO_FLOW
        outlets = np.append(links.end[self.stirred & forward], links.start[self.stirred & backward])
        reached = make_mask(outlets, len(is_junction))
        if len(outlets):
            reached = Reach(links, forward & is_junction[links.start], backward & is_junction[links.end], reached).fed
        on_pipe = (customers.link >= 0) & ~np.isnan(customers.share)
        carrying = self.stirred | (forward & reached[links.start]) | (backward & reached[links.end])
        return np.append(reached & is_junction, np.where(on_pipe, carrying[customers.link], reached[customers.node]))

    def list_place_columns(self) -> Columns:
        """Return the result columns by place."""
        columns = {"backflow_risk": _NAMES[self.backflow], "boil_water": self.is_to_boil}
        return {**columns, "discolouration": self.discoloured} if self.has_hydraulics else columns

    def measure_lengths(self) -> dict[str, float | None]:
        """Return the summary's lengths of main (m)."""
        masks = {
            "low_pressure_length": self.backflow_in_pipes >= LOW,
            "negative_pressure_length": self.backflow_in_pipes == NEGATIVE,
            "discoloured_length": self.stirred,
        }
        length = self._model.cut.network.links.length
        return {name: float(length[mask].sum()) if self.has_hydraulics else None for name, mask in masks.items()}

    def make_layer(self) -> gpd.GeoDataFrame:
        """Return a line for each stretch of live main and each risk that it has."""
        system, cut = self._model.system, self._model.cut
        masks = [self.backflow_in_pipes == NEGATIVE, self.backflow_in_pipes == LOW, self.stirred]
        row, piece = np.nonzero(masks)
        link, begin, finish, risk = join_stretches(cut.parent[piece], cut.begin[piece], cut.finish[piece], row)
        table = {
            "pipe": system.network.links.id[link],
            "risk": np.array(["negative", "low", "discoloured"], object)[risk],
            "length": system.network.links.length[link] * (finish - begin),
        }
        lines = shapely.force_2d(system.along.stretches(link, begin, finish))
        return gpd.GeoDataFrame(table, geometry=lines, crs=system.plane.crs)


def classify_risks(options: SheetOptions) -> Classification:
    """Return the classes of the layer `risks`."""
    boil, watch = (Amount(limit, Quantity.PRESSURE) for limit in (options.boil_pressure, options.watch_pressure))
    looks = {
        "discoloured": (marked("May be discoloured"), Symbol("line", "#5c3a0a", 0.6, pattern="dash")),
        "negative": (Message("Live main at {limit:.3g} or lower", limit=boil), Symbol("line", ALARM, 1.5)),
        "low": (Message("Live main under {limit:.3g}", limit=watch), Symbol("line", "#fdb863", 1.3)),
    }
    return Classification([MapClass(*look, OneOf("risk", (risk,))) for risk, look in looks.items()])
