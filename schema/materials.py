"""Recognises pipe materials by their names and codes, and gives a typical roughness for each material and age."""

from __future__ import annotations

import re

from ..base.spelling import fold_text

# The first pattern that fits wins, so 'ductile iron' is settled before 'iron', and 'steel' before its plastic coat.
_MATERIALS = {
    "galvanized": r"galva|^(gi|gs|gsp|acg)\b|아연|镀锌",
    "copper": r"copper|cuivre|cobre|brass|stainless|inox|^(cu|cop|sts|ssp)\b|동관|스테인|스텐|铜|不锈钢",
    "ductile_iron": r"ductil|^(di|dip|dicl|dci|dcip|dctl|fd|fgs|ggg)(\b|\d)|덕타일|닥타일|球墨",
    "asbestos_cement": r"asbest|amiant|fibro|transite|^(ac|acp|fc|tac)(\b|\d)|석면|石棉",
    "cast_iron": r"iron|fonte|fundicion|hierro|^(ci|cip|cas|cicl|f|fg|gg)\b|주철|铸铁",
    "steel": r"steel|acier|acero|^(st|stl|sp|ms)\b|강관|钢",
    "concrete": r"concrete|beton|hormigon|concreto|^(cp|rc|rcp|ps|pc|pccp|conc)\b|콘크리트|흄관|混凝土",
    "plastic": r"pvc|poly|poli|plasti|grp|^(hd|md|ld)?pe(hd|ld|ad|bd|x|p)?(\b|\d)|"
    r"^(pp|ppr|pb|pfp|hi ?3p|hi ?vp)\b|폴리|비닐|塑",
}
ANY = "*"
AGES = (0, 20, 40, 60)  # years; the age from which each typical value applies
DEFAULT_AGE = 30  # years; assumed where a pipe's age is not known

# By material: Hazen-Williams C, Darcy-Weisbach wall roughness (mm) and Manning's n, each at the four AGES.
TYPICAL: dict[str, tuple[tuple[float, ...], ...]] = {
    "plastic": ((150, 145, 140, 140), (0.005, 0.01, 0.03, 0.03), (0.009, 0.009, 0.010, 0.010)),
    "copper": ((140, 135, 130, 130), (0.01, 0.03, 0.05, 0.05), (0.010, 0.010, 0.011, 0.011)),
    "asbestos_cement": ((140, 135, 130, 120), (0.03, 0.1, 0.2, 0.5), (0.010, 0.011, 0.011, 0.012)),
    "ductile_iron": ((140, 130, 120, 110), (0.05, 0.2, 0.5, 1.0), (0.011, 0.011, 0.012, 0.013)),
    "concrete": ((130, 125, 120, 110), (0.2, 0.3, 0.5, 1.0), (0.012, 0.012, 0.013, 0.013)),
    "steel": ((140, 120, 110, 100), (0.05, 0.5, 1.0, 2.0), (0.011, 0.012, 0.013, 0.014)),
    "cast_iron": ((130, 100, 85, 75), (0.25, 2.0, 4.0, 7.0), (0.012, 0.014, 0.016, 0.018)),
    "galvanized": ((120, 100, 80, 70), (0.15, 1.0, 2.5, 4.0), (0.012, 0.014, 0.016, 0.018)),
    ANY: ((130, 120, 110, 100), (0.2, 0.5, 1.0, 2.0), (0.011, 0.012, 0.013, 0.014)),
}
_FORMULAS = ("hazen_williams", "darcy_weisbach", "manning")
_TAKAKUWA_PER_C = 0.24  # makes Takakuwa and Hazen-Williams agree in a 200 mm pipe that loses 3 m of head per km


def look_up_roughness(material: str, formula: str) -> tuple[float, ...]:
    """Return a material's typical roughness at each of `AGES` for a head loss formula. Darcy-Weisbach is in mm."""
    if formula == "takakuwa":
        return tuple(_TAKAKUWA_PER_C * value for value in TYPICAL[material][0])
    return TYPICAL[material][_FORMULAS.index(formula)]


def recognise_material(text: str) -> str:
    """Return the family of materials that a name or code belongs to, or `ANY` if it is not recognised."""
    words = fold_text(re.sub(r"(?<=\b\w)\.(?=\w\b)", "", text))  # D.I. is DI
    return next((name for name, pattern in _MATERIALS.items() if re.search(pattern, words)), ANY)
