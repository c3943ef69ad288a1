"""Demand from people: area × density × share served × use per person × peak factor."""

from __future__ import annotations

import numpy as np
import shapely

from ...base.messages import Message
from ...engine.arrays import Bools, Floats, Ints, Texts, ranks_within, sum_by
from ...engine.network import DAY
from ...layers.layer import Layer
from ...layers.plane import Plane
from ...layers.shapes import dimensions_of, usable
from ...schema.fields import LITRE
from .attributes import not_negative
from .layout import Layout

HECTARE = 1e4
SAMPLES_ACROSS = 24  # at least this many each way in a polygon
SAMPLE_STEP = 25.0  # m; and no further apart than this, while they stay under the limit
MAX_SAMPLES = 400_000
FAR_PEOPLE = 500.0  # m
PEOPLE_A_HOUSEHOLD = 2.5


def households_in(layer: Layer) -> Floats:
    """A meter that states none serves one."""
    households = layer.numbers("households", wanted=not layer.native)
    return np.where(households > 0, households, 1.0)


def people_in(layer: Layer, plane: Plane, by_households: bool = False) -> Floats:
    """The people that the network serves in each feature, or NaN. They may be guessed `by_households`."""
    people = layer.stated("population")
    areas = np.isnan(people) & (dimensions_of(layer.geometry) == 2) & layer.used & (not layer.native)
    if areas.any() and (layer.column("density") or "density" in layer.defaults):
        density = not_negative(layer, "density", np.nan, areas)[areas]
        people[areas] = density * shapely.area(plane.flatten(layer.geometry[areas], layer.frame.crs)) / HECTARE
        if not layer.unit("density"):
            cause = f"the field {layer.field_name('density')} is read as people a hectare"
            layer.remark("unit", cause, f"For a square kilometre, give UNITS {layer.name}.density=/km2.")
    people = layer.filled("population", people)
    if by_households and np.isnan(people).all() and layer.column("households"):
        people = PEOPLE_A_HOUSEHOLD * households_in(layer)
        cause = f"households and no demand or population, taken as {PEOPLE_A_HOUSEHOLD:g} people a household"
        layer.report(people > 0, "guessed_value", cause, "Give their demands, or TOTAL_DEMAND.", once=True)
    layer.hinder(people < 0, "a negative population", f"Correct the field {layer.field_name('population')}.")
    if layer.native:
        return people
    served = not_negative(layer, "served", np.nan)
    if (np.isnan(served) & (people > 0)).any():
        layer.heed("served_share")
    if (served > 1).sum() > (served > 0).sum() / 2:
        served = served / 100
        layer.remark(
            "unit", f"the field {layer.field_name('served')} is read as percent", "Shares of 1 are read too.", "info"
        )
    layer.fault(
        served > 1,
        Message("a share served that is more than all"),
        Message("Correct the field {field_name}.", field_name=layer.field_name("served")),
    )
    return np.asarray(people.clip(0) * np.where(np.isnan(served), layer.settings.served_share, served))


def demand_of(layer: Layer, people: Floats) -> Floats:
    settings = layer.settings
    if ((people > 0) & layer.used).any():
        layer.heed("use_per_person")
        layer.heed("peak_factor")
    peak = f" times a peak factor of {settings.peak_factor:g}" if settings.peak_factor != 1 else ""
    cause = f"a population and no demand, taken to use {settings.use_per_person:g} L a person a day{peak}"
    layer.report(~np.isnan(people), "guessed_value", cause, "Set USE_PER_PERSON to change that.", once=True)
    return people * settings.use_per_person * settings.peak_factor * LITRE / DAY


def spread_population(layer: Layer, layout: Layout, serving: Bools) -> tuple[Floats, Floats]:
    """The people and the demand along each link. The ground of a polygon is served by the pipe nearest to it."""
    layer.used = usable(layer, layer.used, (2,), "a polygon")
    people = people_in(layer, layout.plane)
    if np.isnan(people[layer.used]).all():
        layer.require("population", np.isnan(people), ", or give a density")
    else:
        layer.report(np.isnan(people), "guessed_value", "no population, so taken as empty", "Fill it, or a density.")
    demand, count = demand_of(layer, people), len(layout.links)
    rows, pipes = np.flatnonzero(layer.used & (people > 0)), np.flatnonzero(serving)
    if len(rows) and not len(pipes):
        layer.problems.add(
            Message("{label}: no pipe can serve them. Check TRUNK_MAINS and TRUNK_DIAMETER.", label=layer.label)
        )
    if not (len(rows) and len(pipes)):
        return np.zeros(count), np.zeros(count)

    points, owner = _samples(shapely.make_valid(layout.plane.flatten(layer.geometry[rows], layer.frame.crs)))
    found, distance = shapely.STRtree(layout.flat[pipes]).query_nearest(points, return_distance=True)
    sample, link = found[0], pipes[found[1]]
    weight = 1 / (np.bincount(owner)[owner[sample]] * np.bincount(sample)[sample])  # pipes that tie share alike
    nearest = np.full(len(rows), np.inf)
    np.minimum.at(nearest, owner[sample], distance)
    far = nearest > FAR_PEOPLE
    cause, cure = f"no pipe within {FAR_PEOPLE:g} m", "Leave out the areas that this network does not serve."
    layer.report(rows[far], "far_customer", f"{cause}, and served by the nearest anyway", cure)
    return sum_by(link, people[rows][owner[sample]] * weight, count), sum_by(
        link, demand[rows][owner[sample]] * weight, count
    )


def _samples(areas: Texts) -> tuple[Texts, Ints]:
    """An even grid of points in each area, with at least one."""
    corner, size = shapely.bounds(areas)[:, :2], np.diff(shapely.bounds(areas).reshape(-1, 2, 2), axis=1)[:, 0]
    across = np.maximum(np.ceil(size / SAMPLE_STEP), SAMPLES_ACROSS)
    across = np.ceil(across * min(1.0, np.sqrt(MAX_SAMPLES / across.prod(axis=1).sum()))).astype(int)
    owner, rank = np.repeat(np.arange(len(areas)), across.prod(axis=1)), ranks_within(across.prod(axis=1))
    cell = np.column_stack([rank % across[owner, 0], rank // across[owner, 0]])
    xy = corner[owner] + (cell + 0.5) * (size / across)[owner]
    shapely.prepare(areas)
    inside = shapely.contains_xy(areas[owner], xy)
    missed = np.setdiff1d(np.arange(len(areas)), owner[inside])
    return np.append(shapely.points(xy[inside]), shapely.point_on_surface(areas[missed])), np.append(
        owner[inside], missed
    )
