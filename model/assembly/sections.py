"""The sections of a skeleton's merged pipes, each with its own diameter, roughness, minor loss and demand.

A section here is a stretch of a merged pipe, and not a valve segment. The table `sections` is always metric.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ...base.messages import Message
from ...base.names import Namer
from ...base.typed_values import to_text
from ...engine.arrays import Floats, Ints, Texts, rank_within_groups, sum_by
from ...engine.hydraulics.headloss import EXPONENTS, FRICTION
from ...engine.hydraulics.laws import TYPICAL_VELOCITY
from ...engine.network import Links, Network, Nodes, Options, Status
from ...layers.layer import Tables, find_id_rows
from ...layers.lineage import Lineage
from ...layers.lines import Lines
from ...layers.tables import read_numbers, round_off_noise
from ...schema.fields import TO_SI, roughness_to_si
from .layout import Layout

_NUMBERS = ("length", "diameter", "roughness", "minor_loss", "demand")
_ROUGHNESS_POWERS = {"hazen_williams": -1.852, "manning": 2.0, "takakuwa": -EXPONENTS["takakuwa"][0]}


def _measure_column(name: str, headloss: str) -> float:
    """Return what 1 in a column of the table is in SI."""
    return roughness_to_si(headloss) if name == "roughness" else TO_SI.get(name, 1.0)


def merge_sections(sections: Links, pipe: Ints, options: Options) -> Links:
    """Return one plain pipe for each run of sections, which `pipe` numbers.

    The pipe has the diameter of its longest section, and a roughness that gives the head loss of them all.
    """
    by_length = np.lexsort((-np.round(sections.length, 6), pipe))
    lead = sections.take(by_length[np.unique(pipe[by_length], return_index=True)[1]])
    total = replace(lead, length=sum_by(pipe, sections.length, 0), demand=sum_by(pipe, sections.demand, 0))
    several, flow, law = np.bincount(pipe) > 1, TYPICAL_VELOCITY * lead.area, FRICTION[options.headloss]
    with np.errstate(invalid="ignore", divide="ignore"):
        ratio = np.bincount(pipe, law(sections, options)(flow[pipe])[0]) / law(total, options)(flow)[0]
        roughness = lead.roughness * ratio ** (1 / _ROUGHNESS_POWERS.get(options.headloss, np.inf))
        minor_loss = np.bincount(pipe, sections.minor_loss / sections.diameter**4) * lead.diameter**4
    return replace(
        total,
        roughness=np.where(several, roughness, lead.roughness),
        minor_loss=np.where(several, minor_loss, lead.minor_loss),
    )


def list_section_rows(
    ids: Texts, sections: Links, finish: Floats, elevation: Floats, headloss: str
) -> list[dict[str, Any]]:
    """Return the rows of the table `sections`.

    Each section ends at the share `finish` of its pipe's line, where the ground has the `elevation` (m).
    """
    columns = {name: round_off_noise(getattr(sections, name) / _measure_column(name, headloss)) for name in _NUMBERS}
    columns = {"pipe": ids, **columns, "pattern": sections.pattern, "finish": finish, "elevation": elevation}
    return [dict(zip(columns, row)) for row in zip(*(values.tolist() for values in columns.values()))]


def expand_sections(layout: Layout, tables: Tables, stored: Network) -> None:
    """Turn each merged pipe into a link for each of its sections, unless the pipe has been edited since."""
    links, rows, options = layout.links, tables.get("sections", []), stored.options
    link = find_id_rows(links.id, np.array([to_text(row["pipe"]) for row in rows], object))
    rows = [rows[place] for place in np.argsort(link, kind="stable") if link[place] >= 0]
    if not rows or not layout.inputs.pipes.native:
        return
    link = np.sort(link[link >= 0])
    numbers: dict[str, Any] = {
        name: read_numbers(rows, name, "sections") * _measure_column(name, options.headloss) for name in _NUMBERS
    }
    sections = replace(links.take(link), pattern=np.array([to_text(row["pattern"]) for row in rows], object), **numbers)
    merged, pipe = np.unique(link, return_inverse=True)
    expected = merge_sections(sections, pipe, options)
    same = np.all(
        [np.isclose(getattr(expected, name), getattr(links, name)[merged], 1e-5, 1e-12) for name in _NUMBERS], axis=0
    )
    cure = Message("To keep the sections, make the change in the whole network, and skeletonize it again.")
    layout.report_links(
        merged[~same], "odd_value", Message("values that differ from their sections', so taken as plain pipes"), cure
    )
    finish, elevation = (read_numbers(rows, name, "sections")[same[pipe]] for name in ("finish", "elevation"))
    _split(layout, link[same[pipe]], sections.take(same[pipe]), finish, elevation)


def _split(layout: Layout, link: Ints, sections: Links, finish: Floats, elevation: Floats) -> None:
    """Replace the merged links by their `sections`, with a new node between each section and the next."""
    links, lineage = layout.links, layout.link_lineage
    count = np.maximum(np.bincount(link, minlength=len(links)), 1)
    first, parent = np.cumsum(count) - count, np.repeat(np.arange(len(links)), count)
    rank = rank_within_groups(np.bincount(link))
    rows, inner = first[link] + rank, rank < count[link] - 1
    pieces, begin = links.take(parent), np.where(rank > 0, np.roll(finish, 1), 0.0)
    for name in (*_NUMBERS, "pattern"):
        getattr(pieces, name)[rows] = getattr(sections, name)
    pieces.status[rows[rank > 0]] = Status.OPEN
    pieces.end[rows[inner]] = pieces.start[rows[inner] + 1] = len(layout.nodes) + np.arange(inner.sum())

    namer, flat = Namer(layout.nodes.id.tolist()), Lines(layout.flat, layout.flat)
    ids = [namer(name, f"_s{number + 1}") for name, number in zip(links.id[link[inner]], rank[inner])]
    layout.nodes = layout.nodes.followed_by(Nodes.of(len(ids), id=ids, elevation=elevation[inner], inserted=True))
    layout.xy = np.concatenate([layout.xy, flat.coordinates(link[inner], finish[inner])])
    layout.height = np.append(layout.height, np.full(len(ids), np.nan))
    lines, flat_lines = (along.stretches(link, begin, finish) for along in (Lines(layout.lines, layout.flat), flat))
    layout.links, layout.lines, layout.flat, layout.drawn = (
        pieces,
        *(each[parent] for each in (layout.lines, layout.flat, layout.drawn)),
    )
    layout.lines[rows], layout.flat[rows], layout.drawn[rows] = lines, flat_lines, flat_lines
    spread: Lineage = lineage.take(np.repeat(np.arange(len(lineage)), count[lineage.part]))
    layout.link_lineage = replace(spread, part=first[spread.part] + rank_within_groups(count[lineage.part]))
