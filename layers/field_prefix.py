"""Writes results back under prefixed names, so that no column of the user's has to be renamed."""

from __future__ import annotations

import re

import geopandas as gpd

from ..base.errors import InputError
from ..base.messages import Message
from ..base.names import Namer
from ..schema.fields import short_name
from .result_columns import MARKER, Columns, EarlierResults, Update, plan_update

_MAX_SHORT_NAME, _MAX_NAME = 10, 63  # in a shapefile, and in PostgreSQL
_MAX_SHORT_PREFIX = 4


def check_prefix(prefix: str) -> None:
    """Refuse a prefix that some format would not take in a field's name."""
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,19}", prefix):
        raise InputError(
            Message(
                "FIELD_PREFIX: '{prefix}' cannot begin a field's name. Give a letter from a to z, and then up to 19 "
                "letters, digits or underscores, as in mb_.",
                prefix=prefix,
            )
        )


def plan_write_back(frame: gpd.GeoDataFrame, results: Columns, short_names: bool, prefix: str | None) -> Update:
    """Return the change that writes `results` into the user's layer. With no `prefix`, the layer keeps its last one.

    Result columns that the layer already has without a prefix are kept up to date, since styles may use them.
    """
    earlier = EarlierResults.of(frame)
    if not (prefix := prefix or earlier.prefix):
        return plan_update(frame, results, short_names)
    if short_names and len(prefix) > _MAX_SHORT_PREFIX:
        raise InputError(
            Message(
                "FIELD_PREFIX: '{prefix}' leaves too few of the ten letters that a shapefile's field may have. Give "
                "at most four, as in mb_.",
                prefix=prefix,
            )
        )
    own = {short_name(str(name).lower()) for name in frame.columns if name not in earlier.columns.values()}
    if MARKER in own:
        raise InputError(
            "FIELD_PREFIX: a layer has a field mb_fields of its own, and Mainbreak needs that name. Rename the field."
        )
    named = {name: values for name, values in results.items() if short_name(name) in earlier.columns}
    namer = Namer([*named, *map(short_name, named), MARKER], _MAX_SHORT_NAME if short_names else _MAX_NAME)
    for name, values in results.items():
        stem = prefix + (_abbreviate(short_name(name), _MAX_SHORT_NAME - len(prefix)) if short_names else name)
        column = namer(stem)
        while short_name(column.lower()) in own:
            column = namer(stem)
        named[column] = values
    return plan_update(frame, named, short_names, prefix)


def _abbreviate(name: str, room: int) -> str:
    """Shorten a name by its underscores, then its vowels from the end, and at last by what precedes its end."""
    for dropped in ("_", r"(?<=.)[aeiou](?=[^aeiou]*$)"):
        while len(name) > room and re.search(dropped, name):
            name = re.sub(dropped, "", name, count=1)
    return name if len(name) <= room else name[: room - 2] + name[-2:]
