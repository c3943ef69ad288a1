"""Chooses the layer to read from a file or folder that holds several."""

from __future__ import annotations

import zipfile
from collections.abc import Iterable
from pathlib import Path

from ...base.errors import InputError, listing
from ...base.feedback import Feedback, Rank
from ...base.messages import Message
from ...base.spelling import split_words, squash_text
from ...schema.aliases import LAYER_NAMES
from ...schema.formats import SHEETS, WORKBOOKS
from ...schema.utility_schemas import is_called_by_a_schema
from ..layer import Layer
from . import geopackage
from .drivers import list_layers

_SINGLE_LAYER_FORMATS = (".shp", ".geojson", ".json", ".fgb", *(suffix for suffix in SHEETS if suffix not in WORKBOOKS))
_PADDING = ("w", "water", "system", "isolation", "network", "layer", "all", "export", "gis")
_SHAPES = {"pipes": ("Line", "Curve"), **dict.fromkeys(("nodes", "valves"), ("Point",))}


def find_layers(path: Path) -> dict[str, str]:
    """Return the geometry type of each layer in a file, by name. For a GeoPackage, the types are left empty.

    No layers are listed for a format that holds only one, or for a file that cannot be read.
    """
    if geopackage.is_geopackage(path):
        return dict.fromkeys(geopackage.feature_layers(path) or geopackage.list_plain_tables(path), "")
    try:
        return {} if path.suffix.lower() in _SINGLE_LAYER_FORMATS else list_layers(path)
    except Exception:  # each driver raises errors of its own, and reading the file will report them
        return {}


def find_layer_by_name(role: str, names: Iterable[str]) -> str | None:
    """Return the layer whose name says that it holds `role`, such as "valves", or None if none or several do.

    The role's own name is tried first, then the names in the utility schemas, and then everyday names.
    """
    usual = LAYER_NAMES.get(role, "").split()

    def is_usual(name: str) -> bool:
        bare = "".join(word for word in split_words(name) if word not in _PADDING and not word.isdigit())
        return bare.removesuffix("s") in usual

    names = list(names)
    for found in (
        [name for name in names if squash_text(name) == squash_text(role)],
        [name for name in names if is_called_by_a_schema(name, role)],
        list(filter(is_usual, names)),
    ):
        if found:
            return found[0] if len(found) == 1 else None
    return None


def choose_layer(path: Path, label: str, feedback: Feedback) -> str | None:
    """Return the name of the layer to read for the input `label`, or None if the file lists no layers.

    A layer is chosen by its name, or else as the only one with the right geometry, or else as a workbook's first sheet.
    The user is warned of the choice, unless it is a GeoPackage's layer of exactly that name. Raises `InputError` if
    there are several layers and none can be chosen.
    """
    layers = find_layers(path)
    role = label.lower().replace(" ", "_")
    if len(layers) < 2:
        return next(iter(layers), None)
    fitting = [name for name, shape in layers.items() if any(each in shape for each in (*_SHAPES.get(role, ()), "Unk"))]
    name = find_layer_by_name(role, layers) or (fitting[0] if len(fitting) == 1 and role in _SHAPES else None)
    name = name or (next(iter(layers)) if path.suffix.lower() in WORKBOOKS else None)
    if name is None:
        raise InputError(
            Message(
                "{label}: {file} has no layer '{wanted}' (it has: {layers}). Name one, as in "
                '"{file}|layername=NAME". If several belong together, merge them first.',
                label=label,
                file=path.name,
                wanted=label.lower(),
                layers=listing(layers, 20),
            )
        )
    if not (geopackage.is_geopackage(path) and squash_text(name) == squash_text(role)):
        others = listing((each for each in layers if each != name), 20)
        feedback.warn(
            Message(
                "{label}: of {file}, only the layer {chosen} is read, and not {others}. To choose, name it as in "
                '"{file}|layername=NAME".',
                label=label,
                file=path.name,
                chosen=name,
                others=others,
            )
        )
    return name


def warn_of_missing_dbf(layer: Layer, feedback: Feedback) -> None:
    """Warn if a shapefile lacks its .dbf file. GDAL opens such a shapefile as if it had no fields."""
    if layer.origin is None:
        return
    path = layer.origin.path
    stem = layer.origin.layer or layer.origin.path.stem
    if path.suffix.lower() == ".zip" and zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            files = [Path(name).name for name in archive.namelist()]
    elif not len(layer.columns.names) and (path.suffix.lower() == ".shp" or path.is_dir()):
        files = [each.name for each in (path if path.is_dir() else path.parent).iterdir()]
    else:
        return
    present = {name.lower() for name in files}
    if f"{stem}.shp".lower() in present and f"{stem}.dbf".lower() not in present:
        feedback.warn(
            Message(
                "{label}: {stem}.shp has no {stem}.dbf beside it, so every id, state and other field is lost. Copy "
                "the whole shapefile again.",
                label=layer.label,
                stem=stem,
            ),
            Rank.BLOCKER,
        )
