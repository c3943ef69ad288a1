"""Head loss in pipes.

A `Law` takes the flows (m³/s), and returns the head losses (m) and their slopes, dh/dQ. The constants are EPANET's,
converted from feet, so that the two programs agree to a millimetre.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..arrays import Floats
from ..network import Links, Options

FOOT = 0.3048
GRAVITY = 32.2 * FOOT
LAMINAR_LIMIT, TURBULENT_LIMIT = 2000.0, 4000.0  # Reynolds numbers
MIN_SLOPE = 1e-6  # m per m³/s; keeps links with no flow, or no resistance, solvable

Law = Callable[[Floats], tuple[Floats, Floats]]


def minor_resistance(coefficient: Floats, diameter: Floats) -> Floats:
    """Return m in h = m·q², for a minor loss of `coefficient` velocity heads at a `diameter` (m)."""
    return 0.02517 / FOOT * coefficient / diameter**4


def power_law(resistance: Floats, exponent: float) -> Law:
    """Return the law h = resistance·q·|q|^(exponent − 1)."""

    def law(flow: Floats) -> tuple[Floats, Floats]:
        per_flow = resistance * np.abs(flow) ** (exponent - 1.0)
        return per_flow * flow, exponent * per_flow

    return law


def chord(flow: Floats, loss: Floats, slope: Floats, excess: Floats) -> Floats:
    """Return the slope of the chord from the present flow to the flow at which the loss would be `excess` less.

    The result is exact for a square law whose flow does not reverse, and approximate for other exponents.
    """
    per_flow = loss / flow
    towards = np.sqrt(np.maximum(1 - excess / loss, 0.0))
    return np.where(loss != 0, per_flow + (slope - per_flow) * towards, slope)


def hazen_williams(links: Links, options: Options) -> Law:
    """Return the Hazen-Williams law. The roughness is the coefficient C."""
    constant = 4.727 * FOOT ** (4.871 - 3 * 1.852)
    return power_law(constant * links.length / (links.roughness**1.852 * links.diameter**4.871), 1.852)


def manning(links: Links, options: Options) -> Law:
    """Return the Chezy-Manning law. The roughness is Manning's n."""
    radius_ft = links.diameter / 4 / FOOT
    per_area = links.roughness / (1.49 * FOOT * links.area)
    return power_law(per_area**2 * links.length / radius_ft**1.333, 2.0)


def takakuwa(links: Links, options: Options) -> Law:
    """Return Takakuwa's law, Q = C·D^2.637·(h/L)^0.5124 in SI units. The roughness is C."""
    return power_law(links.length / (links.roughness * links.diameter**2.637) ** (1 / 0.5124), 1 / 0.5124)


def swamee_jain(reynolds: Floats | float, relative_roughness: Floats) -> tuple[Floats, Floats]:
    """Return the turbulent friction factor f of Swamee and Jain, and Re·df/dRe."""
    viscous = 5.74 / reynolds**0.9
    total = relative_roughness / 3.7 + viscous
    logarithm = np.log(total)
    factor = (np.log(10) / 2 / logarithm) ** 2
    return factor, 1.8 * factor * viscous / (total * logarithm)


def darcy_weisbach(links: Links, options: Options) -> Law:
    """Return the Darcy-Weisbach law for laminar, transitional and turbulent flow. The roughness is in m."""
    resistance = links.length / (2 * GRAVITY * links.diameter * links.area**2)
    reynolds_per_flow = links.diameter / (links.area * options.viscosity)
    relative_roughness = links.roughness / links.diameter
    laminar = 64 * resistance / reynolds_per_flow

    # In transitional flow, f is the cubic in t that matches the laminar and turbulent values and slopes. t runs from 0
    # at the laminar limit to 1 at the turbulent limit.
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
# The exponents (a, b) in h ∝ Q^a / D^b. Those of Darcy-Weisbach are approximate.
EXPONENTS = {
    "hazen_williams": (1.852, 4.871),
    "darcy_weisbach": (1.9, 5.0),
    "manning": (2.0, 5.333),
    "takakuwa": (1 / 0.5124, 2.637 / 0.5124),
}


def pipe_law(links: Links, options: Options) -> Law:
    """Return the law of friction plus minor loss, with the friction formula that `options` selects."""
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


def average_over_even_outflow(law: Law, middle_flow: Floats, outflow: Floats) -> tuple[Floats, Floats]:
    """Return the loss and slope of pipes whose `outflow` (m³/s) leaves evenly along their length.

    This is the pipeline method of Lee, Lyu and Hyun. The loss is the mean of `law` along the pipe, found by
    Gauss-Legendre quadrature. The law is not smooth where the flow reverses, so each side of that point is integrated
    separately.
    """
    turn = np.clip(0.5 + middle_flow / np.maximum(outflow, 1e-300), 0.0, 1.0)
    along, weights = (_POINTS[:, None] + 1) / 2, _WEIGHTS[:, None] / 2
    place = np.concatenate([along * turn, turn + along * (1 - turn)])
    share = np.concatenate([weights * turn, weights * (1 - turn)])
    loss, slope = law(middle_flow + (0.5 - place) * outflow)
    return (share * loss).sum(axis=0), (share * slope).sum(axis=0)
