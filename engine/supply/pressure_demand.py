"""Pressure-demand curves, which give the fraction of a demand that is supplied at each pressure."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..network import Curve, Customers, Network, Nodes

WAGNER = "wagner"
SUPPLY = "supply"  # the kind of a stored curve of pressure (m) and ratio
STOREYS = Curve(SUPPLY, np.arange(0.0, 16.0, 3.0), np.array([0, 0.0343, 0.04, 0.6535, 0.8845, 1]))  # Hyun et al., 2002
_POINTS = 8193  # with this many points, linear interpolation of a formula errs by less than 10⁻⁶

# Each entry is a formula in x, and the range of x outside which the supply ratio is 0 or 1. x is 0 at the minimum
# pressure and 1 at the required pressure.
_FORMS: dict[str, tuple[Callable[[Floats], Floats], float, float]] = {
    "germanopoulos": (lambda x: 1 - 10 * np.exp(-5 * x), np.log(10) / 5, 4.0),
    "fujiwara": (lambda x: x**2 * (3 - 2 * x), 0.0, 1.0),
    "tanyimboh": (lambda x: 1 / (1 + np.exp(np.log(99) - np.log(99 * 999) * x)), -1.1, 1.9),
}
BUILT_IN = (WAGNER, "storeys", *_FORMS)


@cache
def _tabulate_formula(name: str) -> Curve:
    """Tabulate one of the formulas in `_FORMS`."""
    formula, low, high = _FORMS[name]
    x = np.linspace(low, high, _POINTS)
    return Curve(name, x, np.concatenate([[0.0], formula(x[1:-1]), [1.0]]))


class CurveBook:
    """Piecewise-linear supply curves, laid end to end so that one interpolation reads them all.

    Each curve is rescaled to an *opening* that runs from 0 at its first point to 1 at its last. Curve n is shifted by
    2n along both axes, which keeps the joined table rising. The methods take a curve number for each value.
    """

    def __init__(self, curves: list[Curve]) -> None:
        self._x = np.concatenate([[-1.0], *(2 * n + (c.x - c.x[0]) / (c.x[-1] - c.x[0]) for n, c in enumerate(curves))])
        self._y = np.concatenate([[-1.0], *(2 * n + c.y for n, c in enumerate(curves))])
        self._slope = np.append(np.diff(self._y) / np.diff(self._x), 0.0)

    def ratio(self, curve: Ints, opening: Floats) -> Floats:
        """Return the supply ratio at each opening."""
        return np.asarray(np.interp(2 * curve + opening, self._x, self._y) - 2 * curve)

    def opening(self, curve: Ints, ratio: Floats) -> Floats:
        """Return the opening that gives each supply ratio."""
        return np.asarray(np.interp(2 * curve + ratio.clip(0, 1), self._y, self._x) - 2 * curve).clip(0, 1)

    def slope(self, curve: Ints, opening: Floats) -> Floats:
        """Return the derivative of the supply ratio with respect to the opening."""
        return np.asarray(self._slope[np.searchsorted(self._x, 2 * curve + opening, "right") - 1])


@dataclass(frozen=True, eq=False)
class PressureDemandCurve:
    """The pressure-demand curve of each node, or of each customer. Pressures are in m.

    Attributes
    ----------
    minimum, required
        The pressures of no supply and of full supply, which also set the outage zones.
    exponent
        The exponent of Wagner's curve.
    curve
        The number of the curve in `book`, or -1 for Wagner's curve.
    low, high
        The pressures between which the curve rises. For Wagner's curve they are `minimum` and `required`.
    absolute
        Whether the curve is a table of actual pressures, which is not scaled to the limits.
    """

    minimum: Floats
    required: Floats
    exponent: Floats
    curve: Ints
    low: Floats
    high: Floats
    absolute: Bools
    book: CurveBook

    @classmethod
    def of(cls, own: Nodes | Customers, network: Network) -> PressureDemandCurve:
        """Read the curves of the nodes or customers in `own`.

        A feature's own value overrides the network's default. A table of actual pressures sets its own limits.
        """
        options, curves = network.options, collect_supply_curves(network)
        minimum = np.where(np.isnan(own.min_pressure), options.min_pressure, own.min_pressure)
        required = np.where(np.isnan(own.required_pressure), options.required_pressure, own.required_pressure)
        exponent = np.where(np.isnan(own.pressure_exponent), options.pressure_exponent, own.pressure_exponent)
        number = {name: place for place, name in enumerate(curves)} | {WAGNER: -1}
        number[""] = number[options.supply_curve]
        curve = np.fromiter(map(number.__getitem__, own.supply_curve.tolist()), int, len(own))

        table = np.array([*map(_measure_extent, curves.values()), (0, 0, 1, 0, 1)], float)[curve]
        absolute = table[:, 0] == 1
        minimum, required = np.where(absolute, table[:, 3], minimum), np.where(absolute, table[:, 4], required)
        low, high = (np.where(absolute, end, minimum + end * (required - minimum)) for end in table[:, 1:3].T)
        return cls(minimum, required, exponent, curve, low, high, absolute, CurveBook(list(curves.values())))

    @classmethod
    def joined(cls, one: PressureDemandCurve, other: PressureDemandCurve) -> PressureDemandCurve:
        """Return the rows of `one` followed by the rows of `other`. Both must come from the same network."""
        both = {name: np.append(each, getattr(other, name)) for name, each in vars(one).items() if name != "book"}
        return cls(**both, book=one.book)

    def take(self, places: Ints) -> PressureDemandCurve:
        """Return the curves of the given rows."""
        return replace(self, **{name: each[..., places] for name, each in vars(self).items() if name != "book"})

    def progress(self, pressure: Floats) -> Floats:
        """Rescale each pressure so that the minimum pressure is 0 and the required pressure is 1."""
        return (pressure - self.minimum) / (self.required - self.minimum)

    def ratio(self, pressure: Floats) -> Floats:
        """Return the fraction of the demand that is supplied at each pressure."""
        opening = np.clip((pressure - self.low) / (self.high - self.low), 0.0, 1.0)
        return np.where(self.curve < 0, opening**self.exponent, self.book.ratio(self.curve, opening))

    def pressure_for(self, ratio: Floats) -> Floats:
        """Return the pressure below which less than `ratio` is supplied, or -inf where `ratio` is not positive."""
        opening = np.where(self.curve < 0, ratio.clip(0) ** (1 / self.exponent), self.book.opening(self.curve, ratio))
        return np.where(ratio > 0, self.low + opening * (self.high - self.low), -np.inf)


PressureDemandCurves = tuple[PressureDemandCurve, PressureDemandCurve]


def read_pressure_limits(network: Network) -> PressureDemandCurves:
    """Return the pressure-demand curves of the nodes, and those of the customers."""
    return PressureDemandCurve.of(network.nodes, network), PressureDemandCurve.of(network.customers, network)


def collect_supply_curves(network: Network) -> dict[str, Curve]:
    """Return the tabulated supply curves by name: the storey curve, the formulas in use, and the network's own.

    Wagner's curve is left out, since it is always computed from its formula.
    """
    named = {
        network.options.supply_curve,
        *network.nodes.supply_curve.tolist(),
        *network.customers.supply_curve.tolist(),
    }
    stored = {name: curve for name, curve in network.curves.items() if curve.kind == SUPPLY}
    return {"storeys": STOREYS, **{name: _tabulate_formula(name) for name in _FORMS if name in named}, **stored}


def _measure_extent(curve: Curve) -> tuple[float, ...]:
    """Return five facts about a curve.

    They are: whether x is an actual pressure, the first x, the last x, the x at which supply begins, and the x at which
    supply reaches its maximum.
    """
    x, y = curve.x, curve.y
    return curve.kind == SUPPLY, x[0], x[-1], x[np.argmax(y > 0) - 1], x[np.argmax(y)]
