"""A shapefile's table (.dbf) as bytes: its undecoded text, and changes that leave the other fields as they are.

The libraries at hand can only write a table anew, which would change the user's field widths, types and encoding.
"""

from __future__ import annotations

import struct
from pathlib import Path
from typing import Any

import numpy as np

from ...base.messages import Message
from ..marker import MAX_BYTES, is_marker
from ..result_columns import Update, find_column_type, to_plain_values

_DESCRIPTOR = 32
_END_OF_FIELDS, _END_OF_FILE, _DELETED = b"\r", b"\x1a", ord("*")
_NUMBER_WIDTH, _MAX_FIELDS, _MAX_NAME = 24, 255, 10


def _parse(table: bytes) -> tuple[Any, list[tuple[bytes, Any]]]:
    """Return the records as a matrix of bytes, and the descriptor and the cells of each field."""
    count, header_size, record_size = struct.unpack_from("<IHH", table, 4)
    records = np.frombuffer(table, np.uint8, count * record_size, header_size).reshape(count, record_size)
    fields, offset = [], 1
    for place in range(_DESCRIPTOR, header_size - _DESCRIPTOR, _DESCRIPTOR):
        descriptor = table[place : place + _DESCRIPTOR]
        if descriptor.startswith(_END_OF_FIELDS):
            break
        fields.append((descriptor, records[:, offset : offset + descriptor[16]]))
        offset += descriptor[16]
    return records, fields


def _read_name(descriptor: bytes) -> bytes:
    return descriptor[:11].split(b"\0")[0].strip()


def find_table_file(path: Path) -> Path:
    """Return the file that holds a layer's attributes: the .dbf of a shapefile, or else the path itself."""
    tables = map(path.with_suffix, (".dbf", ".DBF")) if path.suffix.lower() == ".shp" else ()
    return next((table for table in tables if table.exists()), path)


def read_raw_texts(table: bytes) -> list[tuple[bytes, dict[int, bytes]]]:
    """Return the name of each field, with those of its texts that are not plain ASCII, by record number."""
    found = []
    for descriptor, cells in _parse(table)[1]:
        rows = np.flatnonzero((cells > 127).any(axis=1)).tolist() if descriptor[11:12] == b"C" else []
        found.append((_read_name(descriptor), {row: cells[row].tobytes().rstrip(b" \0") for row in rows}))
    return found


def mend_table(table: bytes, encoding: str) -> bytes:
    """Return the table without the half characters that are left where a name or a text was cut to fit."""
    whole = bytearray(table)
    records, fields = _parse(table)
    offset = struct.unpack_from("<H", table, 8)[0] + 1
    for number, ((descriptor, _), (name, cells)) in enumerate(zip(fields, read_raw_texts(table))):
        places = {_DESCRIPTOR * (number + 1): (name, b"\0")}
        places.update({offset + row * records.shape[1]: (text, b" ") for row, text in cells.items()})
        for place, (text, padding) in places.items():
            whole[place : place + len(text)] = (
                text.decode(encoding, "ignore").encode(encoding).ljust(len(text), padding)
            )
        offset += descriptor[16]
    return bytes(whole)


def update_table(table: bytes, update: Update, rows: list[int] | None = None) -> bytes:
    """Return the table with `update` made.

    The update has a value for each record in `rows`, or with no `rows` for each record that is not deleted.
    """
    records, old = _parse(table)
    live = np.flatnonzero(records[:, 0] != _DELETED) if rows is None else np.array(rows, int)
    if live.max(initial=-1) >= len(records):
        raise ValueError(Message("the layer changed during the run"))
    blank = np.empty((len(records), 0), np.uint8)
    fields: list[tuple[bytes, Any]] = []
    new = dict(update.columns)
    for descriptor, cells in old:
        name = _read_name(descriptor).decode("latin-1")
        if name in update.renames:
            fields.append((_pad_name(update.renames[name]) + descriptor[11:], cells))
        elif name in new:
            fields.append(_make_field(name, new.pop(name), live, cells if is_marker(name) else blank))
        else:
            fields.append((descriptor, cells))
    fields += [_make_field(name, values, live, blank) for name, values in new.items()]
    if len(fields) > _MAX_FIELDS:
        raise ValueError(Message("a shapefile holds at most {most} fields", most=_MAX_FIELDS))

    body = np.hstack([records[:, :1], *(cells for _, cells in fields)])
    sizes = struct.pack("<HH", _DESCRIPTOR * (len(fields) + 1) + 1, body.shape[1])
    descriptors = b"".join(descriptor for descriptor, _ in fields)
    return table[:8] + sizes + table[12:_DESCRIPTOR] + descriptors + _END_OF_FIELDS + body.tobytes() + _END_OF_FILE


def _pad_name(name: str) -> bytes:
    if len(name) > _MAX_NAME:
        raise ValueError(Message("the field name {name} is too long for a shapefile", name=name))
    return name.encode("ascii").ljust(_MAX_NAME + 1, b"\0")


def _make_field(name: str, values: Any, live: Any, others: Any) -> tuple[bytes, Any]:
    """Return the descriptor and the cells of one of our fields.

    The records in `live` get the `values`, and the rest keep their cells in `others`. Flags are written as 0 and 1,
    which every reader takes.
    """
    kind, plain = find_column_type(values), to_plain_values(values)
    if len(plain) != len(live):
        raise ValueError(Message("the layer changed during the run"))
    if kind is str:
        width = max([12, others.shape[1], *(len(text) for text in plain if text)])
        if width > MAX_BYTES:
            raise ValueError(Message("a text in the field {name} is too long for a shapefile", name=name))
        code, decimals, texts = b"C", 0, [(text or "").ljust(width) for text in plain]
    else:
        code, width, decimals = b"N", *{bool: (1, 0), int: (9, 0)}.get(kind, (_NUMBER_WIDTH, 12))
        if others.shape[1] > width:  # an earlier release wrote counts with decimals, and its field keeps its width
            width, decimals = others.shape[1], 12
        texts = [" " * width if value is None else _format_number(value, width, decimals) for value in plain]
    cells = np.full((len(others), width), ord(" "), np.uint8)
    cells[:, : others.shape[1]] = others
    cells[live] = np.frombuffer("".join(texts).encode("ascii"), np.uint8).reshape(-1, width)
    return _pad_name(name) + code + bytes(4) + bytes([width, decimals]) + bytes(14), cells


def _format_number(value: float, width: int, decimals: int) -> str:
    text = f"{value:{width}.{decimals}f}"
    return text if len(text) == width else f"{value:{width}.{decimals}e}"
