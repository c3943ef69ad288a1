"""The rows of a CSV, where a stray quote such as a ditto mark would swallow the rows after it."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Iterable
from typing import Any

Rows = list[list[str]]
_SAMPLE = 200  # lines


def rows_in(text: str, separator: str) -> tuple[Rows, list[int]]:
    """The rows, and the numbers of the lines whose quotes are taken as plain text.

    A quoted cell may run over several lines, unless it is never closed or those lines are whole rows themselves.
    """
    lines = [f"{line}\n" for line in text.split("\n")]
    if '"' not in text:
        return list(_reader(lines, separator)), []
    sample = (_alone(line, separator) for line in lines[:_SAMPLE])
    width = max(Counter(len(row) for row in sample if len(row) > 1).items(), key=lambda each: each[1], default=(1,))[0]
    rows, strays, first = [], [], 0
    while first < len(lines):
        # The line of one quote at the end closes a cell that is still open there, and shows that it was.
        reader = _reader((lines[at] if at < len(lines) else '"' for at in range(first, len(lines) + 1)), separator)
        try:
            row, last = next(reader), first + reader.line_num
        except csv.Error:  # a cell of no end
            row, last = [], len(lines) + 1
        swallowed = [
            len(_alone(line, separator)) == width for line in lines[first + 1 : last][:_SAMPLE] if line.strip()
        ]
        is_stray = last > len(lines) or (width > 1 and 2 * sum(swallowed) > len(swallowed))
        if not is_stray and last == first + 1 and len(row) < width == lines[first].count(separator) + 1:
            is_stray = sum(cell.strip() == '"' for cell in lines[first].split(separator)) > 1
        if is_stray:
            row, last = _literally(lines[first], separator), first + 1
            strays.append(last)
        rows.append(row)
        first = last
    return rows, strays


def _reader(lines: Iterable[str], separator: str) -> Any:
    return csv.reader(lines, delimiter=separator, skipinitialspace=separator != "\t")


def _alone(line: str, separator: str) -> list[str]:
    return _literally(line, separator) if '"' in line else line.split(separator)


def _literally(line: str, separator: str) -> list[str]:
    """The cells of one line. A cell is quoted only if its quote is closed, after some text, right at its end."""
    mark, cells, start = re.escape(separator), [], 0
    cell = re.compile(rf' *"(?!{mark}")((?:[^"]|"")*)" *(?={mark}|$)|([^{mark}]*)')
    line = line.rstrip("\n")
    while start <= len(line) and (found := cell.match(line, start)):
        cells.append(found[2] if found[1] is None else found[1].replace('""', '"'))
        start = found.end() + 1
    return cells
