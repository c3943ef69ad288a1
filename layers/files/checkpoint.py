"""Saves the finished parts of a long job, so that the job can resume after it was cancelled or killed."""

from __future__ import annotations

import hashlib
import io
import os
import sqlite3
import time
import zipfile
from contextlib import suppress
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ...base.feedback import Feedback
from ...base.messages import Message

KEPT_FOR = 30 * 86400  # s; an older checkpoint is deleted
Arrays = dict[str, Any]


def digest(value: Any) -> bytes:
    """Return a SHA-256 hash of a value that is made of dataclasses, containers, arrays and plain values."""
    if is_dataclass(value):
        value = [getattr(value, each.name) for each in fields(value)]
    elif isinstance(value, dict):
        value = list(value.items())
    if isinstance(value, (list, tuple)):
        return hashlib.sha256(b"".join(map(digest, value))).digest()
    if isinstance(value, np.ndarray):
        return hashlib.sha256(repr(value.tolist()).encode() if value.dtype == object else value.tobytes()).digest()
    return hashlib.sha256(repr(value).encode()).digest()


def cache_folder() -> Path:
    """Return Mainbreak's folder in the user's cache. It may not exist yet."""
    return Path(
        os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or "~/.cache", "mainbreak"
    ).expanduser()


class Checkpoint:
    """The finished parts of one job, kept in a SQLite file in the user's cache.

    The file is named after a hash of `job`, which must hold everything that the results depend on. `parts` starts with
    whatever an earlier run of the same job saved. If the file cannot be used, the user is warned and the job goes on
    without it.
    """

    def __init__(self, job: Any, feedback: Feedback) -> None:
        self._path = cache_folder() / f"{digest(job).hex()[:32]}.sweep"
        self._feedback = feedback
        self._database: sqlite3.Connection | None = None
        self.parts: dict[int, Arrays] = {}
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
            for old in (
                each for each in self._path.parent.glob("*.sweep") if each.stat().st_mtime < time.time() - KEPT_FOR
            ):
                old.unlink()
            self._database = sqlite3.connect(self._path, isolation_level=None)
            self._database.execute("PRAGMA synchronous = OFF")  # safe: a part spoilt by a power cut fails its checksum
            self._database.execute("CREATE TABLE IF NOT EXISTS parts (number INTEGER PRIMARY KEY, arrays BLOB)")
            for number, packed in self._database.execute("SELECT number, arrays FROM parts"):
                with suppress(ValueError, OSError, EOFError, zipfile.BadZipFile), np.load(io.BytesIO(packed)) as arrays:
                    self.parts[number] = dict(arrays)
        except (OSError, sqlite3.Error) as error:
            self._give_up(error)

    def add(self, number: int, arrays: Arrays) -> None:
        """Record the arrays of a finished part."""
        self.parts[number] = arrays
        if self._database:
            np.savez(packed := io.BytesIO(), **arrays)
            try:
                self._database.execute("INSERT OR REPLACE INTO parts VALUES (?, ?)", [number, packed.getvalue()])
            except sqlite3.Error as error:
                self._give_up(error)

    def close(self, finished: bool) -> None:
        """Close the file, and delete it if the job is `finished` or has nothing to resume from."""
        if self._database:
            self._database.close()
        self._database = None
        if finished or not self.parts:
            with suppress(OSError):
                self._path.unlink()

    def _give_up(self, error: Exception) -> None:
        """Delete the file, and warn that progress is no longer saved."""
        self.close(finished=True)
        self._feedback.warn(
            Message(
                "Progress cannot be kept in {folder} ({error}), so a stopped run would start again.",
                folder=self._path.parent,
                error=error,
            )
        )
