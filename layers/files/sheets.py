"""Tables as spreadsheets save them: CSV in any encoding and with any separator, and workbooks."""

from __future__ import annotations

import csv
import io
import math
import re
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ...base.encodings import decode
from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.limits import check_count
from ...base.messages import Message
from ...base.names import Namer
from ...base.spelling import fold_text, squash_text
from ...base.typed_values import to_text
from ...base.units import UNITS, decimal_mark, parse_amount, parse_unit
from ...schema.aliases import COORDINATES, FIELDS, list_spellings
from ...schema.formats import WORKBOOKS
from ..result_columns import to_plain_values
from .drivers import read_cells
from .quoting import Rows, split_rows

HEADER_WITHIN = 30  # the header is among this many first rows
TOTALS = ("total", "totals", "grand total", "sum", "total général", "합계", "총계")
_LISTS = [f"{field} {names}" for fields in (*FIELDS.values(), COORDINATES) for field, names in fields.items()]
_NAMES = {name for listed in _LISTS for name in list_spellings(listed)}
# A spreadsheet runs a cell that starts like a formula, even after a tab or a line break, but not after an apostrophe.
_FORMULA = r"(?=['\s]*[=+\-@])"


def read_sheet(path: Path, sheet: str | None, label: str, encoding: str | None, feedback: Feedback) -> pd.DataFrame:
    """Return a CSV file or a workbook's sheet with every cell as text, and without its title and its row of totals."""
    what = Message("{label}: {file}", label=Message(label), file=path.name)
    if path.suffix.lower() in WORKBOOKS:
        rows = [[to_text(cell) for cell in row] for row in read_cells(path, sheet)]
    else:
        text = decode(path.read_bytes(), path.name, feedback, encoding)
        check_count(text.count("\n"), what, Message("lines"))
        rows = _split(text, what, feedback)
        rows = [[re.sub(f"^'{_FORMULA}", "", cell) if cell[:1] == "'" else cell for cell in row] for row in rows]
    rows = [row for row in ([cell.strip() for cell in row] for row in rows) if any(row)]
    if rows and squash_text(first := next(filter(None, rows[-1]))) in map(squash_text, TOTALS):
        feedback.warn(
            Message(
                "{label}: the last row of {file}, '{cell}', is taken as a sum of the others, and left out.",
                label=Message(label),
                file=path.name,
                cell=first,
            )
        )
        rows.pop()
    return _make_table(rows, what)


def format_csv(table: pd.DataFrame) -> str:
    """Return a table as the text of a CSV file that is safe to open in a spreadsheet."""
    text = io.StringIO()
    rows = zip(*(to_plain_values(table[name]) for name in table.columns))
    csv.writer(text).writerows(map(_format_cell, row) for row in (list(table.columns), *rows))
    return text.getvalue()


def _format_cell(value: Any) -> Any:
    """Return a value for a CSV file. A count that is kept as a float, so that it can be NULL, gets no decimals."""
    return str(value).removesuffix(".0") if isinstance(value, float) else escape_cell(value)


def escape_cell(value: Any) -> Any:
    """Return a value for a CSV file, with an apostrophe before a text that a spreadsheet would run as a formula."""
    return re.sub(f"^{_FORMULA}", "'", value) if isinstance(value, str) else value


def _split(text: str, what: str, feedback: Feedback) -> Rows:
    """Split a text by the separator that gives the header with most known names, and then the most even rows."""
    declared = re.match(r'"?sep=(.)"?\n', text)
    separators, text = (declared[1], text[declared.end() :]) if declared else (";\t,|", text)

    def merit(separator: str) -> tuple[int, int]:
        sample = split_rows(text[:50_000], separator)[0][:200]
        in_step = max(Counter(len(row) for row in sample if len(row) > 1).values(), default=0)
        return max(map(_count_known, sample[:HEADER_WITHIN]), default=0), in_step

    try:
        rows, strays = split_rows(text, max(separators, key=merit))
    except csv.Error as error:
        raise InputError(
            Message(
                "{what} cannot be read as a table ({error}). Check that its quotes are closed.", what=what, error=error
            )
        ) from error
    if strays:
        lines = listing(number + bool(declared) for number in strays)
        feedback.warn(
            Message(
                "{what} has a stray quote, which is read as plain text (line {lines}). Check those rows.",
                what=what,
                lines=lines,
            )
        )
    return rows


def _count_known(row: list[str]) -> int:
    """Return how many cells of a row name a field, perhaps with a unit after it."""
    return sum(_strip_note(cell) in _NAMES for cell in row)


def _strip_note(name: str) -> str:
    return squash_text(re.split(r"[(\[]", name)[0])


def _make_table(rows: Rows, what: str) -> pd.DataFrame:
    """Return the rows under the header, which is the row that names the most fields. Rows above it are a title."""
    if len(rows) < 2:
        raise InputError(
            Message(
                '{what} has no rows under a header. Fill it, or choose another sheet as "FILE|layername=NAME".',
                what=what,
            )
        )
    top = max(
        range(min(len(rows) - 1, HEADER_WITHIN)),
        key=lambda row: (_count_known(rows[row]), min(sum(map(bool, rows[row])), 2)),
    )
    header, namer = rows[top], Namer([])
    body = [row for row in rows[top + 1 :] if row != header and not (row[0].startswith(("#", "```")) and len(row) == 1)]
    if body and (units := _find_units(body[0])):
        header = [f"{name} ({units[place]})" if place in units else name for place, name in enumerate(header)]
        body = body[1:]
    if wide := next((row for row in body if any(row[len(header) :])), None):
        raise InputError(
            Message(
                "{what}: the row '{cells}' has more cells than the header. Put quotes around a value that holds the "
                "separator, as a decimal comma may.",
                what=what,
                cells=", ".join(wide)[:80],
            )
        )
    body = [row + [""] * (len(header) - len(row)) for row in body]
    columns = {
        namer(name or f"field_{place + 1}"): [row[place] or None for row in body]
        for place, name in enumerate(header)
        if name or any(row[place] for row in body)
    }
    return pd.DataFrame(columns, dtype=object)


def _find_units(row: list[str]) -> dict[int, str]:
    """Return the unit of each column by its index, if the row is a row of units under the header."""
    if any(math.isfinite(parse_amount(cell, "")[0]) for cell in row):
        return {}
    cells = [cell.strip("()[]") for cell in row]
    return {place: cell for place, cell in enumerate(cells) if any(parse_unit(cell, quantity) for quantity in UNITS)}


def add_geometry(table: pd.DataFrame, mapped: Mapping[str, str]) -> gpd.GeoDataFrame:
    """Return a table with a geometry from its column of WKT or its two columns of coordinates, if it has them.

    `mapped` names those columns where FIELDS does. Longitudes and latitudes are taken as WGS 84.
    """
    names = {_strip_note(str(name)): name for name in reversed(table.columns)}
    x, y, wkt = (
        next((names[name] for name in list_spellings(f"{key} {COORDINATES[key]}") if name in names), None)
        for key in COORDINATES
    )
    if unknown := [name for name in mapped.values() if _strip_note(name) not in names]:
        raise InputError(
            Message(
                "FIELDS: the table has no column '{column}' (it has: {columns}).",
                column=unknown[0],
                columns=listing(table.columns, 30),
            )
        )
    x, y, wkt = (
        names[_strip_note(mapped[key])] if key in mapped else each for key, each in zip(COORDINATES, (x, y, wkt))
    )
    geometry, crs = np.full(len(table), None, object), None
    if wkt is not None and "x" not in mapped:
        texts = np.array([to_text(value) or None for value in table[wkt]], object)
        geometry, table = shapely.from_wkt(texts, on_invalid="ignore"), table.drop(columns=wkt)
    elif x is not None and y is not None:
        xy = np.column_stack([_read_coordinates(table[x]), _read_coordinates(table[y])])
        present = np.isfinite(xy).all(axis=1)
        geometry[present] = shapely.points(xy[present])
        crs = (
            "EPSG:4326"
            if fold_text(str(y)).startswith(("lat", "위도")) and (np.abs(xy[present]) <= 360).all()
            else None
        )
    name = Namer(map(str, table.columns))("geometry")
    return gpd.GeoDataFrame(table.assign(**{name: gpd.GeoSeries(geometry, table.index, crs=crs)}), geometry=name)


def _read_coordinates(column: pd.Series) -> list[float]:
    texts = [to_text(value) for value in column]
    mark = decimal_mark(texts)
    return [parse_amount(text, "", mark)[0] for text in texts]
