"""Normalises text, so that two spellings of the same word compare equal."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

_BLANKS = {"", "null", "none", "nan", "na", "nd", "tbd", "unk", "unknown", "inconnu", "inconnue", "adeterminer"}
_BLANKS |= {"desconocido", "desconocida", "sindatos", "미상", "불명", "미분류", "없음", "未知"}
_BLANKS |= {"notknown", "undetermined", "undefined", "unspecified", "notset", "unpopulated", "unbekannt"}


@lru_cache(4096)  # the same few headings are compared with every field
def fold_text(text: str) -> str:
    """Return a text in lower case, without accents or punctuation: 'Fermée (à clé)' becomes 'fermee a cle'."""
    bare = "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))
    return re.sub(r"[\W_]+", " ", unicodedata.normalize("NFC", bare).lower()).strip()


def squash_text(text: str) -> str:
    """Return a text in lower case, without accents, punctuation or spaces, so that FROM_NODE equals FromNode."""
    return fold_text(text).replace(" ", "")


def is_blank(text: str) -> bool:
    """Return whether a value says that nothing is known, as '-', 'n/a' and 'unknown' do."""
    return squash_text(text) in _BLANKS


def split_words(text: str) -> list[str]:
    """Return the normalised words of a text, split at capitals too: 'StuckClosed' gives 'stuck' and 'closed'."""
    return fold_text(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)).split()
