"""Interprets the phrases in status fields, such as 'Stuck closed' or 'Existing - Abandoned'.

Every word of a phrase counts: a word that is not understood is flagged, and is never silently dropped.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from enum import IntFlag, auto
from functools import lru_cache

from ..base.spelling import is_blank, split_words, squash_text


class Fact(IntFlag):
    """What a phrase says about a feature. One phrase may state several facts.

    Examples
    --------
    >>> parse_facts("Stuck closed") == Fact.STUCK | Fact.CLOSED
    True
    """

    NONE = 0
    OPEN = auto()
    CLOSED = auto()
    PARTLY = auto()  # neither fully open nor closed
    WORKS = auto()
    STUCK = auto()  # the valve cannot be turned, or cannot be found
    AWKWARD = auto()  # the valve may be hard to reach, or may not shut tight
    LIVE = auto()
    OUT = auto()  # abandoned, planned or out of service
    ONE_WAY = auto()
    FIXED_OPEN = auto()
    NORMALLY_OPEN = auto()
    NORMALLY_CLOSED = auto()
    YES = auto()  # what yes and no mean depends on the field: see ANSWERS
    NO = auto()
    UNREAD = auto()  # some or all of the words are not known


POSITION = Fact.OPEN | Fact.CLOSED
LIFE = Fact.LIVE | Fact.OUT
HEALTH = Fact.WORKS | Fact.STUCK
YES = "true t yes y 1 -1 oui vrai si verdadero ja 예 가능 是"
NO = "false f no n 0 non faux falso nein 아니오 불가 否"
# By field: the facts that a yes and a no state in that field.
ANSWERS = {
    **dict.fromkeys(("status", "position", "open"), (Fact.OPEN, Fact.CLOSED)),
    "closed": (Fact.CLOSED, Fact.OPEN),
    "in_service": (Fact.LIVE, Fact.OUT),
    "abandoned": (Fact.OUT, Fact.LIVE),
    "operable": (Fact.WORKS, Fact.STUCK),
    "broken": (Fact.STUCK, Fact.WORKS),
    "condition": (Fact.UNREAD, Fact.UNREAD),
}


def _index_phrases(phrases: dict[Fact, str]) -> dict[str, Fact]:
    """Return the fact of each normalised phrase, from lists of phrases by fact. In a list, _ joins a phrase's words."""
    return {squash_text(phrase): fact for fact, listed in phrases.items() for phrase in listed.split()}


_PHRASES = _index_phrases(
    {
        Fact.OPEN: "open opened opn ouvert ouverte abierto abierta aberto aberta aperto aperta offen geoffnet "
        "열림 개방 열린 열려 开启 打开",
        Fact.CLOSED: "closed close clsd shut shut_off shutoff off valved_off ferme fermee cerrado cerrada fechado "
        "fechada chiuso chiusa geschlossen 닫힘 닫힌 닫혀 폐쇄 잠김 차단 정지 关闭",
        Fact.PARTLY: "partly partially partial part half throttled throttling cracked_open entrouvert entrouverte "
        "partiellement parcialmente entreabierta 반개 반개방 부분개방 일부개방 부분 일부 半开",
        Fact.NORMALLY_OPEN: "normally_open normal_open usually_open normalement_ouverte normalmente_abierta 상시개방",
        Fact.NORMALLY_CLOSED: "normally_closed normal_closed usually_closed normally_shut normalement_fermee "
        "normalmente_cerrada nc 상시폐쇄",
        Fact.WORKS: "operable ok okay working works good fair excellent satisfactory average normal manoeuvrable "
        "maniobrable bon bueno 양호 보통",
        Fact.WORKS | Fact.LIVE: "operational operating operative functional functioning operativo operativa 정상",
        Fact.STUCK: "stuck broken broke seized frozen jammed faulty failed defective inoperable inoperative inop "
        "unoperable unusable out_of_order not_closing not_shutting not_turning not_found not_located missing lost "
        "inaccessible no_access spins stripped sheared bloque bloquee grippe grippee casse cassee defectueux "
        "defectueuse en_panne introuvable averiado averiada roto rota atascado atascada bloqueado bloqueada defekt "
        "do_not_operate no_funciona 고장 고착 파손 작동불가 조작불가 조작불능 작동불능 故障 损坏",
        Fact.AWKWARD: "buried paved paved_over covered flooded silted leaking leaks leaky passing stiff hard_to_turn "
        "poor bad damaged needs_repair under_repair doubtful enterre enterree enterrada 매몰 침수 누수 불량",
        Fact.LIVE: "active in_service service in_use used existing exists live current constructed as_built built "
        "installed commissioned running en_service actif activo activa en_servicio in_betrieb 사용 사용중 운영 운영중 "
        "가동 在用",
        Fact.OUT: "duplicate abandoned abandon abn aband abnd inactive retired removed decommissioned disused unused "
        "disconnected demolished obsolete out_of_service out_of_use oos planned planified proposed projected future "
        "under_construction abandonne abandonnee desaffecte desaffectee detruit detruite hors_service projet projete "
        "projetee fictif fictive abandonado abandonada fuera_de_servicio obsoleto retirado retirada baja planificado "
        "planificada proyectado proyectada stillgelegt "
        "aip 폐관 폐기 폐지 철거 미사용 사용안함 사용중지 계획 공사중 废弃 规划",
        Fact.ONE_WAY: "cv check check_valve",
        Fact.FIXED_OPEN: "fixed_open",
        # These add nothing to the words beside them.
        Fact.NONE: "valve vanne valvula 밸브 pipe main is it and but or in place the position state status fully full "
        "currently now presently permanently temporarily temporary temp seasonal seasonally boundary zone dma left "
        "kept locked very condition turned taken from stem spindle et en y 상태 됨 있음",
    }
)
# These words are too short to be trusted among other words, so they count only as a whole value.
_ALONE = _index_phrases(
    {
        Fact.OPEN: "o on op 개 开",
        Fact.CLOSED: "c nc cl cls 폐 关",
        Fact.YES: YES,
        Fact.NO: NO,
    }
)
_MAX_PHRASE_WORDS = 4  # the most words in a known phrase
_OPPOSITES = {
    Fact.OPEN: Fact.CLOSED,
    Fact.CLOSED: Fact.OPEN,
    Fact.LIVE: Fact.OUT,
    Fact.OUT: Fact.LIVE,
    Fact.WORKS: Fact.STUCK,
    Fact.STUCK: Fact.WORKS,
    Fact.AWKWARD: Fact.WORKS,
    Fact.WORKS | Fact.LIVE: Fact.STUCK,
}
_NOT = ("not", "non", "no", "pas", "never", "nicht")
_CANNOT = r"\b(?:can ?not|can ?t|could ?not|won ?t|will not|does ?n o?t|does ?no?t|unable to|fail(?:s|ed) to|ne)"
_CANNOT += r"(?: be| fully| se| s)*"
# Expressions whose words would be misread one by one, each with a plain equivalent.
_REWORDINGS = [
    (re.compile(pattern), plainly)
    for pattern, plainly in {
        rf"{_CANNOT} (?:open(?:ed)?|ouvre pas)\b": "stuck closed",
        rf"{_CANNOT} (?:closed?|shut(?: off)?|seal|ferme pas)\b": "stuck",
        rf"{_CANNOT} (?:turn(?:ed)?|operated?|work|located?|find|found)\b": "stuck",
        r"\b(?:to be|pending|proposed|planned|future|scheduled)(?: for)? (?:abandon|remov|retire|replace)\w*": "live",
        r"\b(?:abandonment|removal|retirement|replacement) (?:pending|proposed|planned|scheduled)": "live",
        r"(?:폐관|폐기|철거) ?예정": "live",
        r"\b(?:to be|not yet) (?:built|constructed|installed|commissioned|in service|active)": "planned",
        # A valve that is out of service is still in the pipe.
        r"\b(?:out of service|hors service|inactive) (?:closed|shut|fermee?)\b": "stuck closed",
        r"\b(?:closed|shut|fermee?) (?:out of service|hors service|inactive)\b": "stuck closed",
        r"\bno longer\b": "not",
        r"\bnot fully\b": "partly",
    }.items()
]
_ANSWER_FIRST = re.compile(r"(?i)(yes|no|true|false)\s*[-–(:,;/](.+)")
_PERCENT = re.compile(r"(?<!\d)[1-9]\d?\s*%|\b[123]/[234]\b")


@lru_cache(4096)
def parse_facts(text: str) -> Fact:
    """Return the facts that a phrase states, or `Fact.NONE` for a blank.

    `Fact.UNREAD` is set if any word is not understood, or if the phrase says both open and closed.
    """
    if is_blank(text):
        return Fact.NONE
    if whole := _ALONE.get(squash_text(text)):
        return whole
    if answered := _ANSWER_FIRST.fullmatch(text):
        return _ALONE[answered[1].lower()] | parse_facts(answered[2])
    plain = " ".join(split_words(text.rpartition("/")[2] if "://" in text else text))  # INSPIRE's codes are URLs
    for pattern, plainly in _REWORDINGS:
        plain = pattern.sub(plainly, plain)
    facts = Fact.NONE
    for fact in _read_phrases([part for word in plain.split() for part in _split_compound(word)]):
        facts |= fact
    if not facts & POSITION:  # the present position wins over the normal one
        facts |= Fact.OPEN if facts & Fact.NORMALLY_OPEN else Fact.NONE
        facts |= Fact.CLOSED if facts & Fact.NORMALLY_CLOSED else Fact.NONE
    if facts & Fact.PARTLY or (facts & POSITION and _PERCENT.search(text)):
        facts = facts & ~Fact.CLOSED | Fact.OPEN | Fact.PARTLY
    if facts & POSITION == POSITION:
        facts = facts & ~POSITION | Fact.UNREAD
    return facts or Fact.UNREAD


def parse_field_facts(text: str, field: str) -> Fact:
    """Return the facts that a phrase states in a given field, where a yes or a no has a meaning of its own.

    A yes or no is interpreted by `ANSWERS`, unless the words after it already settle the matter.
    """
    facts, (yes, no) = parse_facts(text), ANSWERS[field]
    if field == "in_service" and text == "2":  # Giswater's state is 0 for obsolete, 1 for in service and 2 for planned
        return Fact.OUT
    if facts & (Fact.YES | Fact.NO) and not facts & (yes | no):
        facts |= yes if facts & Fact.YES else no
    return facts


def is_understood(text: str) -> bool:
    """Return whether every word of a phrase is understood."""
    return not parse_facts(text) & Fact.UNREAD


def _read_phrases(words: list[str]) -> Iterator[Fact]:
    """Yield the fact of each known phrase in a list of words, reversed after a word such as 'not'.

    The longest phrase at each position wins. A number or a single letter is taken as a code or a date, and is skipped.
    """
    place, negated = 0, False
    while place < len(words):
        size = next(
            (size for size in range(_MAX_PHRASE_WORDS, 0, -1) if "".join(words[place : place + size]) in _PHRASES), 0
        )
        size = min(size, len(words) - place)
        if size and (fact := _PHRASES["".join(words[place : place + size])]):
            yield _OPPOSITES.get(fact, Fact.UNREAD) if negated else fact
            negated = False
        elif not size and words[place] in _NOT:
            negated = True
        elif not size and not (words[place].isdigit() or (len(words[place]) == 1 and words[place].isascii())):
            yield Fact.UNREAD
            negated = False
        place += size or 1
    if negated:
        yield Fact.UNREAD


def _split_compound(word: str) -> list[str]:
    """Split a Korean or Chinese word around the known phrases in it, since those languages run words together."""
    if word.isascii() or word in _PHRASES:
        return [word]
    for size in range(min(len(word) - 1, 6), 1, -1):
        for start in range(len(word) - size + 1):
            if (part := word[start : start + size]) in _PHRASES and not part.isascii():
                return [
                    each
                    for side in (word[:start], part, word[start + size :])
                    if side
                    for each in _split_compound(side)
                ]
    return [word]
