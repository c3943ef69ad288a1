"""Checks made before anything is written, and replacement of files that can be undone."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ...engine.errors import InputError


def check_writable(path: Path, what: str) -> None:
    """Refuse a file that is read-only, or that would lie in a folder that is."""
    folder = next(parent for parent in (path.absolute(), *path.absolute().parents) if parent.exists())
    if folder != path.absolute() and not folder.is_dir():
        raise InputError(f"{what}: {folder} is a file, not a folder. Choose another place.")
    for place in (folder, folder if folder.is_dir() else folder.parent):
        # The mode is checked as well, since the administrator's access ignores it.
        if not (os.access(place, os.W_OK) and place.stat().st_mode & 0o222):
            raise InputError(f"{what}: {place} is read-only. Make it writable, or choose another place.")


def same_file(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)


@contextmanager
def scratch_beside(path: Path) -> Iterator[Path]:
    """A temporary folder on the same disk as `path`, so that a move from it is one step."""
    near = next(parent for parent in path.absolute().parents if parent.exists())
    folder = Path(tempfile.mkdtemp(prefix=".mainbreak-", dir=near))
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def swapped(changes: dict[Path, Path | None], scratch: Path) -> Iterator[None]:
    """Replace each file by its new one, or remove it, and put everything back if anything fails."""
    done: list[tuple[Path, Path | None]] = []
    try:
        for target, new in changes.items():
            backup = None
            if target.exists():
                backup = Path(tempfile.mkdtemp(dir=scratch)) / target.name
                _keep(target, backup)
            if new is None:
                target.unlink(missing_ok=True)
            else:
                if backup:
                    shutil.copymode(target, new)
                target.parent.mkdir(parents=True, exist_ok=True)
                new.replace(target)
            done.append((target, backup))
        yield
    except BaseException:
        for target, backup in reversed(done):
            if backup:
                backup.replace(target)
            else:
                target.unlink(missing_ok=True)
        raise


def _keep(path: Path, backup: Path) -> None:
    try:
        os.link(path, backup)
    except OSError:  # not every disk has links
        shutil.copy2(path, backup)
