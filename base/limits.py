"""Limits on the size of the input. The limits on the size of a run are kept beside the code that they guard."""

from __future__ import annotations

from pathlib import Path

from .errors import InputError
from .messages import Message

MAX_BYTES = 2_000_000_000
MAX_FEATURES = 10_000_000
_FEATURES = Message("features")


def check_size(path: Path, label: str) -> None:
    """Raise `InputError` if a file that must be read into memory whole is larger than `MAX_BYTES`."""
    if (size := path.stat().st_size) > MAX_BYTES:
        raise InputError(
            Message(
                "{label}: {name} has {size:,} bytes, and the limit for its format is {max_bytes:,}. Check that it "
                "is the right file, and split it or save it as a GeoPackage.",
                label=label,
                name=path.name,
                size=size,
                max_bytes=MAX_BYTES,
            )
        )


def check_count(count: int, what: str, things: str = _FEATURES) -> None:
    """Raise `InputError` if `count` is more than `MAX_FEATURES`.

    `what` names the layer or file, and `things` is the plural of what was counted. Pass each as a `Message` if it has
    words that need translating.
    """
    if count > MAX_FEATURES:
        raise InputError(
            Message(
                "{source} has {count:,} {things}, and the limit is {limit:,}. Select a part of it, such as one "
                "pressure zone.",
                source=what,
                count=count,
                things=things,
                limit=MAX_FEATURES,
            )
        )
