"""Which way a valve turns, from a value and the name of its field.

Registers record either the way to open or the way to shut, and some do not say which. That is never guessed.
"""

from __future__ import annotations

import re

from ..base.spelling import squash_text
from .words import FLAGS

_LEFT = r"(?:counter|anti)(?:clock(?:wise)?|horaire|horario)|ccw|acw|left|gauche|izquierda|반시계|왼쪽|좌|^lh?$"
_RIGHT = r"clock(?:wise)?|horaire|horario|cw|right|droite|derecha|시계|오른쪽|우|^rh?$"
_SHUT = r"clos(?:es|ed|e|ing)?|clo$|shuts?|ferme(?:ture)?|cierre|잠금|닫힘"
_OPEN = r"open(?:s|ing)?|ouver(?:ture)?|apertura|열림|개방"
_FILLERS = r"to|hand(?:ed)?|turns?|방향|회전"


def _find_rotation(text: str) -> str:
    """Return left or right if a squashed text names just one of them, and else ''."""
    is_left, is_right = bool(re.search(_LEFT, text)), bool(re.search(_RIGHT, re.sub(_LEFT, "-", text)))
    return "" if is_left == is_right else "left" if is_left else "right"


def is_turning_word(text: str) -> bool:
    """Tell whether a value is a yes or a no, or names a rotation with no word that is not understood."""
    text = squash_text(text)
    rest = re.sub("|".join((_LEFT, _RIGHT, _SHUT, _OPEN, _FILLERS)), "", text)
    return text in FLAGS or (bool(_find_rotation(text)) and not rest)


def read_direction(value: str, heading: str) -> str | None:
    """Return one of `fields.DIRECTIONS`, or None if the value is not understood.

    >>> read_direction("0", "CLOCKTOCLOSE"), read_direction("Left", "OPEN_DIR"), read_direction("Left", "DIRECTION")
    ('shuts_anticlockwise', 'shuts_clockwise', 'left')
    """
    text, name = squash_text(value), squash_text(heading)
    rotation = _find_rotation(name if text in FLAGS else text)
    if not (rotation and is_turning_word(value)):
        return None
    is_right = (rotation == "right") != (FLAGS.get(text) == "false")
    said = text if re.search(f"{_SHUT}|{_OPEN}", text) else name
    shuts, opens = bool(re.search(_SHUT, said)), bool(re.search(_OPEN, said))
    if shuts == opens:
        return "right" if is_right else "left"
    return "shuts_clockwise" if is_right == shuts else "shuts_anticlockwise"
