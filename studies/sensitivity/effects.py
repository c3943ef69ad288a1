"""What each factor does by itself: tables, fields and the tornado chart."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd

from ...base.errors import listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Floats, Ints, Texts
from ...engine.quality.chemistry import UNITS
from ...engine.quality.exposure import drawing_places
from ...engine.sensitivity.factors import IN_METRES, Factor
from ...engine.sensitivity.responses import Responses
from ...engine.sensitivity.study import Study
from ...layers.looks.tornado import Tornado, tornadoes
from ...layers.outputs import plain_table
from ...layers.result_columns import Columns
from .factors import unit_of

NOTICEABLE = 1e-5  # m


def _spread(factor: Factor) -> float:
    return round(factor.spread * (1 if factor.kind in IN_METRES else 100), 9)


def _name(factor: Factor) -> str:
    return f"{factor.kind} ({factor.group})" if factor.group else factor.kind


class Effects:
    """Arrays are by factor, by its low and high end, and by place."""

    def __init__(self, study: Study, feedback: Feedback, progress: tuple[float, float]) -> None:
        self._study, self._factors, usual = study, study.design.factors, study.usual
        nothing, found = (
            Responses(
                usual.pressure * np.nan,
                usual.ratio * np.nan,
                usual.zone,
                usual.quality * np.nan,
                usual.supplied * np.nan,
            ),
            [],
        )
        for number, unit in enumerate(np.eye(len(self._factors))):
            percent = progress[0] + (progress[1] - progress[0]) * number / len(unit)
            feedback.stage(percent, Message("Varying {name}", name=_name(self._factors[number])))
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
        self._served = drawing_places(study.design.network)

    def _by_end(self, values: Floats) -> Floats:
        return values.reshape(len(self._factors), 2, *values.shape[1:])

    def _totals(self, responses: Responses) -> dict[str, Floats]:
        def among_served(values: Floats) -> pd.DataFrame:
            return pd.DataFrame(values[:, self._served].T)

        totals = {
            "supply_ratio": responses.supplied,
            "mean_pressure": among_served(responses.pressure).mean().to_numpy(),
            "lowest_pressure": among_served(responses.pressure).min().to_numpy(),
            "mean_quality": among_served(responses.quality).mean().to_numpy(),
        }
        return dict(list(totals.items())[: len(self._fields) + 1])

    def _swings(self, name: str) -> Floats:
        """By factor and place. A place that is dry at one end has the swing of the other."""
        usual, (low, high) = getattr(self._study.usual, name), self._by_end(getattr(self._all, name)).swapaxes(0, 1)
        return np.asarray(np.fmax(np.fmax(low, high), usual) - np.fmin(np.fmin(low, high), usual))

    def columns(self) -> Columns:
        """By place."""
        columns: Columns = {}
        names = np.array([*map(_name, self._factors), None], object)
        for name in self._fields:
            swings = self._swings(name)
            columns[f"{name}_swing"] = most = np.fmax.reduce(swings)
            if name != "ratio":
                columns[f"{name}_factor"] = names[np.where(most > NOTICEABLE, np.nan_to_num(swings).argmax(axis=0), -1)]
        return columns

    def _about(self, repeats: int = 1) -> Columns:
        columns = {
            "factor": [each.kind for each in self._factors],
            "group": [each.group or None for each in self._factors],
            "spread": list(map(_spread, self._factors)),
            "unit": [unit_of(each.kind).strip() for each in self._factors],
        }
        return {
            name: np.repeat(np.array(each, float if name == "spread" else object), repeats)
            for name, each in columns.items()
        }

    def _order(self) -> Ints:
        """Widest first: by the quality if that is followed, else by the supply, else by the pressure."""
        widths = {
            name: np.abs(np.diff(self._by_end(each))[:, 0]).round(7) for name, each in self._totals(self._all).items()
        }
        keys = [widths[name] for name in ("mean_pressure", "supply_ratio", "mean_quality") if name in widths]
        return np.lexsort([-np.nan_to_num(each) for each in keys])

    @property
    def ranked(self) -> list[str]:
        return [_name(self._factors[row]) for row in self._order()]

    def tornado(self) -> gpd.GeoDataFrame:
        table = self._about()
        for name, values in self._totals(self._all).items():
            table[f"{name}_low"], table[f"{name}_high"] = self._by_end(values).T
        return plain_table(pd.DataFrame(table).iloc[self._order()].reset_index(drop=True))

    def by_node(self, ids: Texts) -> gpd.GeoDataFrame:
        """For the first nodes, which have these ids."""
        table = {"id": np.tile(ids, len(self._factors)), **self._about(len(ids))}
        for name in self._fields:
            low, high = self._by_end(getattr(self._all, name)[:, : len(ids)]).swapaxes(0, 1)
            table[f"{name}_low"], table[f"{name}_high"] = low.ravel(), high.ravel()
        return plain_table(pd.DataFrame(table))

    def plot(self, nodes: Ints) -> str:
        study, unit = self._study, UNITS[self._study.chemistry.kind] if self._study.chemistry else ""
        labels = [f"{_name(each)} ±{_spread(each):g}{unit_of(each.kind)}" for each in self._factors]
        titles = {
            "supply_ratio": "Share of the demand supplied",
            "mean_pressure": "Mean pressure where water is drawn (m)",
            "lowest_pressure": "Lowest pressure where water is drawn (m)",
            "mean_quality": f"Mean quality where water is drawn ({unit})",
        }
        usual = self._totals(study.usual)
        charts = [(titles[name], usual[name][0], values) for name, values in self._totals(self._all).items()]
        for node in nodes:
            for name, own in (("pressure", "m"), ("quality", unit))[: len(self._fields) - 1]:
                title = f"{name.capitalize()} at {study.design.network.nodes.id[node]} ({own})"
                charts.append((title, getattr(study.usual, name)[0, node], getattr(self._all, name)[:, node]))
        return tornadoes(
            [
                Tornado(title, float(middle), list(zip(labels, *self._by_end(ends).T.tolist())))
                for title, middle, ends in charts
            ]
        )
