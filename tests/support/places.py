"""Where the repository and the test data are."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT.parent / "shared" / "data"
TOWN = ROOT / "examples" / "town.gpkg"


def need(present, what):
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


def find_page(name):
    """Return the path of the manual's page with that file name, in whichever folder it is."""
    (path,) = (ROOT / "docs").rglob(name)
    return path
