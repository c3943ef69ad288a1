"""Interprets the words in yes/no fields and type fields.

A feature's type gives its *role* in the network, which is one of `ROLES`, such as "tank" or "air_valve".
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache

from ..base.spelling import fold_text, split_words, squash_text
from .phrases import NO, YES


def _index_meanings(**words: str) -> dict[str, str]:
    """Return the meaning of each normalised word, from lists of synonyms by meaning."""
    return {squash_text(word): meaning for meaning, listed in words.items() for word in [meaning, *listed.split()]}


FLAGS = _index_meanings(true=YES, false=NO)
DOSINGS = _index_meanings(concentration="concen", mass="", setpoint="", flow_paced="")
MIXINGS = _index_meanings(complete="mixed", two_compartment="2comp", fifo="", lifo="")

# The first pattern that fits gives the role, so 'air valve' is settled before 'valve'.
_ROLES = {
    "limited_reservoir": r"^limited reservoir$",
    "air_valve": r"\baire?\b|\bairv|\bairrel|\b[cd]?a[rv]{0,2}v\b|\bavar\b|^a v$|vacuum|\bvent\b|ventouse|"
    r"ventosa|luftung|공기|에어|배기|排气",
    "washout": r"wash ?out|\b(wov?|bov?)\b|^[bw] o$|decharge|blow ?(off|down)|scour|drain|flush|outfall|vidange|purg|"
    r"desague|entleer|이토|배수변|배수 ?밸브|퇴수|排泥",
    "hydrant": r"hydrant|\b(fhv?|hydr?|hv)\b|hidrante|incendi|소화전|消火栓",
    "break_tank": r"break pressure|pressure break|\bbpt\b|coupe pression|brise charge|rompe ?(carga|presion)",
    "prv": r"\bprv|pr reduc|pressure reduc|reducing valve|reducteur|reductora|감압|减压",
    "psv": r"\bpsv|sustain|sostenedora",
    "fcv": r"\bfcv|flow control|limiteur de debit",
    "pbv": r"\bpbv|pressure breaker",
    "gpv": r"\bgpv",
    "pcv": r"\bpcv",
    "check_valve": r"\bcheck|\bchk|\bck?v\b|^ck$|\bnrv\b|non return|clapet|retencion|antirretorno|역지|체크|止回",
    "tcv": r"\btcv|throttle",
    "other": r"relie[fv]|safety|altitude|float|regulat|regulacion|control(?!lable)|green ?valve|sprinkler|soupape|"
    r"jauge|surge|back ?flow|sampl|foot valve|^(pressure|flow) valve$|안전 ?(변|밸브)",
    "service_valve": r"service valve|curb|corporation|stop ?cock|stop tap|vanne branchement|vanne de branchement",
    "bypass_valve": r"by ?pass",
    "valve": r"valve|\bvanne|valvula|\bgate\b|butterfly|sluice|isolati|shut ?off|compuerta|mariposa|papillon|"
    r"schieber|\b(r[sw]gv|gv|bfv?|bv|wv|sv|ball|cone|vlv)\b|제수|밸브|阀",
    "pump": r"pump|booster|pompe|pompage|bomba|bombeo|펌프|가압|泵",
    "tank": r"\btank|^inlet$|tower|standpipe|chateau d eau|\bcuve|deposito|tanque|배수지|탱크|저수조|水池",
    "reservoir": r"reservoir|\bsource|spring|\bwell\b|borehole|captage|forage|embalse|\bpozo|수원|저수지|정수장|취수",
    "junction": r"junction|\bnode\b|\btee\b|cross|bend|\bcap\b|fitting|reduc|meter|connection|"
    r"noeud|jonction|nudo|nodo|union|절점|분기",
    "pipe": r"\b(pipe|main|line|lead|conduite|tuberia)\b|관로|관$",
}
ROLES = tuple(_ROLES)
_PATTERN = [(role, re.compile(f"^{fold_text(role)}$|{pattern}")) for role, pattern in _ROLES.items()]
# Words that describe a valve further without changing its role.
_QUALIFIERS = (
    "system zone network reseau distribution transmission boundary inline in stop plug globe knife wedge disc double "
    "single resilient seat seated parallel slide quarter turn tour manual motorised motorized operated standard normal "
    "tapping tap controllable water fire release combination automatic auto off out auxiliary aux branch type "
    "mainline assembly vac detector "
    "pressure eccentric swing shtff de du la sectionnement arret corte opercule and with dn pn mm inch"
)

_OF_A_MAIN = re.compile(r"system|zone|boundary|distribution|transmission|mainline|inline|tapping|plug|resilient \w+")


def _normalise_type(text: str) -> str:
    """Return the normalised words of a type. Of a URL, only the last part is used."""
    return " ".join(split_words(text.rpartition("/")[2] if "://" in text else text))  # INSPIRE's codes are URLs


@lru_cache(4096)
def recognise_role(text: str) -> str:
    """Return the role of a feature of this type, or '' if the text does not say.

    A word for a fitting or a pipe wins over one for a pump, tank or source: a 'meter well' is not a well, and a
    'pumping main' is not a pump.
    """
    words = _normalise_type(text)
    roles = [role for role, pattern in _PATTERN if pattern.search(words)]
    if roles and roles[0] in ("pump", "tank", "reservoir"):
        return next((role for role in roles if role in ("junction", "pipe")), roles[0])
    return roles[0] if roles else ""


def recognise_valve_role(text: str) -> str:
    """Return a role in a valve layer, where a type such as 'Main line' or 'Service' says what it shuts."""
    role, words = recognise_role(text), _normalise_type(text)
    if role in ("", "pipe") and re.fullmatch(r"(service|lateral)( line)?", words):
        return "service_valve"
    return "valve" if role == "pipe" or (not role and _OF_A_MAIN.fullmatch(words)) else role


def is_plain_type(text: str) -> bool:
    """Return whether every word of a type is known. In 'XQ valve', the unknown word may be the one that matters."""
    words = _normalise_type(text)
    spans = [found.span() for _, pattern in _PATTERN for found in pattern.finditer(words)]
    return bool(spans or recognise_valve_role(text)) and all(
        any(start < word.end() and word.start() < end for start, end in spans) or word[0] in _QUALIFIERS.split()
        for word in re.finditer(r"[^\W\d]{2,}", words)
    )


def is_service_pipe(use: str) -> bool:
    """Return whether a pipe's use, such as 'Service' or 'Fire line', marks it as a service pipe and not a main."""
    return bool(re.search(r"^service\b|lateral|fire line|branchement|acometida|급수관|인입", _normalise_type(use)))


def look_up_meaning(text: str, words: Mapping[str, str]) -> str | None:
    """Return the meaning of a text in `words`, or None if it is not known.

    If the whole text is not known, its first word is tried, as in 'Mass booster', provided that the word has more than
    three letters.
    """
    first = fold_text(text).partition(" ")[0]
    return words.get(squash_text(text)) or (words.get(first) if len(first) > 3 else None)
