"""The kinds of file that are plain tables."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

WORKBOOKS = (".xlsx", ".xlsm", ".ods")
SHEETS = (".csv", ".tsv", ".txt", *WORKBOOKS)
PLAIN_TABLES = (
    "mapping",
    "errors",
    "solvers",
    "convergence",
    "curves",
    "totals",
    "events",
    "energy",
    "tornado",
    "effects",
    "ranking",
    "outcomes",
)  # results with no geometry
OVER_TIME = ("node_series", "pipe_series")  # results with a feature for each place and time


def names_a_sheet(source: Any) -> bool:
    """Whether this is the path of a spreadsheet that exists, perhaps with |layername=SHEET."""
    path = Path(os.fspath(source).split("|")[0] if isinstance(source, (str, os.PathLike)) else "")
    return path.suffix.lower() in SHEETS and os.path.isfile(path)
