"""Writes the QGIS plugin zip into a folder, and prints its path."""

from __future__ import annotations

import configparser
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FLOORS = ("algorithms", "tools", "studies", "report", "results", "model", "layers", "engine", "schema", "base")
SHIPPED = (
    *("__init__.py", "__main__.py", "cli.py", "metadata.txt", "LICENSE", "README.md", "examples/*.gpkg"),
    *(f"{floor}/**/*.py" for floor in FLOORS),
    *("icons/*.svg", "docs/**/*.*", "i18n/*.ts", "schema/**/*.json", "examples/raw/*", "examples/*.csv"),
    "examples/korea/*",
)


def write_zip(folder: Path) -> Path:
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", "utf-8")
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"mainbreak-{metadata['general']['version']}.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted(file for pattern in SHIPPED for file in ROOT.glob(pattern)):
            archive.write(file, Path("mainbreak", file.relative_to(ROOT)))
    return path


if __name__ == "__main__":
    print(write_zip(Path(sys.argv[1])))
