"""The access lists of Windows' files, for which Python has no functions. Elsewhere these functions do nothing."""

from __future__ import annotations

import ctypes
import sys
from pathlib import Path

_ACCESS_LIST = 4  # DACL_SECURITY_INFORMATION


def read_access_list(path: Path) -> bytes | None:
    """Return who may use a file, as a security descriptor, or None if the system or the disk keeps no such list."""
    if sys.platform == "win32":
        read, size = ctypes.WinDLL("advapi32").GetFileSecurityW, ctypes.c_uint32()
        read(str(path), _ACCESS_LIST, None, 0, ctypes.byref(size))
        descriptor = ctypes.create_string_buffer(size.value)
        if size.value and read(str(path), _ACCESS_LIST, descriptor, size, ctypes.byref(size)):
            return descriptor.raw
    return None


def copy_access_list(source: Path, target: Path) -> None:
    """Give `target` the access list of `source`. If the disk refuses, `target` keeps the list of its folder."""
    if sys.platform == "win32" and (descriptor := read_access_list(source)):
        ctypes.WinDLL("advapi32").SetFileSecurityW(str(target), _ACCESS_LIST, descriptor)
