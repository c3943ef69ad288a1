"""Demand from people: area × density × share served × use per person × peak factor."""

from __future__ import annotations

import numpy as np
import shapely

from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Bools, Floats, Ints, Texts, rank_within_groups, sum_by
from ...engine.network import DAY
from ...layers.layer import Layer
from ...layers.plane import Plane
from ...layers.shapes import find_dimensions, select_usable
from ...schema.fields import LITRE
from .attributes import read_not_negative
from .layout import Layout

HECTARE = 1e4  # m²
SAMPLES_ACROSS = 24  # the fewest sample points each way in a polygon
SAMPLE_STEP = 25.0  # m; the most between sample points, as long as they stay under MAX_SAMPLES
MAX_SAMPLES = 400_000
FAR_PEOPLE = 500.0  # m
PEOPLE_A_HOUSEHOLD = 2.5


def read_households(layer: Layer) -> Floats:
    """Return the households that each meter serves, which is one where it states none."""
    households = layer.numbers("households", wanted=not layer.native)
    return np.where(households > 0, households, 1.0)


def read_people(layer: Layer, plane: Plane, by_households: bool = False) -> Floats:
    """Return the people that the network serves in each feature, or NaN.

    With `by_households`, a layer that has no population at all gets one from its households.
    """
    people = layer.stated("population")
    areas = np.isnan(people) & (find_dimensions(layer.geometry) == 2) & layer.used & (not layer.native)
    if areas.any() and (layer.column("density") or "density" in layer.defaults):
        density = read_not_negative(layer, "density", np.nan, areas)[areas]
        people[areas] = density * shapely.area(plane.flatten(layer.geometry[areas], layer.frame.crs)) / HECTARE
        if not layer.known_unit("density"):
            _tell_of_density_unit(layer)
    people = layer.filled("population", people)
    if by_households and np.isnan(people).all() and layer.column("households"):
        people = PEOPLE_A_HOUSEHOLD * read_households(layer)
        cause = Message(
            "households and no demand or population, taken as {people:g} people a household", people=PEOPLE_A_HOUSEHOLD
        )
        layer.report(people > 0, "guessed_value", cause, Message("Give their demands, or TOTAL_DEMAND."), once=True)
    layer.hinder(people < 0, Message("a negative population"), layer.ask_to_correct("population"))
    if layer.native:
        return people
    served = read_not_negative(layer, "served", np.nan)
    if (np.isnan(served) & (people > 0)).any():
        layer.heed("served_share")
    if (served > 1).sum() > (served > 0).sum() / 2:
        served = served / 100
        cause = Message("the field {column} is read as percent", column=layer.field_name("served"))
        layer.remark("unit", cause, Message("Shares of 1 are read too."), "info")
    layer.fault(served > 1, Message("a share served that is more than all"), layer.ask_to_correct("served"))
    return np.asarray(people.clip(0) * np.where(np.isnan(served), layer.settings.served_share, served))


def _tell_of_density_unit(layer: Layer) -> None:
    column = layer.field_name("density")
    if layer.bare_units.name == "us":
        cause = Message("the field {column} is read as people an acre", column=column)
        cure = Message("For a square mile, give UNITS {layer}.density=/mi2.", layer=layer.name)
    else:
        cause = Message("the field {column} is read as people a hectare", column=column)
        cure = Message("For a square kilometre, give UNITS {layer}.density=/km2.", layer=layer.name)
    layer.remark("unit", cause, cure)


def compute_people_demand(layer: Layer, people: Floats) -> Floats:
    """Return the demand (m³/s) of each number of `people`, by USE_PER_PERSON and PEAK_FACTOR."""
    settings = layer.settings
    if ((people > 0) & layer.used).any():
        layer.heed("use_per_person")
        layer.heed("peak_factor")
    use = Amount(settings.use_per_person * LITRE / DAY, Quantity.DAILY_USE)
    cause = Message("a population and no demand, taken to use {use} a person", use=use)
    if settings.peak_factor != 1:
        cause = Message("{cause} times a peak factor of {factor:g}", cause=cause, factor=settings.peak_factor)
    layer.report(~np.isnan(people), "guessed_value", cause, Message("Set USE_PER_PERSON to change that."), once=True)
    return people * settings.use_per_person * settings.peak_factor * LITRE / DAY


def spread_population(layer: Layer, layout: Layout, serving: Bools) -> tuple[Floats, Floats]:
    """Return the people and the demand (m³/s) along each link. Each part of a polygon goes to its nearest pipe."""
    layer.used = select_usable(layer, layer.used, (2,), Message("a polygon"))
    people = read_people(layer, layout.plane)
    if np.isnan(people[layer.used]).all():
        layer.require("population", np.isnan(people), Message(", or give a density"))
    else:
        layer.report(
            np.isnan(people),
            "guessed_value",
            Message("no population, so taken as empty"),
            Message("Fill it, or a density."),
        )
    demand, count = compute_people_demand(layer, people), len(layout.links)
    rows, pipes = np.flatnonzero(layer.used & (people > 0)), np.flatnonzero(serving)
    if len(rows) and not len(pipes):
        layer.problems.add(
            Message("{label}: no pipe can serve them. Check TRUNK_MAINS and TRUNK_DIAMETER.", label=layer.title)
        )
    if not (len(rows) and len(pipes)):
        return np.zeros(count), np.zeros(count)

    points, owner = _sample_areas(shapely.make_valid(layout.plane.flatten(layer.geometry[rows], layer.frame.crs)))
    found, distance = shapely.STRtree(layout.flat[pipes]).query_nearest(points, return_distance=True)
    sample, link = found[0], pipes[found[1]]
    weight = 1 / (np.bincount(owner)[owner[sample]] * np.bincount(sample)[sample])  # pipes that tie share alike
    nearest = np.full(len(rows), np.inf)
    np.minimum.at(nearest, owner[sample], distance)
    far = nearest > FAR_PEOPLE
    cause = Message(
        "no pipe within {distance:,.0f}, and served by the nearest anyway", distance=Amount(FAR_PEOPLE, Quantity.LENGTH)
    )
    layer.report(rows[far], "far_customer", cause, Message("Leave out the areas that this network does not serve."))
    feature = rows[owner[sample]]
    return sum_by(link, people[feature] * weight, count), sum_by(link, demand[feature] * weight, count)


def _sample_areas(areas: Texts) -> tuple[Texts, Ints]:
    """Return an even grid of points in each area, with at least one point, and the area of each point."""
    corner, size = shapely.bounds(areas)[:, :2], np.diff(shapely.bounds(areas).reshape(-1, 2, 2), axis=1)[:, 0]
    across = np.maximum(np.ceil(size / SAMPLE_STEP), SAMPLES_ACROSS)
    across = np.ceil(across * min(1.0, np.sqrt(MAX_SAMPLES / across.prod(axis=1).sum()))).astype(int)
    owner, rank = np.repeat(np.arange(len(areas)), across.prod(axis=1)), rank_within_groups(across.prod(axis=1))
    cell = np.column_stack([rank % across[owner, 0], rank // across[owner, 0]])
    xy = corner[owner] + (cell + 0.5) * (size / across)[owner]
    shapely.prepare(areas)
    inside = shapely.contains_xy(areas[owner], xy)
    missed = np.setdiff1d(np.arange(len(areas)), owner[inside])
    points = np.append(shapely.points(xy[inside]), shapely.point_on_surface(areas[missed]))
    return points, np.append(owner[inside], missed)
