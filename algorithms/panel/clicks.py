"""What a click on the map makes of the question."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsPointXY, QgsProject, QgsVectorLayer

from ...tools.question import Place, Question
from .pointer import Pointer

Valve = tuple[str, Place]


def click_break(
    question: Question, ring: Sequence[Valve], pointer: Pointer, at: QgsPointXY, pipes: QgsVectorLayer, adding: bool
) -> Question | None:
    """Mark a valve of the `ring` as stuck or not, take a break away, or break a main. None is a click on nothing."""
    valves = [*ring, *question.stuck]
    to_valve, valve = pointer.nearest(at, [place for _, place in valves], pipes)
    to_break, broken = pointer.nearest(at, question.breaks, pipes)
    if valve >= 0 and to_valve <= to_break and not adding:
        return toggle_stuck(question, valves[valve])
    if broken >= 0 and len(question.breaks) > 1:
        return replace(question, breaks=question.breaks[:broken] + question.breaks[broken + 1 :])
    if place := pointer.on_a_pipe(at, pipes):
        return replace(question, breaks=(*question.breaks[: None if adding else 0], place))
    return None


def toggle_stuck(question: Question, valve: Valve) -> Question:
    others = tuple(each for each in question.stuck if each[0] != valve[0])
    return replace(question, stuck=(*others, valve) if others == question.stuck else others)


def toggle_switch(question: Question, parameter: str, name: str) -> Question:
    """Switch a valve or a pump, or put it back if it is switched already."""
    is_pump = parameter.endswith("pumps")
    others = tuple(each for each in question.switches if (each[0].endswith("pumps"), each[1]) != (is_pump, name))
    return replace(question, switches=(*others, (parameter, name)) if others == question.switches else others)


def reproject(question: Question, crs: str, pipes: QgsVectorLayer) -> Question:
    """Return a question whose places are in the CRS of that WKT with them in the CRS that the pipes have now."""
    source = QgsCoordinateReferenceSystem.fromWkt(crs)
    if not (source.isValid() and pipes.crs().isValid()) or source == pipes.crs():
        return question
    transform = QgsCoordinateTransform(source, pipes.crs(), QgsProject.instance())

    def move(place: Place) -> Place:
        point = transform.transform(QgsPointXY(*place))
        return point.x(), point.y()

    stuck = tuple((name, move(place)) for name, place in question.stuck)
    return replace(question, breaks=tuple(map(move, question.breaks)), stuck=stuck)
