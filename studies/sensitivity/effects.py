"""What each factor does by itself: tables, fields and the tornado chart."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd

from ...base.errors import listing
from ...base.feedback import Feedback
from ...base.messages import Message, join_messages
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Floats, Ints, Texts
from ...engine.quality.chemistry import UNITS
from ...engine.quality.exposure import find_drawing_places
from ...engine.sensitivity.factors import Factor
from ...engine.sensitivity.responses import Responses
from ...engine.sensitivity.study import SensitivityStudy
from ...layers.looks.plots import Drawable
from ...layers.looks.tornado import Tornado
from ...layers.outputs import make_plain_table
from ...layers.result_columns import Columns
from ...schema.terms import name_term
from .factors import quantity_of

NOTICEABLE = 1e-5  # m


def _name(factor: Factor) -> str:
    return join_messages("", (name_term(factor.kind), f" ({factor.group})" if factor.group else ""))


class Effects:
    """Solves the network with each factor at its low end and at its high end, and reports what changes.

    The arrays are by factor, by end, and by place. The places are the nodes and then the customers.
    """

    def __init__(self, study: SensitivityStudy, feedback: Feedback, progress: tuple[float, float]) -> None:
        self._study, self._factors, usual = study, study.design.factors, study.usual
        self._units = feedback.units
        blanks = {name: getattr(usual, name) * np.nan for name in ("pressure", "ratio", "quality", "supplied")}
        nothing = Responses(zone=usual.zone, **blanks)  # stands in for a run with no solution
        found: list[Responses | None] = []
        for number, unit in enumerate(np.eye(len(self._factors))):
            percent = progress[0] + (progress[1] - progress[0]) * number / len(unit)
            feedback.stage(percent, Message("Varying {factor}", factor=_name(self._factors[number])))
            found += [study.alone(-unit), study.alone(unit)]
        self.unconverged = sum(each is None for each in found)
        if names := dict.fromkeys(_name(self._factors[run // 2]) for run, each in enumerate(found) if each is None):
            feedback.warn(
                Message(
                    "There is no solution at an end of {names}, which may matter most. Narrow FACTORS.",
                    names=listing(names),
                )
            )
        self._all = Responses.stacked([each or nothing for each in found])
        self._fields = ("pressure", "ratio", *["quality"] * bool(study.chemistry))
        self._served = find_drawing_places(study.design.network)

    def _by_end(self, values: Floats) -> Floats:
        return values.reshape(len(self._factors), 2, *values.shape[1:])

    def _find_totals(self, responses: Responses) -> dict[str, Floats]:
        """Return the totals of the network in each run: the share supplied, and the pressure and quality at demands."""

        def among_served(values: Floats) -> pd.DataFrame:
            return pd.DataFrame(values[:, self._served].T)

        totals = {
            "supply_ratio": responses.supplied,
            "mean_pressure": among_served(responses.pressure).mean().to_numpy(),
            "lowest_pressure": among_served(responses.pressure).min().to_numpy(),
            "mean_quality": among_served(responses.quality).mean().to_numpy(),
        }
        return dict(list(totals.items())[: len(self._fields) + 1])

    def _measure_swings(self, name: str) -> Floats:
        """Return the range of a result by factor and place. A place that is dry at one end has that of the other."""
        usual, (low, high) = getattr(self._study.usual, name), self._by_end(getattr(self._all, name)).swapaxes(0, 1)
        return np.asarray(np.fmax(np.fmax(low, high), usual) - np.fmin(np.fmin(low, high), usual))

    def columns(self) -> Columns:
        """Return the largest swing at each place, and the factor that causes it."""
        columns: Columns = {}
        names = np.array([*map(_name, self._factors), None], object)
        for name in self._fields:
            swings = self._measure_swings(name)
            columns[f"{name}_swing"] = most = np.fmax.reduce(swings)
            if name != "ratio":
                columns[f"{name}_factor"] = names[np.where(most > NOTICEABLE, np.nan_to_num(swings).argmax(axis=0), -1)]
        return columns

    def _describe_factors(self, repeats: int = 1) -> Columns:
        """Return the columns that describe each factor.

        The unit of a spread differs from row to row, so the spread is put into the user's units here.
        """
        columns = {
            "factor": [each.kind for each in self._factors],
            "group": [each.group or None for each in self._factors],
            "spread": [round(self._units.from_si(each.spread, quantity_of(each.kind)), 9) for each in self._factors],
            "unit": [self._units.unit(quantity_of(each.kind)).symbol for each in self._factors],
        }
        return {
            name: np.repeat(np.array(each, float if name == "spread" else object), repeats)
            for name, each in columns.items()
        }

    def _rank_factors(self) -> Ints:
        """Return the factors, widest first: by the quality if that is followed, then the supply, then the pressure."""
        widths = {
            name: np.abs(np.diff(self._by_end(each))[:, 0]).round(7)
            for name, each in self._find_totals(self._all).items()
        }
        keys = [widths[name] for name in ("mean_pressure", "supply_ratio", "mean_quality") if name in widths]
        return np.lexsort([-np.nan_to_num(each) for each in keys])

    @property
    def ranked(self) -> list[str]:
        """The names of the factors, with the one that matters most first."""
        return [_name(self._factors[row]) for row in self._rank_factors()]

    def tabulate_totals(self) -> gpd.GeoDataFrame:
        """Return the table of what each factor does to the network as a whole."""
        table = self._describe_factors()
        for name, values in self._find_totals(self._all).items():
            table[f"{name}_low"], table[f"{name}_high"] = self._by_end(values).T
        return make_plain_table(pd.DataFrame(table).iloc[self._rank_factors()].reset_index(drop=True))

    def tabulate_nodes(self, ids: Texts) -> gpd.GeoDataFrame:
        """Return the table of what each factor does at the first nodes of the model, which have these `ids`."""
        table = {"id": np.tile(ids, len(self._factors)), **self._describe_factors(len(ids))}
        for name in self._fields:
            low, high = self._by_end(getattr(self._all, name)[:, : len(ids)]).swapaxes(0, 1)
            table[f"{name}_low"], table[f"{name}_high"] = low.ravel(), high.ravel()
        return make_plain_table(pd.DataFrame(table))

    def make_charts(self, nodes: Ints) -> list[Drawable]:
        """Return a tornado chart for each total of the network, and for the pressure and quality at each of `nodes`."""
        study, pressure = self._study, Quantity.PRESSURE
        quality_unit = UNITS[study.chemistry.kind] if study.chemistry else ""
        labels = [self._label(factor) for factor in self._factors]
        charts: list[Drawable] = []

        def add(title: str, baseline: float, ends: Floats, quantity: Quantity | None) -> None:
            if np.isfinite(baseline):
                charts.append(
                    Tornado(title, float(baseline), list(zip(labels, *self._by_end(ends).T.tolist())), quantity)
                )

        titles = {
            "supply_ratio": Message("Share of the demand supplied"),
            "mean_pressure": Message("Mean pressure where water is drawn ({unit})", unit=pressure),
            "lowest_pressure": Message("Lowest pressure where water is drawn ({unit})", unit=pressure),
            "mean_quality": Message("Mean quality where water is drawn ({unit})", unit=quality_unit),
        }
        baselines = self._find_totals(study.usual)
        for name, ends in self._find_totals(self._all).items():
            add(titles[name], baselines[name][0], ends, pressure if name.endswith("pressure") else None)
        for node, name in zip(nodes, study.design.network.nodes.id[nodes]):
            title = Message("Pressure at {node} ({unit})", node=name, unit=pressure)
            add(title, study.usual.pressure[0, node], self._all.pressure[:, node], pressure)
            if study.chemistry:
                title = Message("Quality at {node} ({unit})", node=name, unit=quality_unit)
                add(title, study.usual.quality[0, node], self._all.quality[:, node], None)
        return charts

    def _label(self, factor: Factor) -> str:
        return join_messages(" ±", (_name(factor), Amount(factor.spread, quantity_of(factor.kind))))
