"""Head loss in pipes. Each law gives the loss (m) and its slope at a flow (m³/s).

The constants are EPANET's, converted from feet, so that the two agree to a millimetre.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..arrays import Floats
from ..network import Links, Options

FOOT = 0.3048
GRAVITY = 32.2 * FOOT
LAMINAR_LIMIT, TURBULENT_LIMIT = 2000.0, 4000.0
MIN_SLOPE = 1e-6  # m per m³/s; keeps links with no flow, or no resistance, solvable

Law = Callable[[Floats], tuple[Floats, Floats]]


def minor_resistance(coefficient: Floats, diameter: Floats) -> Floats:
    """m in h = m·q², for a loss of `coefficient` velocity heads."""
    return 0.02517 / FOOT * coefficient / diameter**4


def power_law(resistance: Floats, exponent: float) -> Law:
    def law(flow: Floats) -> tuple[Floats, Floats]:
        per_flow = resistance * np.abs(flow) ** (exponent - 1.0)
        return per_flow * flow, exponent * per_flow

    return law


def chord(flow: Floats, loss: Floats, slope: Floats, excess: Floats) -> Floats:
    """The slope towards the flow at which a law that is near a square would lose `excess` less."""
    per_flow = loss / flow
    towards = np.sqrt(np.maximum(1 - excess / loss, 0.0))
    return np.where(loss != 0, per_flow + (slope - per_flow) * towards, slope)


def hazen_williams(links: Links, options: Options) -> Law:
    constant = 4.727 * FOOT ** (4.871 - 3 * 1.852)
    return power_law(constant * links.length / (links.roughness**1.852 * links.diameter**4.871), 1.852)


def manning(links: Links, options: Options) -> Law:
    radius_ft = links.diameter / 4 / FOOT
    per_area = links.roughness / (1.49 * FOOT * links.area)
    return power_law(per_area**2 * links.length / radius_ft**1.333, 2.0)


def takakuwa(links: Links, options: Options) -> Law:
    """Q = C·D^2.637·(h/L)^0.5124, in SI units."""
    return power_law(links.length / (links.roughness * links.diameter**2.637) ** (1 / 0.5124), 1 / 0.5124)


def swamee_jain(reynolds: Floats | float, relative_roughness: Floats) -> tuple[Floats, Floats]:
    """The turbulent friction factor f, and Re·df/dRe."""
    viscous = 5.74 / reynolds**0.9
    total = relative_roughness / 3.7 + viscous
    logarithm = np.log(total)
    factor = (np.log(10) / 2 / logarithm) ** 2
    return factor, 1.8 * factor * viscous / (total * logarithm)


def darcy_weisbach(links: Links, options: Options) -> Law:
    resistance = links.length / (2 * GRAVITY * links.diameter * links.area**2)
    reynolds_per_flow = links.diameter / (links.area * options.viscosity)
    relative_roughness = links.roughness / links.diameter
    laminar = 64 * resistance / reynolds_per_flow

    # Between the regimes, the cubic that meets both in value and slope; t runs from 0 to 1.
    width = TURBULENT_LIMIT - LAMINAR_LIMIT
    low, low_slope = 64 / LAMINAR_LIMIT, -64 / LAMINAR_LIMIT**2 * width
    high, high_trend = swamee_jain(TURBULENT_LIMIT, relative_roughness)
    high_slope = high_trend / TURBULENT_LIMIT * width
    square = 3 * (high - low) - 2 * low_slope - high_slope
    cube = 2 * (low - high) + low_slope + high_slope

    def law(flow: Floats) -> tuple[Floats, Floats]:
        size = np.abs(flow)
        reynolds = size * reynolds_per_flow
        factor, trend = swamee_jain(np.maximum(reynolds, TURBULENT_LIMIT), relative_roughness)
        t = np.minimum((reynolds - LAMINAR_LIMIT) / width, 1.0)
        between, is_laminar = t < 1, t <= 0
        factor = np.where(between, low + t * (low_slope + t * (square + t * cube)), factor)
        trend = np.where(between, (low_slope + t * (2 * square + 3 * t * cube)) * reynolds / width, trend)
        return (
            np.where(is_laminar, laminar, resistance * factor * size) * flow,
            np.where(is_laminar, laminar, resistance * (2 * factor + trend) * size),
        )

    return law


FRICTION = {
    "hazen_williams": hazen_williams,
    "darcy_weisbach": darcy_weisbach,
    "manning": manning,
    "takakuwa": takakuwa,
}
# The powers of the flow and of the diameter that the loss goes with. Darcy-Weisbach's are only near.
POWERS = {
    "hazen_williams": (1.852, 4.871),
    "darcy_weisbach": (1.9, 5.0),
    "manning": (2.0, 5.333),
    "takakuwa": (1 / 0.5124, 2.637 / 0.5124),
}


def pipe_law(links: Links, options: Options) -> Law:
    """Friction and minor loss together."""
    friction = FRICTION[options.headloss](links, options)
    rows = np.flatnonzero(links.minor_loss)
    if not len(rows):
        return friction
    minor = minor_resistance(links.minor_loss[rows], links.diameter[rows])

    def law(flow: Floats) -> tuple[Floats, Floats]:
        loss, slope = friction(flow)
        per_flow = minor * np.abs(flow[..., rows])
        loss[..., rows] += per_flow * flow[..., rows]
        slope[..., rows] += 2 * per_flow
        return loss, slope

    return law


_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(8)


def with_even_outflow(law: Law, middle_flow: Floats, outflow: Floats) -> tuple[Floats, Floats]:
    """Loss and slope of pipes that lose `outflow` evenly: the mean of `law` along them.

    A law has a kink where the flow turns, so each side of that point is integrated alone.
    """
    turn = np.clip(0.5 + middle_flow / np.maximum(outflow, 1e-300), 0.0, 1.0)
    along, weights = (_POINTS[:, None] + 1) / 2, _WEIGHTS[:, None] / 2
    place = np.concatenate([along * turn, turn + along * (1 - turn)])
    share = np.concatenate([weights * turn, weights * (1 - turn)])
    loss, slope = law(middle_flow + (0.5 - place) * outflow)
    return (share * loss).sum(axis=0), (share * slope).sum(axis=0)
