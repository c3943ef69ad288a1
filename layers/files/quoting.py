"""Splits a CSV file into rows, without letting a stray quote, such as a ditto mark, swallow the rows after it."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Iterable
from typing import Any

Rows = list[list[str]]
_SAMPLE = 200  # how many lines are examined to judge the width of a row


def split_rows(text: str, separator: str) -> tuple[Rows, list[int]]:
    """Return the rows of a CSV text, and the numbers (from 1) of the lines whose quotes were taken as plain text.

    A quoted cell may run over several lines. Its opening quote is taken as stray if it is never closed, or if most of
    those lines are complete rows themselves, unless its own line needs them to be a complete row.
    """
    lines = [f"{line}\n" for line in text.split("\n")]
    if '"' not in text:
        return list(_make_reader(lines, separator)), []
    sample = (_split_line(line, separator) for line in lines[:_SAMPLE])
    width = max(Counter(len(row) for row in sample if len(row) > 1).items(), key=lambda each: each[1], default=(1,))[0]
    rows, strays, first = [], [], 0
    while first < len(lines):
        # An extra last line of one quote closes any cell that is still open. If the reader needs that line, the cell
        # was never closed.
        reader = _make_reader((lines[at] if at < len(lines) else '"' for at in range(first, len(lines) + 1)), separator)
        try:
            row, last = next(reader), first + reader.line_num
        except csv.Error:  # the cell grew past the csv module's size limit
            row, last = [], len(lines) + 1
        swallowed = [
            len(_split_line(line, separator)) == width for line in lines[first + 1 : last][:_SAMPLE] if line.strip()
        ]
        is_completed = len(_split_line(lines[first], separator)) < width == len(row)
        is_stray = last > len(lines) or (width > 1 and 2 * sum(swallowed) > len(swallowed) and not is_completed)
        if not is_stray and last == first + 1 and len(row) < width == lines[first].count(separator) + 1:
            is_stray = sum(cell.strip() == '"' for cell in lines[first].split(separator)) > 1
        if is_stray:
            row = _split_literally(lines[first], separator)
            last = first + 1
            strays.append(last)
        rows.append(row)
        first = last
    return rows, strays


def _make_reader(lines: Iterable[str], separator: str) -> Any:
    return csv.reader(lines, delimiter=separator, skipinitialspace=separator != "\t")


def _split_line(line: str, separator: str) -> list[str]:
    """Return the cells of one line, read without regard to the lines around it."""
    return _split_literally(line, separator) if '"' in line else line.split(separator)


def _split_literally(line: str, separator: str) -> list[str]:
    """Return the cells of one line, taking a cell as quoted only if its quote closes at the very end of the cell.

    Two ditto marks in neighbouring cells are not taken as the quotes around a separator.
    """
    mark, cells, start = re.escape(separator), [], 0
    cell = re.compile(rf' *"(?!{mark}")((?:[^"]|"")*)" *(?={mark}|$)|([^{mark}]*)')
    line = line.rstrip("\n")
    while start <= len(line) and (found := cell.match(line, start)):
        cells.append(found[2] if found[1] is None else found[1].replace('""', '"'))
        start = found.end() + 1
    return cells
