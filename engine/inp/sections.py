"""Splits the text of an .inp file into the lines of each section."""

from __future__ import annotations

from collections.abc import Callable

from ...base.errors import listing
from ...base.messages import Message
from ...base.names import Namer
from .syntax import MAX_WORDS, SECTIONS, Line, split

Sections = dict[str, list[Line]]
_DEFINING = ("JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "PATTERNS", "CURVES")


def split_sections(text: str, warn: Callable[[str], None]) -> Sections:
    """Split a file up to its [END]. Sections may come in any order, and more than once."""
    sections: Sections = {}
    lines: list[Line] = []
    for line_number, raw in enumerate(text.split("\n"), 1):
        bare = raw.strip()
        if bare.startswith("[") and "]" in bare:
            name = bare[1 : bare.index("]")].strip().upper()
            if name in SECTIONS or lines is not sections.get("TITLE"):
                lines = sections.setdefault(name, [])
                if name == "END":
                    break
                continue
        if bare and not bare.startswith(";"):
            lines.append(split(raw.strip(" \t"), line_number))
    if long := [line for line in sections.get("PATTERNS", []) if len(line.words) > MAX_WORDS]:
        warn(
            Message(
                "as in EPANET, only the first {count} multipliers on a line count. To use all those of the "
                "patterns {patterns}, spread them over more lines.",
                count=MAX_WORDS - 1,
                patterns=listing(dict.fromkeys(line.words[0] for line in long)),
            )
        )
    return _trim_ids(sections, warn)


def _trim_ids(sections: Sections, warn: Callable[[str], None]) -> Sections:
    """Take the spaces off the ends of ids, since a layer's field cannot hold them, and keep the ids distinct."""
    ids = {line.words[0] for section in _DEFINING for line in sections.get(section, [])}
    if not (padded := sorted(name for name in ids if name != name.strip())):
        return sections
    namer, new = Namer(ids), {}
    for name in padded:
        is_free = name.strip() and name.strip() not in ids
        new[name] = name.strip() if is_free else namer(name.strip() or "_")
        ids.add(new[name])
    warn(
        Message(
            "ids that begin or end with a space are renamed: {changes}.",
            changes=listing(f"{old!r} → {new[old]}" for old in padded),
        )
    )
    return {
        section: [line.with_words([new.get(word, word) for word in line.words]) for line in lines]
        for section, lines in sections.items()
    }
