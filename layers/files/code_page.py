"""How a shapefile's text is encoded."""

from __future__ import annotations

import codecs
import re
import struct
from pathlib import Path

from ...base.encodings import guess_encoding, tell_of_guess
from ...base.feedback import Feedback
from . import dbf

# A table's language byte. Many programs write 0 or 87 whatever the text is, so those say nothing.
_LANGUAGES = {19: "CP932", 77: "GBK", 78: "CP949", 79: "CP950", 100: "CP852", 101: "CP866", 120: "CP950", 121: "CP949"}
_LANGUAGES |= {122: "GBK", 123: "CP932", 124: "CP874", 200: "CP1250", 201: "CP1251", 202: "CP1254", 203: "CP1253"}


def declared_encoding(path: Path) -> str | None:
    """The encoding in a shapefile's .cpg. Inside QGIS, GDAL is set to ignore that file."""
    for file in map(path.with_suffix, (".cpg", ".CPG")) if path.suffix.lower() == ".shp" else ():
        if file.is_file():
            name = file.read_bytes().decode("ascii", "ignore").upper().removeprefix("ANSI").strip()
            name = re.sub(r"^(?=\d)", "CP", re.sub(r"^8859-?", "ISO-8859-", name.replace("65001", "UTF-8")))
            try:
                return "UTF-8" if codecs.lookup(name).name == "utf-8" else name
            except LookupError:
                return None
    return None


def encoding_of(path: Path, given: str | None, feedback: Feedback) -> str | None:
    """That of the .cpg, else the `given` one, else a guess. None for a file that is no shapefile, or is plain ASCII."""
    if path.suffix.lower() != ".shp":
        return None
    if encoding := declared_encoding(path):
        return encoding.upper()
    if given:
        feedback.heeded.add("encoding")
        return given.upper()
    try:
        table = dbf.table_of(path).read_bytes()
        samples = {
            text for name, cells in dbf.raw_texts(table) for text in (name, *cells.values()) if not text.isascii()
        }
    except (OSError, ValueError, struct.error):
        return None  # the driver says what is wrong with it
    if not samples:
        return None
    encoding = guess_encoding(sorted(samples)[:: len(samples) // 5000 + 1]).upper()
    encoding = encoding if encoding == "UTF-8" else _LANGUAGES.get(table[29], encoding)
    tell_of_guess(path.name, encoding, feedback)
    return encoding
