"""Text reduced to what matters when two spellings are compared."""

from __future__ import annotations

import re
import unicodedata

_BLANKS = {"", "null", "none", "nan", "na", "nd", "tbd", "unk", "unknown", "inconnu", "inconnue", "adeterminer"}
_BLANKS |= {"desconocido", "desconocida", "sindatos", "미상", "불명", "미분류", "없음", "未知"}
_BLANKS |= {"notknown", "undetermined", "undefined", "unspecified", "notset", "unpopulated", "unbekannt"}


def folded(text: str) -> str:
    """Lower case, with no accents, and one space between words: 'Fermée (à clé)' is 'fermee a cle'."""
    bare = "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))
    return re.sub(r"[\W_]+", " ", unicodedata.normalize("NFC", bare).lower()).strip()


def squashed(text: str) -> str:
    """Folded, with no spaces: FROM_NODE and FromNode are the same."""
    return folded(text).replace(" ", "")


def is_blank(text: str) -> bool:
    """Whether a value says that nothing is known, as '-', 'n/a' and 'unknown' do."""
    return squashed(text) in _BLANKS


def words_in(text: str) -> list[str]:
    """The folded words of a value or a heading, parted at capitals too: 'StuckClosed' is 'stuck' and 'closed'."""
    return folded(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)).split()
