"""Checks made before anything is written, and replacement of files that is undone if it fails."""

from __future__ import annotations

import errno
import os
import secrets
import shutil
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from ...base.errors import InputError
from ...base.messages import Message
from .geopackage import contents, copy_into, is_geopackage, is_held_open
from .read import SIDECAR
from .windows import copy_access_list

ON_WINDOWS = sys.platform == "win32"
LOCK_TIMEOUT = 5.0  # s


def check_writable(path: Path, what: str) -> None:
    """Raise `InputError` if a file is read-only, or would lie in a read-only folder. `what` starts the message."""
    folder = next(parent for parent in (path.absolute(), *path.absolute().parents) if parent.exists())
    if folder != path.absolute() and not folder.is_dir():
        raise InputError(
            Message("{what}: {folder} is a file, not a folder. Choose another place.", what=what, folder=folder)
        )
    for place in (folder,) if folder.is_dir() else (folder, folder.parent):
        if not _is_writable(place):
            raise InputError(
                Message(
                    "{what}: {place} is read-only. Make it writable, or choose another place.", what=what, place=place
                )
            )


def _is_writable(place: Path) -> bool:
    """Return whether a file may be changed, or whether a folder takes new files."""
    # The file mode is checked as well, because os.access always succeeds for an administrator.
    is_allowed = bool(os.access(place, os.W_OK) and place.stat().st_mode & 0o222)
    if not place.is_dir():
        return is_allowed
    # On Windows, the read-only attribute of a folder such as Documents only says that it has an icon of its own.
    if not (is_allowed or ON_WINDOWS):
        return False
    try:  # only trying shows what an access list or a server allows
        trial = _make_new_folder(place)
    except PermissionError:
        return False
    except OSError as error:  # a full disk, for one, is reported when the output is written
        return error.errno != errno.EROFS
    shutil.rmtree(trial, ignore_errors=True)
    return True


def check_replaceable(path: Path, what: str) -> None:
    """Raise `InputError` if another program keeps `swap_files` from replacing a file. `what` starts the message."""
    if is_held_open(path):
        check_unlocked(path, what)
    elif ON_WINDOWS and path.is_file() and not can_be_replaced(path):
        raise InputError(
            Message(
                "{what}: {path} is open in another program, or you may not replace it. Close it there (in QGIS, "
                "remove its layers), or choose another file.",
                what=what,
                path=path,
            )
        )


def check_unlocked(path: Path, what: str) -> None:
    """Raise `InputError` if another program is in the middle of changing a GeoPackage, and goes on for 5 s."""
    try:
        with closing(sqlite3.connect(path, LOCK_TIMEOUT, isolation_level=None)) as database:
            database.execute("BEGIN IMMEDIATE")
    except sqlite3.Error as error:  # any other fault is reported by whatever reads or writes the file
        if "locked" in str(error):
            raise InputError(
                Message(
                    "{what}: {path} is locked by another program. Save or discard the edits there, and run again.",
                    what=what,
                    path=path,
                )
            ) from error


def can_be_replaced(path: Path) -> bool:
    """Return whether a file can be replaced. Windows refuses to rename an open file, even to its own name."""
    try:
        path.rename(path)
    except OSError:
        return False
    return True


def is_same_file(one: Path, other: Path) -> bool:
    """Return whether two paths both exist and lead to the same file."""
    if not (one.exists() and other.exists()):
        return False
    # Some of Windows' network drives give every file the number 0.
    return one.samefile(other) if one.stat().st_ino else one.resolve() == other.resolve()


def _make_new_folder(parent: Path, prefix: str = ".mainbreak-") -> Path:
    """Make a folder with a new name, whose files get the same permissions as those made in `parent`.

    On Windows, `tempfile.mkdtemp` will not do. Its folder, and each file moved out of it, is for the owner alone, as
    with any folder of mode 0o700. Where writing is denied, it also tries two thousand million other names.
    """
    folder = parent / f"{prefix}{secrets.token_hex(5)}"
    folder.mkdir(0o777 if ON_WINDOWS else 0o700)
    return folder


@contextmanager
def make_scratch_beside(path: Path) -> Iterator[Path]:
    """Yield a temporary folder on the same disk as `path`, so that a file can be moved from it in one atomic step."""
    near = next(parent for parent in path.absolute().parents if parent.exists())
    folder = _make_new_folder(near)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def swap_files(changes: dict[Path, Path | None], scratch: Path) -> Iterator[None]:
    """Replace files by their new versions, and put everything back if that or the body of the `with` block fails.

    `changes` maps each target to its new file, or to None to remove the target. The old files are kept in `scratch`.

    A single file is replaced in one atomic step. Several cannot be, so all the old files go before any new one comes,
    and a .shp is the first to go and the last to come. That way, a killed process never leaves a layer that is partly
    old and partly new.
    """
    for target, new in changes.items():
        if new:
            _flush(new)
            if target.exists():
                shutil.copymode(target, new)
                copy_access_list(target, new)
    order = sorted(
        changes, key=lambda path: (path.name != SIDECAR, path.suffix.lower() == ".shp", path.stem == "pipes")
    )
    with ExitStack() as undo:
        for target in reversed(order):
            stays = len(changes) == 1 or target.name == SIDECAR or is_held_open(target)
            if target.exists() and not (stays and changes[target]):
                undo.callback(target.replace(_make_backup_path(target, scratch)).replace, target)
        for target in order:
            if new := changes[target]:
                _put_in_place(new, target, scratch, undo)
        yield
        undo.pop_all()


def _put_in_place(new: Path, target: Path, scratch: Path, undo: ExitStack) -> None:
    """Put one new file in place, and add to `undo` the step that reverses that.

    A GeoPackage that another program holds open is overwritten through SQLite, since replacing the file would corrupt
    it.
    """
    if is_held_open(target):
        copy_into(target, backup := _make_backup_path(target, scratch))
        copy_into(new, target)
        undo.callback(copy_into, backup, target)
        return
    if is_geopackage(target):
        _clear_journal(target)
    if target.exists():
        _back_up(target, backup := _make_backup_path(target, scratch))
        new.replace(target)
        undo.callback(backup.replace, target)
    else:
        target.parent.mkdir(parents=True, exist_ok=True)
        new.replace(target)
        undo.callback(shutil.rmtree if target.is_dir() else os.unlink, target)


def _clear_journal(path: Path) -> None:
    """Clear any journal left by an old GeoPackage, which SQLite would otherwise replay into the new file."""
    if not path.exists():
        for ending in ("-journal", "-wal", "-shm"):
            Path(f"{path}{ending}").unlink(missing_ok=True)
    elif Path(f"{path}-journal").exists():
        contents(path)


def _flush(path: Path) -> None:
    """Force a file, or the files of a folder, onto the disk. Some disks report only now that they are full."""
    for each in path.iterdir() if path.is_dir() else [path]:
        with each.open("rb+") as file:
            os.fsync(file.fileno())


def _make_backup_path(path: Path, scratch: Path) -> Path:
    """Return an unused path in `scratch` that has the same file name as `path`."""
    return _make_new_folder(scratch, prefix="") / path.name


def _back_up(path: Path, backup: Path) -> None:
    """Make a backup of a file and leave the file in place, by a hard link if possible."""
    try:
        os.link(path, backup)
    except OSError:  # not every file system has hard links
        shutil.copy2(path, backup)
