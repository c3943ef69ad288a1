"""The text field `mb_fields`, which lists the columns of a layer that hold our results.

A shapefile's text holds 254 bytes, and any layer may be saved as one. A short list therefore has the names in full, as
in `mainbreak:head>head_in,pressure`, and a long one has a five-letter code for each name after a `~`. A list that is
still too long continues in the fields mb_more1, mb_more2 and so on. An entry such as `@mb_` keeps the FIELD_PREFIX.
"""

from __future__ import annotations

import base64
import re
import zlib
from collections.abc import Collection, Iterable, Mapping

MARKER = "mb_fields"
SIGNATURE = "mainbreak:"
MAX_BYTES = 254
_CONTINUED = "mb_more"
_PREFIXED = "@"
_CODED, _CODE_LENGTH = "~", 5
# Earlier versions wrote these names as #0, #1 and so on. The list is only read, so no name is ever added to it.
_ONCE_NUMBERED = """
    first_shrt short_hrs dry_hours unsupplied low_press worst_zone dry_before uns_before pattern category emitter
    init_qual min_head des_head press_exp from_node to_node diameter roughness minor_loss bulk_coeff wall_coeff
    shortfall isolated cut_off low_supply lost_share n_affected c_affected p_affected priority_n valves_n converged
    exp_loss n_breaks worst_brk quality qual_min qual_max qual_mean min_before max_before outside_h first_out
    out_before react_rate warn_time warn_until warn_share discolour reverses peak_vel usual_vel pressure required
    supplied sup_ratio out_zone p_before r_before z_before velocity headloss dry_share src_flow leakage inserted caused
    elevation p_swing p_factor r_swing q_swing q_factor press_p5 press_p95 press_min press_max ratio_p5 ratio_p95
    quality_p5 qual_p95 pr_normal pr_reduced pr_severe pr_no_wat pr_cut_off pr_isolat certainty doubtful backups
    off_from back_by stor_hours
"""
_NAME_OF_NUMBER = {f"#{number}": name for number, name in enumerate(_ONCE_NUMBERED.split())}


def is_marker(column: object) -> bool:
    """Tell whether a column has the name of the marker, or of a field in which the marker continues."""
    return bool(re.fullmatch(rf"{MARKER}|{_CONTINUED}\d+", str(column).lower()))


def name_continuation(number: int) -> str:
    return f"{_CONTINUED}{number}"


def _encode(name: str) -> str:
    """Return 30 bits of a name's checksum, so that two names share a code about once in a billion."""
    return base64.urlsafe_b64encode(zlib.crc32(name.encode()).to_bytes(4, "big")).decode()[:_CODE_LENGTH]


def write_markers(names: Iterable[str], moved: Mapping[str, str], others: Iterable[str], prefix: str = "") -> list[str]:
    """Return the text of the marker, followed by that of each field in which it continues.

    `names` are the short names of the results. For a result that took the name of an input field, `moved` gives the
    column that now holds the input. No code that is written also fits one of `others`, the user's own columns.
    """
    names = list(names)
    moves = [f"{name}>{moved[name]}" for name in names if name in moved] + [_PREFIXED + prefix] * bool(prefix)
    names = [name for name in names if name not in moved]
    in_full = SIGNATURE + ",".join([*moves, *names])
    if len(in_full) <= MAX_BYTES and all(re.fullmatch(r"\w+", name, re.ASCII) for name in names):
        return [in_full]
    taken = set(map(_encode, others))
    texts = [SIGNATURE + ",".join([*moves, _CODED])]
    for name in names:
        entry = f",{name},{_CODED}" if _encode(name) in taken else _encode(name)
        if len((texts[-1] + entry).encode()) > MAX_BYTES:
            texts.append(SIGNATURE + _CODED)
        texts[-1] += entry
    return texts


def read_prefix(texts: Iterable[str]) -> str:
    """Return the prefix under which results were written back, or "" if there was none."""
    found = (re.search(rf"[:,]{_PREFIXED}([A-Za-z][A-Za-z0-9_]*)(?:,|$)", text) for text in texts)
    return next((each[1] for each in found if each), "")


def read_markers(texts: Iterable[str], present: Collection[str]) -> tuple[list[str], dict[str, str]]:
    """Return those of the `present` short names that the markers list, and where each input field was moved to."""
    names, moved = [], {}
    by_code = {_encode(name): name for name in present}
    for entry in (entry for text in texts for entry in text[len(SIGNATURE) :].split(",")):
        if entry.startswith(_CODED):
            codes = (entry[start : start + _CODE_LENGTH] for start in range(1, len(entry), _CODE_LENGTH))
            names += [by_code[code] for code in codes if code in by_code]
            continue
        name, _, column = _NAME_OF_NUMBER.get(entry, entry).partition(">")
        names.append(name)
        if column:
            moved[name] = column
    return [name for name in names if name in present], moved
