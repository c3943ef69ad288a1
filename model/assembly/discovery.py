"""Recognises columns of states and of types by their values, where the name of the column is not one that we know."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
import pandas as pd

from ...base.errors import listing
from ...base.messages import Message
from ...base.spelling import fold_text, is_blank, split_words, squash_text
from ...engine.arrays import Bools
from ...layers.layer import Layer
from ...schema.aliases import FIELDS, list_spellings
from ...schema.phrases import LIFE, POSITION, Fact, is_understood, parse_facts
from ...schema.terms import name_term
from ...schema.words import ROLES, is_plain_type, recognise_role

MAX_WORDS = 40  # a column with more distinct values than this is not a list of codes
# The share of a column's values that must be understood; LIKELY applies where the heading hints at a state.
SURE, LIKELY = 0.8, 0.5
_OF_A_STATE = re.compile(r"stat|pos|open|clos|shut|cond|oper|life|etat|estado|zustand|상태|개폐")
# A column with such a heading describes another thing or another time, even if it says open, closed or hydrant.
_OF_ANOTHER_THING = re.compile(
    r"work|order|ticket|\bwo\b|insp|survey|proj|renew|replac|rehab|maint|\blid|cover|box|chamber|last|prev|\bold|orig|"
    r"design|near|\bloc|addr|street|road|name|remark|comment|\bnote|\bdir|turn|clock|zone|feed"
)
_OF_A_PLACE = re.compile(r"addr|street|road|name|\bloc|near|rue|calle")
_PADDING = {"valve", "vlv", "val", "v", "w", "water", "pipe", "main", "is", "flag", "flg", "yn", "y", "n", "ind"}
_FLAGS_BY_NAME = {"closed": "shut", "open": "opened", "operable": "", "broken": "stuck seized", "abandoned": "aband"}
_ALARMS = {
    "pipes": r"abandon|폐관",
    "valves": r"abandon|\bclosed\b|\bshut\b(?! ?off)|stuck|seized|inoperable|broken|"
    r"\bferm[eé]e?\b|cerrad|고장|폐쇄|닫힘",
}
_VALVE_ROLES = ROLES[ROLES.index("air_valve") : ROLES.index("valve") + 1]


def _find_candidates(layer: Layer) -> list[Any]:
    """Return the unread columns that have few enough distinct values to be lists of codes."""

    def is_a_list(column: pd.Series) -> bool:
        is_text = pd.api.types.infer_dtype(column, skipna=True) == "string"
        return (is_text or pd.api.types.is_numeric_dtype(column)) and 0 < column.nunique() <= MAX_WORDS

    spare = (column for column in layer.columns.spare() if not _OF_ANOTHER_THING.search(_split_heading(column)))
    return [column for column in spare if is_a_list(layer.frame[column])]


def _split_heading(column: Any) -> str:
    return " ".join(split_words(str(column)))


def _count_words(layer: Layer, field: str, column: Any, is_known: Any) -> dict[str, int]:
    """Count the features that have each word in a column, were it read as `field`. Blanks are left out."""
    places, words = layer.worded(field, column, is_known, trial=True)
    counts = pd.Series(np.bincount(places % len(words), minlength=len(words))).groupby(words).sum()
    return {word: count for word, count in counts.items() if count and not is_blank(word)}


def _share_with(counts_by_word: dict[str, int], words: list[str]) -> float:
    """Return the share of the counted features that have one of `words`."""
    return sum(map(counts_by_word.__getitem__, words)) / max(sum(counts_by_word.values()), 1)


def _adopt(layer: Layer, field: str, column: Any, words: list[str]) -> None:
    """Read `column` as `field` from now on, and tell the user which `words` led to the guess."""
    layer.columns.adopt(field, column)
    cause = Message(
        "the field {column} is taken as the {field}, by its values ({words})",
        column=column,
        field=name_term(field),
        words=listing(map(repr, words)),
    )
    cure = Message(
        "To be sure, name it in FIELDS; to read none, set {layer}.{field}= there.", layer=layer.name, field=field
    )
    layer.remark("guessed_value", cause, cure)


def discover_states(layer: Layer, known: Fact) -> list[tuple[str, Any]]:
    """Adopt the unread columns that hold states, and return each as a pair of field and column.

    `known` is everything that the columns with recognised names say. A column of status words is adopted only if it
    adds to that, or if its heading hints at a state and it closes something.
    """
    found = []
    for column in _find_candidates(layer):
        counts_by_word = _count_words(layer, "status", column, is_understood)
        field, words = (
            _try_as_flag(layer, column, counts_by_word)
            or _try_as_status(layer, column, counts_by_word, known)
            or ("", [])
        )
        if field and field not in layer.columns.mapped and layer.columns.mapped.get("status") != "":
            _adopt(layer, field, column, words)
            found.append((field, column))
    return found


def _try_as_flag(layer: Layer, column: Any, counts_by_word: dict[str, int]) -> tuple[str, list[str]] | None:
    """Return the field and the words of a yes/no column with a name such as VLV_CLOSED, or None for another column."""
    name = "".join(word for word in split_words(str(column)) if word not in _PADDING)
    names = name, re.sub("^(is|vlv|valve)|(flag|yn)$", "", name)
    answers = [word for word in counts_by_word if parse_facts(word) in (Fact.YES, Fact.NO)]
    for field in FIELDS[layer.name].keys() & _FLAGS_BY_NAME:
        usual = list_spellings(f"{field} {_FLAGS_BY_NAME[field]} {FIELDS[layer.name][field]}")
        if set(names) & set(usual) and _share_with(counts_by_word, answers) >= SURE:
            return field, answers
    return None


def _try_as_status(
    layer: Layer, column: Any, counts_by_word: dict[str, int], known: Fact
) -> tuple[str, list[str]] | None:
    """Return the field and the words of a column with values such as 'open' or 'abandoned', or None to leave it."""
    hinted = bool(_OF_A_STATE.search(squash_text(str(column))))
    letters = hinted or {"o", "c"} == set(map(squash_text, counts_by_word))
    plain = [word for word in counts_by_word if not parse_facts(word) & (Fact.UNREAD | Fact.YES | Fact.NO)]
    plain = [word for word in plain if letters or len(squash_text(word)) > 2 or not word.isascii()]
    if _share_with(counts_by_word, plain) < (LIKELY if hinted else SURE):
        return None
    said = Fact.NONE
    for word in plain:
        said |= parse_facts(word)
    # A column that only says 'Planned' or 'Closed' here and there may be about anything.
    if not (hinted or said & (Fact.OPEN | Fact.LIVE | Fact.WORKS)):
        return None
    shut = [word for word in plain if parse_facts(word) & Fact.CLOSED]
    named = known & POSITION and layer.columns.mapped.keys() & {"status", "position", "open", "closed"}
    if shut and (named or sum(map(counts_by_word.__getitem__, shut)) > max(len(layer) / 2, 2)):
        return None
    is_valve = "operable" in FIELDS[layer.name]
    new_facts = said & (Fact.STUCK | Fact.AWKWARD) if is_valve else Fact.NONE
    new_facts |= said & Fact.OUT if not known & LIFE else Fact.NONE
    if (
        not known & POSITION
        or is_normal_position(column)
        or all(map(is_normal_position, _find_position_columns(layer)))
    ):
        new_facts |= said & POSITION if is_valve else said & Fact.CLOSED
    if not new_facts and not (hinted and said & Fact.CLOSED):
        return None
    if said & POSITION or "condition" not in FIELDS[layer.name] or said & Fact.OUT:
        return ("position" if is_valve and "status" in layer.columns.mapped else "status"), plain
    return "condition", plain


def _find_position_columns(layer: Layer) -> list[Any]:
    """Return the columns already read as open or closed. With none, the list holds one empty name."""
    return [column for field in ("position", "open", "closed") for column in layer.columns.all(field)] or [""]


def is_normal_position(column: Any) -> bool:
    """Return whether a column's name says that it holds a valve's normal position, and not its present one."""
    return bool(re.search("norm|usual|default|상시|평상", squash_text(str(column))))


def discover_types(layer: Layer) -> None:
    """Adopt the unread columns whose values are types of feature, such as 'gate valve' or 'tank'.

    The valve layer may gain several such columns. Any other layer gains one only if it has no type column yet.
    """
    wanted = _VALVE_ROLES if layer.name in ("valves", "control_valves") else ROLES[:-1]
    if "kind" in layer.columns.mapped or (layer.name != "valves" and layer.column("kind")):
        return
    for column in _find_candidates(layer):
        counts_by_word = _count_words(layer, "kind", column, recognise_role)
        typed = [word for word in counts_by_word if recognise_role(word) in wanted]
        plain = [word for word in counts_by_word if is_plain_type(word)]
        roles = set(map(recognise_role, typed))
        if layer.name == "nodes" and "junction" not in roles:  # a zone may be called Tank or Reservoir
            continue
        if layer.column("kind") and roles <= {"valve"}:
            continue
        if (
            typed
            and _share_with(counts_by_word, plain) >= LIKELY
            and (len(roles) > 1 or _share_with(counts_by_word, typed) >= SURE)
        ):
            _adopt(layer, "kind", column, typed)


def report_unread_words(layer: Layer, taken_as_sound: Bools) -> None:
    """Warn of remarks such as 'stuck closed' in columns that are not read.

    Only the features in `taken_as_sound`, which were read as open and operable, are reported.
    """
    for column in layer.columns.spare() if layer.name in _ALARMS else ():
        values = layer.frame[column]
        if pd.api.types.infer_dtype(values, skipna=True) != "string" or _OF_A_PLACE.search(fold_text(str(column))):
            continue
        alarming = [text for text in values.dropna().unique() if re.search(_ALARMS[layer.name], text.lower())]
        if (rows := values.isin(alarming).to_numpy() & taken_as_sound & layer.used).any():
            cause = Message(
                "words such as '{words}' in the field {column}, which is not read",
                words=values[rows].iloc[0][:60],
                column=column,
            )
            cure = Message(
                "If that is how they stand, correct their status, or set FIELDS to {layer}.status={column}.",
                layer=layer.name,
                column=column,
            )
            layer.report(rows, "odd_value", cause, cure)
