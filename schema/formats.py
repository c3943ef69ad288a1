"""The kinds of file that are plain tables."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

WORKBOOKS = (".xlsx", ".xlsm", ".ods")
SHEETS = (".csv", ".tsv", ".txt", *WORKBOOKS)


def names_a_sheet(source: Any) -> bool:
    """Tell whether `source` is the path of a spreadsheet that exists, perhaps with |layername=SHEET."""
    path = Path(os.fspath(source).split("|")[0] if isinstance(source, (str, os.PathLike)) else "")
    return path.suffix.lower() in SHEETS and os.path.isfile(path)
