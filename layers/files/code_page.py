"""Works out the encoding of a shapefile's text."""

from __future__ import annotations

import codecs
import re
import struct
from pathlib import Path

from ...base.encodings import guess_encoding, warn_of_guessed_encoding
from ...base.feedback import Feedback
from . import dbf

# Encodings by the language byte of a .dbf header. Many programs write 0 or 87 whatever the text is, so those two values
# are not trusted.
_LANGUAGES = {19: "CP932", 77: "GBK", 78: "CP949", 79: "CP950", 100: "CP852", 101: "CP866", 120: "CP950", 121: "CP949"}
_LANGUAGES |= {122: "GBK", 123: "CP932", 124: "CP874", 200: "CP1250", 201: "CP1251", 202: "CP1254", 203: "CP1253"}


def read_declared_encoding(path: Path) -> str | None:
    """Return the encoding that a shapefile's .cpg file names, or None if it has none that Python knows.

    We read that file ourselves, because inside QGIS, GDAL is set to ignore it.
    """
    for file in map(path.with_suffix, (".cpg", ".CPG")) if path.suffix.lower() == ".shp" else ():
        if file.is_file():
            name = file.read_bytes().decode("ascii", "ignore").upper().removeprefix("ANSI").strip()
            name = re.sub(r"^(?=\d)", "CP", re.sub(r"^8859-?", "ISO-8859-", name.replace("65001", "UTF-8")))
            try:
                return "UTF-8" if codecs.lookup(name).name == "utf-8" else name
            except LookupError:
                return None
    return None


def find_encoding(path: Path, given: str | None, feedback: Feedback) -> str | None:
    """Return the encoding of a shapefile: the one in its .cpg, or else the `given` one, or else a guess.

    Returns None for a file that is not a shapefile, and in place of a guess if all the text is ASCII. The user is
    warned of any guess but UTF-8.
    """
    if path.suffix.lower() != ".shp":
        return None
    if encoding := read_declared_encoding(path):
        return encoding.upper()
    if given:
        feedback.heeded.add("encoding")
        return given.upper()
    try:
        table = dbf.find_table_file(path).read_bytes()
        samples = {
            text for name, cells in dbf.read_raw_texts(table) for text in (name, *cells.values()) if not text.isascii()
        }
    except (OSError, ValueError, struct.error):
        return None  # the driver will report what is wrong with the file
    if not samples:
        return None
    encoding = guess_encoding(sorted(samples)[:: len(samples) // 5000 + 1]).upper()
    encoding = encoding if encoding == "UTF-8" else _LANGUAGES.get(table[29], encoding)
    warn_of_guessed_encoding(path.name, encoding, feedback)
    return encoding
