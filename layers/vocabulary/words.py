"""What the words in a status, flag or type field mean."""

from __future__ import annotations

import re
from collections.abc import Mapping

from .spelling import folded, squashed


def _meanings(**words: str) -> dict[str, str]:
    return {squashed(word): meaning for meaning, listed in words.items() for word in [meaning, *listed.split()]}


_YES, _NO = "t yes y 1 -1 oui vrai si verdadero 예 가능 是", "f no n 0 non faux falso 아니오 불가 否"
_OPEN = (
    "opened o on active in_service service in_use existing operational operating normally_open constructed as_built "
    "ouvert ouverte en_service actif abierto abierta activo activa en_servicio operativo 열림 개방 개 사용 사용중 운영 "
    "운영중 정상 가동 开 开启 打开 在用"
)
_CLOSED = "close c nc shut off normally_closed ferme fermee cerrado cerrada 닫힘 폐쇄 폐 잠김 차단 정지 关 关闭"
_OUT = (
    "duplicate abandoned abandon abn aband inactive retired removed decommissioned disused obsolete not_in_service "
    "not_in_use planned planified proposed future under_construction abandonne abandonnee desaffecte desaffectee "
    "detruit detruite hors_service projet projete projetee fictif fictive abandonado abandonada fuera_de_servicio "
    "obsoleto retirado baja planificado planificada proyectado proyectada 폐관 폐기 폐지 철거 미사용 사용안함 사용중지 "
    "계획 공사중 废弃 规划"
)
_STUCK = "stuck broken seized faulty bloque bloquee averiado averiada 고장"
FLAGS = _meanings(true=_YES, false=_NO)
STATUSES = _meanings(
    open=f"true {_YES} {_OPEN}",
    closed=f"false {_NO} {_CLOSED}",
    cv="check_valve check",
    fixed_open="",
    inoperable=_STUCK,
    out_of_service=_OUT,
)
# Giswater's state is 0 for obsolete, 1 for in service and 2 for planned.
IN_SERVICE = _meanings(true=f"{_YES} open {_OPEN}", false=f"{_NO} 2 out_of_service {_OUT}", closed=_CLOSED)
OPERABLE = _meanings(true=f"{_YES} operable ok", false=f"{_NO} inoperable {_STUCK}")
DOSINGS = _meanings(concentration="concen", mass="", setpoint="", flow_paced="")
MIXINGS = _meanings(complete="mixed", two_compartment="2comp", fifo="", lifo="")

# The first pattern that fits gives the role, so 'air valve' is settled before 'valve'.
_ROLES = {
    "limited_reservoir": r"^limited reservoir$",
    "air_valve": r"\baire?\b|\bairv|\ba[rv]?v\b|vacuum|ventouse|ventosa|공기|에어|배기|排气",
    "washout": r"wash ?out|^(wo|bo)$|decharge|blow ?off|scour|drain|flush|outfall|vidange|purg|desague|"
    r"이토|배수변|퇴수|排泥",
    "hydrant": r"hydrant|^(fh|hyd)$|hidrante|incendi|소화전|消火栓",
    "break_tank": r"break pressure|pressure break|\bbpt\b|coupe pression|brise charge|rompe ?(carga|presion)",
    "prv": r"\bprv|pr reduc|pressure reduc|reducing valve|reducteur|reductora|감압|减压",
    "psv": r"\bpsv|sustain|sostenedora",
    "fcv": r"\bfcv|flow control|limiteur de debit",
    "pbv": r"\bpbv|pressure breaker",
    "gpv": r"\bgpv",
    "pcv": r"\bpcv",
    "check_valve": r"\bcheck|\bchk|\bcv\b|\bnrv\b|non return|clapet|retencion|antirretorno|역지|체크|止回",
    "tcv": r"\btcv|throttle",
    "other": r"relief|safety|altitude|float|regulat|regulacion|control|green ?valve|sprinkler|soupape|jauge|안전변",
    "service_valve": r"service valve|curb|corporation|stop ?cock|stop tap|vanne branchement|vanne de branchement",
    "valve": r"valve|\bvanne|valvula|\bgate\b|butterfly|sluice|isolation|shut ?off|compuerta|mariposa|제수|밸브|阀",
    "pump": r"pump|booster|pompe|pompage|bomba|bombeo|펌프|가압|泵",
    "tank": r"\btank|^inlet$|tower|standpipe|chateau d eau|\bcuve|deposito|tanque|배수지|탱크|저수조|水池",
    "reservoir": r"reservoir|\bsource|spring|\bwell\b|borehole|captage|forage|embalse|\bpozo|수원|저수지|정수장|취수",
    "junction": r"junction|\bnode\b|\btee\b|cross|bend|\bcap\b|fitting|reduc|meter|connection|"
    r"noeud|jonction|nudo|nodo|union|절점|분기",
    "pipe": r"\b(pipe|main|line|lead|conduite|tuberia)\b|관로|관$",
}
ROLES = tuple(_ROLES)
_PATTERN = [(role, re.compile(f"^{folded(role)}$|{pattern}")) for role, pattern in _ROLES.items()]


def role_of(text: str) -> str:
    """What a feature of this type is to the network, or '' if the text does not say.

    A 'meter well' is no well, and a 'pumping main' no pump.
    """
    words = folded(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text))
    roles = [role for role, pattern in _PATTERN if pattern.search(words)]
    if roles and roles[0] in ("pump", "tank", "reservoir"):
        return next((role for role in roles if role in ("junction", "pipe")), roles[0])
    return roles[0] if roles else ""


def meaning_of(text: str, words: Mapping[str, str]) -> str | None:
    """By the whole text, or else by a first word such as that of 'Abandoned in place'. None if it is not known."""
    first = folded(text).partition(" ")[0]
    return words.get(squashed(text)) or (words.get(first) if len(first) > 3 else None)
