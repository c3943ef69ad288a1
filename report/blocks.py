"""The parts of a sheet as finished texts, which both the HTML page and the QGIS layout are made from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Union


class Tone(Enum):
    """How much a paragraph stands out."""

    PLAIN = None
    NOTE = "note"
    ALERT = "alert"


@dataclass(frozen=True)
class Heading:
    """The start of a section."""

    text: str


@dataclass(frozen=True)
class Paragraph:
    """A plain text, under a `title` if it has one."""

    text: str
    tone: Tone = Tone.PLAIN
    title: str = ""


@dataclass(frozen=True)
class Table:
    """Rows of plain texts, under a `title` if it has one.

    `numeric` has a flag by column, and `strong` one by row. The first `keys` columns say what a row is about. Rows
    that are worked through `in_order` begin where the table stands, and are never set side by side.
    """

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[bool] = ()
    strong: Sequence[bool] = ()
    title: str = ""
    keys: int = 1
    in_order: bool = False


Block = Union[Heading, Paragraph, Table]
