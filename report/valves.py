"""The tables of the valves to shut and of their backups, for the page, the print and the CSV."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd

from ..base.messages import Message, Translator
from ..layers.looks.conditions import IsTrue, OneOf, read_numbers
from ..layers.outputs import Result
from ..schema.fields import ACTIONS
from .blocks import Block, Paragraph, Tone
from .places import find_positions, keep_results, name_crs, read_ids
from .tables import tabulate, write_csv

_RECORDS = ("listed_size", "listed_turns", "listed_direction", "listed_address", "street_position")
_COORDINATES = ("x", "y", "longitude", "latitude")


def list_valve_blocks(result: Result, isolation: str | None, tr: Translator, for_print: bool = False) -> list[Block]:
    """Return what a crew is told of the valves. Its tables are never cut short.

    The print numbers the valves as its maps do, and gives only one pair of coordinates.
    """
    blocks: list[Block] = []
    if sources := result.summary.get("isolated_sources"):
        blocks.append(Paragraph(f"{tr('Sources to shut off')}: {', '.join(sources)}", Tone.ALERT))
    if isolation == "pipe":
        blocks.append(Paragraph(tr("The broken pipe alone is taken to close, so this sheet names no valves.")))
    elif not result.summary["valves_to_close"]:
        blocks.append(Paragraph(tr("No valve has to be shut.")))
    if "valves" in result.layers:
        valves = _read_valves(result)
        boundary, backups = _list_boundary(valves), _list_backups(valves, tr)
        if len(boundary):
            blocks += _tabulate_boundary(boundary, tr, for_print)
            blocks.append(Paragraph(" ".join(map(tr, _list_notes(boundary, backups, valves, for_print))), Tone.NOTE))
        if len(backups):
            fields = ("valve", "backup", *_RECORDS, *_choose_coordinates(backups, for_print))
            strong, title = backups["backs_doubtful"].to_numpy(bool), tr("If the water does not stop")
            blocks += tabulate(backups, tr, fields, len(backups), strong, title=title, keys=2)
    if not result.layers["breaks"]["located"].all():
        blocks.append(Paragraph(tr("A break that was given by its pipe is drawn midway along it."), Tone.NOTE))
    return blocks


def write_valve_csv(result: Result, tr: Translator, language: str) -> str:
    """Return the CSV of the boundary valves, followed by their backups. It has only headings if there are none."""
    fields = ["listed_as", "id", "action", "doubtful", "backup_for", *_RECORDS, *_COORDINATES]
    rows = pd.DataFrame(columns=["id", "action"])
    if "valves" in result.layers:
        valves = _read_valves(result)
        backups = _list_backups(valves, tr).drop(columns=["id", "action", "listed_as"], errors="ignore")
        parts = [_list_boundary(valves), backups.rename(columns={"valve": "backup_for", "backup": "id"})]
        records = [record for part in parts for record in part.to_dict("records")]
        rows = pd.DataFrame(records, dtype=object) if records else rows
    return write_csv(rows[[name for name in fields if name in rows]], tr, language)


def list_backup_ids(result: Result) -> tuple[str, ...]:
    """Return the ids of the valves that back up a boundary valve."""
    if "valves" not in result.layers:
        return ()
    return tuple(dict.fromkeys(_list_backups(_read_valves(result), str)["id"].dropna()))


def _read_valves(result: Result) -> gpd.GeoDataFrame:
    """Return the results of the valves, with the model's ids, and the positions by the streets still as messages."""
    valves = keep_results(result, "valves")
    return valves.assign(id=read_ids(valves), **result.messages.get("valves", {})).drop(
        columns="model_id", errors="ignore"
    )


def _take_rows(valves: gpd.GeoDataFrame, rows: list[int]) -> pd.DataFrame:
    """Return some valves as a plain table with their coordinates. The row -1 gives an empty one."""
    taken = valves.reset_index(drop=True).reindex(rows).reset_index(drop=True)
    return pd.DataFrame(taken.drop(columns=valves.geometry.name)).assign(**find_positions(taken))


def _list_boundary(valves: gpd.GeoDataFrame) -> pd.DataFrame:
    """Return the boundary valves by their action, and those to shut in the order of their numbers."""
    order = np.argsort(read_numbers(valves, "listed_as"), kind="stable")
    rows = [int(row) for action in ACTIONS for row in order[OneOf("action", (action,)).select(valves)[order]]]
    return _take_rows(valves, rows)


def _list_backups(valves: gpd.GeoDataFrame, tr: Translator) -> pd.DataFrame:
    """Return a row for each backup valve. The backups of doubtful valves come first."""
    backed = pd.DataFrame(columns=["id", "backup_valves", "doubtful"])
    if "backup_valves" in valves:
        backed = valves[valves["backup_valves"].notna() & valves["action"].notna()]
        backed = backed.sort_values("doubtful", ascending=False, kind="stable")
    ids, found = valves["id"].tolist(), []
    for name, listed, doubtful in zip(backed["id"], backed["backup_valves"], backed["doubtful"]):
        # An id can itself hold a comma, so the list is searched for each id and is not split.
        rest = f", {listed}, "
        for row in [row for row, backup in enumerate(ids) if f", {backup}, " in rest]:
            found.append((name, ids[row], row, doubtful))
            rest = rest.replace(f", {ids[row]}, ", ", ")
        if source := rest[2:-2]:
            found.append((name, tr(Message("the source {name}", name=source)), -1, doubtful))
    pairs = pd.DataFrame(found, columns=["valve", "backup", "row", "backs_doubtful"])
    return pd.concat([pairs, _take_rows(valves, pairs["row"].tolist())], axis=1)


def _choose_coordinates(rows: pd.DataFrame, for_print: bool) -> tuple[str, ...]:
    return _COORDINATES[2:] if for_print and "longitude" in rows else _COORDINATES


def _tabulate_boundary(boundary: pd.DataFrame, tr: Translator, for_print: bool) -> list[Block]:
    to_shut, count = OneOf("action", ("close",)).select(boundary), len(boundary)
    rows = boundary.assign(
        doubtful=np.where(IsTrue("doubtful").select(boundary), tr("doubtful"), ""),
        done=np.where(to_shut, " " if for_print else "☐", ""),  # the cells of the print are boxes themselves
    )
    fields, coordinates = ("id", "action", "doubtful", *_RECORDS), _choose_coordinates(rows, for_print)
    if for_print:
        return tabulate(rows, tr, ("listed_as", *fields, *coordinates, "done"), count, to_shut)
    if not any(rows[name].notna().any() for name in _RECORDS if name in rows):
        return tabulate(rows, tr, (*fields, *coordinates, "done"), count, to_shut)
    return [*tabulate(rows, tr, (*fields, "done"), count, to_shut), *tabulate(rows, tr, ("id", *coordinates), count)]


def _list_notes(boundary: pd.DataFrame, backups: pd.DataFrame, valves: gpd.GeoDataFrame, for_print: bool) -> list[str]:
    """Return the notes that explain the tables."""
    notes: list[str] = []
    if (boundary["action"] == "optional").any():
        notes.append(Message("An optional valve has no water behind it in the model."))
    if IsTrue("doubtful").select(boundary).any():
        notes.append(Message("A doubtful valve may shut another pipe, or not be as its record says."))
    if any(OneOf("listed_direction", ("left", "right")).select(rows).any() for rows in (boundary, backups)):
        notes.append(
            Message("Where a direction is only left or right, the record does not say if that opens or shuts.")
        )
    if for_print and "longitude" in boundary:
        notes.append(Message("Longitude and latitude are in WGS 84."))
    elif valves.crs:
        notes.append(Message("x and y are in {crs}. Longitude and latitude are in WGS 84.", crs=name_crs(valves.crs)))
    return notes
