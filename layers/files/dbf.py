"""Changes the fields of a shapefile's table, leaving every byte of the others as it is.

The libraries at hand can only write a table anew, which would change the user's field
widths, types and encoding.
"""

from __future__ import annotations

import struct
from typing import Any

import numpy as np

from ..ownership import Update, kind_of, plain_values

_DESCRIPTOR = 32
_END_OF_FIELDS, _END_OF_FILE, _DELETED = b"\r", b"\x1a", ord("*")
_NUMBER_WIDTH, _MAX_FIELDS = 24, 255


def updated(table: bytes, update: Update) -> bytes:
    """The table with `update` made. Its columns have a value for each record that is not deleted."""
    count, header_size, record_size = struct.unpack_from("<IHH", table, 4)
    records = np.frombuffer(table, np.uint8, count * record_size, header_size).reshape(count, record_size)
    live = records[:, 0] != _DELETED
    fields: list[tuple[bytes, Any]] = []
    new = dict(update.columns)
    offset = 1
    for place in range(_DESCRIPTOR, header_size - _DESCRIPTOR, _DESCRIPTOR):
        descriptor = table[place : place + _DESCRIPTOR]
        if descriptor.startswith(_END_OF_FIELDS):
            break
        name = descriptor[:11].split(b"\0")[0].decode("latin-1").strip()
        cells = records[:, offset : offset + descriptor[16]]
        offset += descriptor[16]
        if name in update.renames:
            fields.append((_padded(update.renames[name]) + descriptor[11:], cells))
        else:
            fields.append(_field(name, new.pop(name), live) if name in new else (descriptor, cells))
    fields += [_field(name, values, live) for name, values in new.items()]
    if len(fields) > _MAX_FIELDS:
        raise ValueError(f"a shapefile holds at most {_MAX_FIELDS} fields")

    body = np.hstack([records[:, :1], *(cells for _, cells in fields)])
    sizes = struct.pack("<HH", _DESCRIPTOR * (len(fields) + 1) + 1, body.shape[1])
    descriptors = b"".join(descriptor for descriptor, _ in fields)
    return table[:8] + sizes + table[12:_DESCRIPTOR] + descriptors + _END_OF_FIELDS + body.tobytes() + _END_OF_FILE


def _padded(name: str) -> bytes:
    return name.encode("ascii").ljust(11, b"\0")


def _field(name: str, values: Any, live: Any) -> tuple[bytes, Any]:
    """The descriptor and the cells of one of our fields. Flags are 0 and 1, which every reader takes."""
    kind, plain = kind_of(values), plain_values(values)
    if len(plain) != live.sum():
        raise ValueError("the layer changed during the run")
    if kind is str:
        width = max([12, *(len(text) for text in plain if text)])
        code, decimals, texts = b"C", 0, [(text or "").ljust(width) for text in plain]
    else:
        code, width, decimals = (b"N", 1, 0) if kind is bool else (b"N", _NUMBER_WIDTH, 12)
        texts = [" " * width if value is None else _number(value, width, decimals) for value in plain]
    cells = np.full((len(live), width), ord(" "), np.uint8)
    cells[live] = np.frombuffer("".join(texts).encode("ascii"), np.uint8).reshape(-1, width)
    return _padded(name) + code + bytes(4) + bytes([width, decimals]) + bytes(14), cells


def _number(value: float, width: int, decimals: int) -> str:
    text = f"{value:{width}.{decimals}f}"
    return text if len(text) == width else f"{value:{width}.{decimals}e}"
