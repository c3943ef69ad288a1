"""Columns of states and of types that are known by their values, where their names say nothing to us."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
import pandas as pd

from ...base.errors import listing
from ...base.messages import Message
from ...base.spelling import folded, is_blank, squashed, words_in
from ...engine.arrays import Bools
from ...layers.layer import Layer
from ...schema.aliases import FIELDS, spelled
from ...schema.phrases import LIFE, POSITION, Fact, facts_in, is_understood
from ...schema.words import ROLES, is_plain_type, role_of

MAX_WORDS = 40  # a column with more is no list of codes
SURE, LIKELY = 0.8, 0.5  # the share of its values that must be known; the second where its heading hints at a state
_OF_A_STATE = re.compile(r"stat|pos|open|clos|shut|cond|oper|life|etat|estado|zustand|상태|개폐")
# Such a column tells of something else, or of another time, though it may say open, closed or hydrant.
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


def _candidates(layer: Layer) -> list[Any]:
    def is_a_list(column: pd.Series) -> bool:
        is_text = pd.api.types.infer_dtype(column, skipna=True) == "string"
        return (is_text or pd.api.types.is_numeric_dtype(column)) and 0 < column.nunique() <= MAX_WORDS

    spare = (column for column in layer.columns.spare() if not _OF_ANOTHER_THING.search(_heading(column)))
    return [column for column in spare if is_a_list(layer.frame[column])]


def _heading(column: Any) -> str:
    return " ".join(words_in(str(column)))


def _tally(layer: Layer, field: str, column: Any, is_known: Any) -> dict[str, int]:
    """How many features have each word that is not blank."""
    places, words = layer.worded(field, column, is_known, trial=True)
    counts = pd.Series(np.bincount(places % len(words), minlength=len(words))).groupby(words).sum()
    return {word: count for word, count in counts.items() if count and not is_blank(word)}


def _share(tally: dict[str, int], words: list[str]) -> float:
    return sum(map(tally.__getitem__, words)) / max(sum(tally.values()), 1)


def _adopt(layer: Layer, field: str, column: Any, words: list[str]) -> None:
    layer.columns.adopt(field, column)
    cause = Message(
        "the field {column} is taken as the {field}, by its values ({words})",
        column=column,
        field=field,
        words=listing(map(repr, words)),
    )
    cure = Message(
        "To be sure, name it in FIELDS; to read none, set {layer}.{field}= there.", layer=layer.name, field=field
    )
    layer.remark("guessed_value", cause, cure)


def discover_states(layer: Layer, known: Fact) -> list[tuple[str, Any]]:
    """The fields and columns that tell what the columns with known names, which say `known`, do not."""
    found = []
    for column in _candidates(layer):
        tally = _tally(layer, "status", column, is_understood)
        field, words = _as_a_flag(layer, column, tally) or _as_a_status(layer, column, tally, known) or ("", [])
        if field and field not in layer.columns.mapped and layer.columns.mapped.get("status") != "":
            _adopt(layer, field, column, words)
            found.append((field, column))
    return found


def _as_a_flag(layer: Layer, column: Any, tally: dict[str, int]) -> tuple[str, list[str]] | None:
    """One such as VLV_CLOSED, with yes and no in it."""
    name = "".join(word for word in words_in(str(column)) if word not in _PADDING)
    names = name, re.sub("^(is|vlv|valve)|(flag|yn)$", "", name)
    answers = [word for word in tally if facts_in(word) in (Fact.YES, Fact.NO)]
    for field in FIELDS[layer.name].keys() & _FLAGS_BY_NAME:
        usual = spelled(f"{field} {_FLAGS_BY_NAME[field]} {FIELDS[layer.name][field]}")
        if set(names) & set(usual) and _share(tally, answers) >= SURE:
            return field, answers
    return None


def _as_a_status(layer: Layer, column: Any, tally: dict[str, int], known: Fact) -> tuple[str, list[str]] | None:
    hinted = bool(_OF_A_STATE.search(squashed(str(column))))
    letters = hinted or {"o", "c"} == set(map(squashed, tally))
    plain = [word for word in tally if not facts_in(word) & (Fact.UNREAD | Fact.YES | Fact.NO)]
    plain = [word for word in plain if letters or len(squashed(word)) > 2 or not word.isascii()]
    if _share(tally, plain) < (LIKELY if hinted else SURE):
        return None
    said = Fact.NONE
    for word in plain:
        said |= facts_in(word)
    # A column that only says 'Planned' or 'Closed' here and there may be about anything.
    if not (hinted or said & (Fact.OPEN | Fact.LIVE | Fact.WORKS)):
        return None
    shut = [word for word in plain if facts_in(word) & Fact.CLOSED]
    named = known & POSITION and layer.columns.mapped.keys() & {"status", "position", "open", "closed"}
    if shut and (named or sum(map(tally.__getitem__, shut)) > max(len(layer) / 2, 2)):
        return None
    is_valve = "operable" in FIELDS[layer.name]
    news = said & (Fact.STUCK | Fact.AWKWARD) if is_valve else Fact.NONE
    news |= said & Fact.OUT if not known & LIFE else Fact.NONE
    if not known & POSITION or is_about_normal(column) or all(map(is_about_normal, _position_columns(layer))):
        news |= said & POSITION if is_valve else said & Fact.CLOSED
    if not news and not (hinted and said & Fact.CLOSED):
        return None
    if said & POSITION or "condition" not in FIELDS[layer.name] or said & Fact.OUT:
        return ("position" if is_valve and "status" in layer.columns.mapped else "status"), plain
    return "condition", plain


def _position_columns(layer: Layer) -> list[Any]:
    return [column for field in ("position", "open", "closed") for column in layer.columns.all(field)] or [""]


def is_about_normal(column: Any) -> bool:
    """Whether a column tells how a valve should stand, and not how it stands now."""
    return bool(re.search("norm|usual|default|상시|평상", squashed(str(column))))


def discover_types(layer: Layer) -> None:
    """A layer of valves may have several such columns. Any other gets one only if it has none."""
    wanted = _VALVE_ROLES if layer.name in ("valves", "control_valves") else ROLES[:-1]
    if "kind" in layer.columns.mapped or (layer.name != "valves" and layer.column("kind")):
        return
    for column in _candidates(layer):
        tally = _tally(layer, "kind", column, role_of)
        typed = [word for word in tally if role_of(word) in wanted]
        plain = [word for word in tally if is_plain_type(word)]
        roles = set(map(role_of, typed))
        if layer.name == "nodes" and "junction" not in roles:  # a zone may be called Tank or Reservoir
            continue
        if layer.column("kind") and roles <= {"valve"}:
            continue
        if typed and _share(tally, plain) >= LIKELY and (len(roles) > 1 or _share(tally, typed) >= SURE):
            _adopt(layer, "kind", column, typed)


def tell_of_unread_words(layer: Layer, taken_as_sound: Bools) -> None:
    """A remark such as 'stuck closed', in a column that is not read."""
    for column in layer.columns.spare() if layer.name in _ALARMS else ():
        values = layer.frame[column]
        if pd.api.types.infer_dtype(values, skipna=True) != "string" or _OF_A_PLACE.search(folded(str(column))):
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
