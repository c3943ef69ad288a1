"""Reads the state of each feature: whether it is in service, whether it is open, and whether it can be operated."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.spelling import squash_text
from ...engine.arrays import Bools, Ints, Texts
from ...layers.layer import Layer
from ...schema.aliases import FIELDS
from ...schema.phrases import ANSWERS, HEALTH, LIFE, POSITION, Fact, is_understood, parse_facts, parse_field_facts
from ...schema.terms import name_term
from .discovery import discover_states, is_normal_position, report_unread_words

_NATIVE_FIELDS = ("status", "operable")  # a layer that Mainbreak made keeps its state in these fields alone
_MUST_BE_READ = ("status", "closed", "operable")  # if most codes in one of these fields are unknown, the run stops
_PRESENT_POSITION_FIELDS = ("position", "open")
_ANSWER = Fact.YES | Fact.NO
_EXAMPLES = {"status": "open, closed, stuck, abandoned", "position": "open, closed, stuck", "condition": "good, stuck"}


@dataclass(frozen=True, eq=False)
class States:
    """The state of each feature of one layer, from all of its columns together."""

    status: Texts  # open, closed, cv, fixed_open or inoperable
    operable: Bools
    has_position: Bools  # whether a column or DEFAULTS says that the feature is open or closed
    unread: Bools  # whether the feature has words that were not understood, which has been reported


@dataclass(frozen=True, eq=False)
class _Column:
    """What one column, read as `field`, says of each feature. `facts` holds `Fact` flags as integers."""

    field: str
    name: Any
    words: Texts
    facts: Ints

    def says(self, fact: Fact) -> Bools:
        """Return, by feature, whether the column states any of the flags in `fact`."""
        return np.asarray(self.facts & int(fact) != 0)

    @property
    def unknown(self) -> Bools:
        """By feature: whether its value has unknown words, and says nothing else but perhaps yes or no."""
        return np.asarray(self.facts & ~int(_ANSWER) == int(Fact.UNREAD))


def read_states(layer: Layer) -> States:
    """Read the state of every feature from all the columns that bear on it, and report what is in doubt.

    This also sets `layer.used`, so that later steps leave out the features that are not in service, and
    `layer.stuck`.
    """
    fields = [name for name in ANSWERS if name in FIELDS[layer.name] and (name in _NATIVE_FIELDS or not layer.native)]
    columns = [read_state_column(layer, field, name) for field in fields for name in layer.columns.all(field)]
    if not layer.native and layer.name not in ("customers", "population"):
        known = Fact(int(np.bitwise_or.reduce(_combine_facts(layer, columns), initial=0)))
        columns += [read_state_column(layer, *found) for found in discover_states(layer, known)]
    columns += _read_defaults(layer, fields, _combine_facts(layer, columns))

    def any_says(fact: Fact) -> Bools:
        return np.asarray(_combine_facts(layer, columns) & int(fact) != 0)

    out = any_says(Fact.OUT)
    for column in columns:
        _check_ambiguous_state(layer, column)
    if not layer.native:
        cause = Message("a status such as abandoned, planned or out of service, so kept out of the model")
        layer.report(out, "out_of_service", cause, Message("Correct the status of any that carries water."))
    if layer.name == "valves":
        cause = Message("the state closed, and a status such as abandoned, so taken not to stop any water")
        layer.report(
            out & any_says(Fact.CLOSED), "odd_value", cause, Message("If one is in a live main, call it stuck closed.")
        )
    layer.used = ~out
    for column in columns:
        _report_unknown_words(layer, column)
        _check_yes_no(layer, column)

    closed = _find_closed(layer, columns)
    stuck = layer.stuck = any_says(Fact.STUCK)
    # In a layer of nodes, a flag such as OPERABLE is meant for the valves and is seldom filled in for a pump. So
    # outside the pump layer, only a status, position or condition makes a feature's status inoperable.
    by_word = [each.says(Fact.STUCK) for each in columns if layer.name == "pumps" or each.field in _EXAMPLES]
    cases = [closed, any_says(Fact.ONE_WAY), any_says(Fact.FIXED_OPEN), np.any([stuck & False, *by_word], axis=0)]
    status = np.array(["open", "closed", "cv", "fixed_open", "inoperable"], object)[np.select(cases, [1, 2, 3, 4], 0)]
    if not layer.native:
        _report_condition(layer, any_says(Fact.PARTLY) & ~closed, any_says(Fact.AWKWARD))
        report_unread_words(layer, ~closed & ~stuck)
    return States(status, ~stuck, any_says(POSITION), any_says(Fact.UNREAD))


def read_state_column(layer: Layer, field: str, name: Any) -> _Column:
    """Read one column as `field`. Among values such as NC, OPEN or CLOSED, and with no YES, NO means normally open."""
    places, words = layer.worded(field, name, is_understood)
    spelt = set(map(squash_text, words))
    if ANSWERS[field][0] == Fact.OPEN and spelt & {"nc", "open", "closed"} and not spelt & {"y", "yes", "si"}:
        words = ["normally open" if squash_text(word) == "no" and field != "open" else word for word in words]
    facts = np.array([int(parse_field_facts(word, field)) for word in words])
    return _Column(field, name, np.array(words, object)[places], facts[places])


def _combine_facts(layer: Layer, columns: list[_Column]) -> Ints:
    """Return, by feature, the flags that any of the columns states."""
    return np.asarray(np.bitwise_or.reduce([np.zeros(len(layer), int), *(column.facts for column in columns)]))


def _read_defaults(layer: Layer, fields: list[str], said: Ints) -> list[_Column]:
    """Return the entries of DEFAULTS as extra columns.

    A default applies only to features of which no column has `said` anything on the same matter: position, life cycle
    or condition.
    """
    found = []
    for field in (field for field in fields if field in layer.defaults):
        facts = parse_field_facts(layer.defaults[field], field)
        matter = sum(int(each) for each in (POSITION, LIFE, HEALTH) if facts & each) or int(POSITION)
        if (silent := said & matter == 0).any():
            layer.heed("defaults", field)
            words = np.full(len(layer), layer.defaults[field], object)
            found.append(_Column(field, "DEFAULTS", words, silent * int(facts & ~_ANSWER)))
    return found


def _find_closed(layer: Layer, columns: list[_Column]) -> Bools:
    """Return, by feature, whether it is closed, and report the columns that disagree.

    The present position wins over the normal one. Where two columns disagree on the present position, closed wins.
    """
    closed_now, open_now, normally_closed = np.zeros((3, len(layer)), bool)
    for column in columns:
        if is_normal_position(column.name):
            normally_closed |= column.says(Fact.CLOSED)
            continue
        closed_now |= column.says(Fact.CLOSED)
        # A status column that closes nothing was probably filled in once and is not kept up, so its 'open' is ignored.
        if column.field in _PRESENT_POSITION_FIELDS or column.says(Fact.CLOSED).any():
            open_now |= column.says(Fact.OPEN)
    names = listing(column.name for column in columns if column.says(POSITION).any())
    cause = Message("fields that disagree on whether they are open ({fields}), so taken as closed", fields=names)
    layer.report(closed_now & open_now, "odd_value", cause, Message("Correct the one that is wrong."))
    cause = Message("a normal state of closed and a present one of open, so taken as open")
    layer.report(
        normally_closed & open_now & ~closed_now, "odd_value", cause, Message("Check that they are still open.")
    )
    return np.asarray(closed_now | (normally_closed & ~open_now))


def _report_unknown_words(layer: Layer, column: _Column) -> None:
    """Report the words of a column that were not understood.

    A few unknown words are passed over with a warning. If most of an essential column is unknown, the layer uses codes
    that the user must explain, and the run may stop.
    """
    field = column.field
    unknown = column.unknown & layer.used
    choices = _EXAMPLES.get(field, "true, false")

    def describe(rows: Bools) -> tuple[dict[str, Any], Message]:
        """Return what fills the gaps of a cause about the words of these features, and the cure."""
        unknown_words = list(dict.fromkeys(column.words[rows]))
        example = f"{layer.name}.{field}:{unknown_words[0]}={choices.partition(',')[0]}"
        cure = Message(
            "Use a word such as {choices}, or explain the word in WORDS, as in {example}.",
            choices=choices,
            example=example,
        )
        return {"field": name_term(field), "column": column.name, "words": listing(map(repr, unknown_words))}, cure

    if unknown.any():
        gaps, cure = describe(unknown)
        mostly = bool(unknown.sum() > (column.facts != 0).sum() / 2)
        essential = mostly and field in _MUST_BE_READ
        if essential and layer.columns.is_usual(field, column.name) and not layer.legend.has_codes(column.name):
            layer.fault(unknown, Message("an unknown {field} in the field {column} ({words})", **gaps), cure)
        else:
            cause = Message("an unknown {field} in the field {column} ({words}), which is passed over", **gaps)
            layer.report(unknown, "odd_value", cause, cure, once=mostly, leads=essential and layer.name != "customers")
    if (partly := column.says(Fact.UNREAD) & ~column.unknown).any():
        gaps, cure = describe(partly)
        cause = Message(
            "words that are not known in the {field} in the field {column} ({words}), so read by the others", **gaps
        )
        layer.report(partly, "odd_value", cause, cure)


def _check_yes_no(layer: Layer, column: _Column) -> None:
    """Object to a column of yes/no values that would close most of the layer.

    In a status, 1 is read as open and 0 as closed. If that closes most features, the column probably has codes of its
    own, or was never filled in.
    """
    by_answer = column.says(Fact.CLOSED) & column.says(_ANSWER)
    if by_answer.sum() <= max(len(layer) / 2, 2) or (layer.name, column.field) in layer.settings.words:
        return
    word = column.words[by_answer][0]
    meaning = "true" if column.field == "open" else "open"
    example = f"{layer.name}.{column.field}:{word}={meaning}"
    cure = Message("Say what it means in WORDS, as in {example}.", example=example)
    if column.field in ("status", "open") and layer.columns.is_usual(column.field, column.name):
        cause = Message(
            "'{word}' in the field {column}, which would close most of the layer", word=word, column=column.name
        )
        layer.fault(by_answer, cause, cure)
    else:
        cause = Message("'{word}' in the field {column}, which closes most of the layer", word=word, column=column.name)
        layer.report(by_answer, "odd_value", cause, cure, once=True, leads=True)


def _check_ambiguous_state(layer: Layer, column: _Column) -> None:
    """Stop the run if a valve's `state` of 0 could mean either closed or out of service.

    In Giswater a state of 0 means obsolete, and another field says whether the valve is closed. A layer that has no
    such other field may mean closed.
    """
    name = column.name
    if (layer.name, column.field, squash_text(str(name))) != ("valves", "in_service", "state"):
        return
    if layer.is_guessed("in_service", name) and not any(map(layer.column, ("status", "closed", "open", "position"))):
        layer.fault(
            np.array([parse_facts(word) == Fact.NO for word in column.words], bool),
            Message("a {column} that could mean closed, or out of service", column=name),
            Message("Set FIELDS to valves.status={column} or to valves.in_service={column}.", column=name),
        )


def _report_condition(layer: Layer, partly_open: Bools, awkward: Bools) -> None:
    """Report features that are partly open, and valves that a crew may find hard to shut."""
    cause = Message("a state of partly open, which is taken as fully open")
    layer.report(
        partly_open, "odd_value", cause, Message("To throttle the flow, give them as CONTROL_VALVES of the kind tcv.")
    )
    if "operable" in FIELDS[layer.name]:
        cause = Message("a condition such as buried, flooded or leaking, so a crew may fail to shut them")
        layer.report(
            awkward, "doubtful_valve", cause, Message("If they cannot be shut, set the field operable to false.")
        )
