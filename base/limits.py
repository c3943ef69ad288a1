"""How much input is too much. The limits on a run's own size are beside the code that they guard."""

from __future__ import annotations

from pathlib import Path

from .errors import InputError

MAX_BYTES = 2_000_000_000
MAX_FEATURES = 10_000_000


def check_size(path: Path, label: str) -> None:
    """For a file that is read whole."""
    if (size := path.stat().st_size) > MAX_BYTES:
        raise InputError(
            f"{label}: {path.name} has {size:,} bytes, and the limit for its format is {MAX_BYTES:,}. Check that it "
            "is the right file, and split it or save it as a GeoPackage."
        )


def check_count(count: int, what: str, things: str = "features") -> None:
    if count > MAX_FEATURES:
        raise InputError(
            f"{what} has {count:,} {things}, and the limit is {MAX_FEATURES:,}. Select a part of it, such as one "
            "pressure zone."
        )
