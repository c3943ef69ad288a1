"""Checks that QGIS's Python has the packages that the tools need. The plugin never installs anything itself."""

from __future__ import annotations

import re
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from importlib.util import find_spec

from ..base.messages import Message, join_messages
from .language import tr

MIN_VERSIONS = {"numpy": (1, 23), "scipy": (1, 8), "shapely": (2, 0), "pyproj": (3, 3), "geopandas": (0, 12)}


def _describe_need(package: str, oldest: tuple[int, int]) -> str | None:
    """Describe the version that is needed if a package is missing or too old, and otherwise return None."""
    wanted = Message("{package} {version} or later", package=package, version=f"{oldest[0]}.{oldest[1]}")
    if find_spec(package) is None:
        return wanted
    try:
        found = version(package)
    except PackageNotFoundError:  # some bundles ship packages without their metadata
        return None
    if tuple(map(int, re.findall(r"\d+", found)[:2])) >= oldest:
        return None
    return Message("{wanted} (found {version})", wanted=wanted, version=found)


def write_pip_command(packages: list[str]) -> str:
    """Return the command that installs or upgrades some packages, in a form that every shell takes.

    Where QGIS has numpy 1, the command keeps pip from numpy 2, with which QGIS's other libraries would not load.
    """
    wanted = [f'"{package}>={MIN_VERSIONS[package][0]}.{MIN_VERSIONS[package][1]}"' for package in packages]
    with suppress(PackageNotFoundError):
        wanted += ['"numpy<2"'] * version("numpy").startswith("1.")
    return f"python3 -m pip install -U {' '.join(wanted)}"


def describe_missing_packages() -> str | None:
    """Return a translated message on which packages to install and how, or None if nothing is missing."""
    needs = {package: need for package, oldest in MIN_VERSIONS.items() if (need := _describe_need(package, oldest))}
    if not needs:
        return None
    return Message(
        "Mainbreak needs {packages} in QGIS's Python. Install with OSGeo4W Setup on Windows, or the package manager "
        "on Linux. On macOS, run this with QGIS's own Python: {command}. Then restart QGIS. See "
        "docs/start/install.md in the plugin's folder.",
        packages=join_messages(", ", list(needs.values())),
        command=write_pip_command(list(needs)),
    ).render(tr)
