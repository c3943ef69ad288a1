"""Checks made before anything is written, and replacement of files that can be undone."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ...base.errors import InputError
from ...base.messages import Message
from .geopackage import contents, copy_into, is_geopackage, is_held_open
from .read import SIDECAR


def check_writable(path: Path, what: str) -> None:
    """Refuse a file that is read-only, or that would lie in a folder that is."""
    folder = next(parent for parent in (path.absolute(), *path.absolute().parents) if parent.exists())
    if folder != path.absolute() and not folder.is_dir():
        raise InputError(
            Message("{what}: {folder} is a file, not a folder. Choose another place.", what=what, folder=folder)
        )
    for place in (folder, folder if folder.is_dir() else folder.parent):
        # The mode is checked as well, since the administrator's access ignores it.
        if not (os.access(place, os.W_OK) and place.stat().st_mode & 0o222):
            raise InputError(
                Message(
                    "{what}: {place} is read-only. Make it writable, or choose another place.", what=what, place=place
                )
            )


def can_be_replaced(path: Path) -> bool:
    """Windows refuses to rename a file that is open, even to its own name."""
    try:
        path.rename(path)
    except OSError:
        return False
    return True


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
    """Replace each file by its new one, or remove it, and put everything back if anything fails.

    One file changes in one step. Several cannot, so the old ones all go before a new one comes, and a
    .shp is the first to go and the last to come. Then no kill leaves a layer that is part old and part new.
    """
    for target, new in changes.items():
        if new:
            _flush(new)
            if target.exists():
                shutil.copymode(target, new)
    order = sorted(
        changes, key=lambda path: (path.name != SIDECAR, path.suffix.lower() == ".shp", path.stem == "pipes")
    )
    with ExitStack() as undo:
        for target in reversed(order):
            stays = len(changes) == 1 or target.name == SIDECAR or is_held_open(target)
            if target.exists() and not (stays and changes[target]):
                undo.callback(target.replace(_place_for(target, scratch)).replace, target)
        for target in order:
            if new := changes[target]:
                _put(new, target, scratch, undo)
        yield
        undo.pop_all()


def _put(new: Path, target: Path, scratch: Path, undo: ExitStack) -> None:
    if is_held_open(target):
        copy_into(target, backup := _place_for(target, scratch))
        copy_into(new, target)
        undo.callback(copy_into, backup, target)
        return
    if is_geopackage(target):
        _settle(target)
    if target.exists():
        _keep(target, backup := _place_for(target, scratch))
        new.replace(target)
        undo.callback(backup.replace, target)
    else:
        target.parent.mkdir(parents=True, exist_ok=True)
        new.replace(target)
        undo.callback(shutil.rmtree if target.is_dir() else os.unlink, target)


def _settle(path: Path) -> None:
    """Leave no journal of the old GeoPackage, which SQLite would play into the new one."""
    if not path.exists():
        for ending in ("-journal", "-wal", "-shm"):
            Path(f"{path}{ending}").unlink(missing_ok=True)
    elif Path(f"{path}-journal").exists():
        contents(path)


def _flush(path: Path) -> None:
    """Some disks say only now that they are full."""
    for each in path.iterdir() if path.is_dir() else [path]:
        with each.open("rb+") as file:
            os.fsync(file.fileno())


def _place_for(path: Path, scratch: Path) -> Path:
    return Path(tempfile.mkdtemp(dir=scratch)) / path.name


def _keep(path: Path, backup: Path) -> None:
    try:
        os.link(path, backup)
    except OSError:  # not every disk has links
        shutil.copy2(path, backup)
