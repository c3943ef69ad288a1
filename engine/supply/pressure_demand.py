"""Supply curves: the share of a demand that each pressure delivers."""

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
_POINTS = 8193  # straight between this many, a closed form is out by under 10⁻⁶

# Each of x, the way from the minimum to the required pressure, with the range of x outside which it is 0 or 1.
_FORMS: dict[str, tuple[Callable[[Floats], Floats], float, float]] = {
    "germanopoulos": (lambda x: 1 - 10 * np.exp(-5 * x), np.log(10) / 5, 4.0),
    "fujiwara": (lambda x: x**2 * (3 - 2 * x), 0.0, 1.0),
    "tanyimboh": (lambda x: 1 / (1 + np.exp(np.log(99) - np.log(99 * 999) * x)), -1.1, 1.9),
}
BUILT_IN = (WAGNER, "storeys", *_FORMS)


@cache
def _closed_form(name: str) -> Curve:
    formula, low, high = _FORMS[name]
    x = np.linspace(low, high, _POINTS)
    return Curve(name, x, np.concatenate([[0.0], formula(x[1:-1]), [1.0]]))


class CurveBook:
    """Curves of straight segments, each over an opening from 0 to 1, laid end to end so that all are read at once."""

    def __init__(self, curves: list[Curve]) -> None:
        self._x = np.concatenate([[-1.0], *(2 * n + (c.x - c.x[0]) / (c.x[-1] - c.x[0]) for n, c in enumerate(curves))])
        self._y = np.concatenate([[-1.0], *(2 * n + c.y for n, c in enumerate(curves))])
        self._slope = np.append(np.diff(self._y) / np.diff(self._x), 0.0)

    def ratio(self, curve: Ints, opening: Floats) -> Floats:
        return np.asarray(np.interp(2 * curve + opening, self._x, self._y) - 2 * curve)

    def opening(self, curve: Ints, ratio: Floats) -> Floats:
        return np.asarray(np.interp(2 * curve + ratio.clip(0, 1), self._y, self._x) - 2 * curve).clip(0, 1)

    def slope(self, curve: Ints, opening: Floats) -> Floats:
        return np.asarray(self._slope[np.searchsorted(self._x, 2 * curve + opening, "right") - 1])


@dataclass(frozen=True, eq=False)
class PressureDemandCurve:
    """The supply curve of each node or customer: pressures in m.

    A `curve` of -1 is Wagner's. Any other is in the network's book, and opens between `low` and `high`.
    """

    minimum: Floats
    required: Floats
    exponent: Floats
    curve: Ints
    low: Floats
    high: Floats
    absolute: Bools  # its curve is a table of pressures
    book: CurveBook

    @classmethod
    def of(cls, own: Nodes | Customers, network: Network) -> PressureDemandCurve:
        """A feature's own value wins over the network's. A table of pressures has limits of its own."""
        options, curves = network.options, curves_of(network)
        minimum = np.where(np.isnan(own.min_pressure), options.min_pressure, own.min_pressure)
        required = np.where(np.isnan(own.required_pressure), options.required_pressure, own.required_pressure)
        exponent = np.where(np.isnan(own.pressure_exponent), options.pressure_exponent, own.pressure_exponent)
        number = {name: place for place, name in enumerate(curves)} | {WAGNER: -1}
        number[""] = number[options.supply_curve]
        curve = np.fromiter(map(number.__getitem__, own.supply_curve.tolist()), int, len(own))

        table = np.array([*map(_extent, curves.values()), (0, 0, 1, 0, 1)], float)[curve]
        absolute = table[:, 0] == 1
        minimum, required = np.where(absolute, table[:, 3], minimum), np.where(absolute, table[:, 4], required)
        low, high = (np.where(absolute, end, minimum + end * (required - minimum)) for end in table[:, 1:3].T)
        return cls(minimum, required, exponent, curve, low, high, absolute, CurveBook(list(curves.values())))

    @classmethod
    def joined(cls, one: PressureDemandCurve, other: PressureDemandCurve) -> PressureDemandCurve:
        """Of the places of `one`, and then those of `other`, in the same network."""
        both = {name: np.append(each, getattr(other, name)) for name, each in vars(one).items() if name != "book"}
        return cls(**both, book=one.book)

    def take(self, places: Ints) -> PressureDemandCurve:
        return replace(self, **{name: each[..., places] for name, each in vars(self).items() if name != "book"})

    def progress(self, pressure: Floats) -> Floats:
        """How far each pressure is on the way from the minimum (0) to the required (1)."""
        return (pressure - self.minimum) / (self.required - self.minimum)

    def ratio(self, pressure: Floats) -> Floats:
        """Share of demand supplied at each pressure."""
        opening = np.clip((pressure - self.low) / (self.high - self.low), 0.0, 1.0)
        return np.where(self.curve < 0, opening**self.exponent, self.book.ratio(self.curve, opening))

    def pressure_for(self, ratio: Floats) -> Floats:
        """The pressure under which less than each share is supplied."""
        opening = np.where(self.curve < 0, ratio.clip(0) ** (1 / self.exponent), self.book.opening(self.curve, ratio))
        return np.where(ratio > 0, self.low + opening * (self.high - self.low), -np.inf)


PressureDemandCurves = tuple[PressureDemandCurve, PressureDemandCurve]


def read_pressure_limits(network: Network) -> PressureDemandCurves:
    """Of the nodes, and of the customers."""
    return PressureDemandCurve.of(network.nodes, network), PressureDemandCurve.of(network.customers, network)


def curves_of(network: Network) -> dict[str, Curve]:
    """The curves that the network's features may name, but for Wagner's and the closed forms that none names."""
    named = {
        network.options.supply_curve,
        *network.nodes.supply_curve.tolist(),
        *network.customers.supply_curve.tolist(),
    }
    stored = {name: curve for name, curve in network.curves.items() if curve.kind == SUPPLY}
    return {"storeys": STOREYS, **{name: _closed_form(name) for name in _FORMS if name in named}, **stored}


def _extent(curve: Curve) -> tuple[float, ...]:
    """Whether it is in metres; where it starts and ends; and where its supply begins, and is at its most."""
    x, y = curve.x, curve.y
    return curve.kind == SUPPLY, x[0], x[-1], x[np.argmax(y > 0) - 1], x[np.argmax(y)]
