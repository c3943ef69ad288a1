"""Opens an example town in the project."""

from __future__ import annotations

import itertools
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer

from ...layers.looks.qml import LayerStyle
from ...schema.output_layers import LAYER_TITLES
from ..language import tr
from ..project_setup import ProjectSetup, write_project_setup
from ..styling import apply_style

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def open_example(canvas: Any, file: str = "town.gpkg") -> None:
    """Add a copy of an example town to the project, and make its layers the project's set-up."""
    path, layers = _copy([EXAMPLES / file]) / file, {}
    for name in ("valves", "nodes", "pipes", "customers"):
        layers[name] = QgsVectorLayer(f"{path}|layername={name}", tr(LAYER_TITLES[name]))
        apply_style(layers[name], LayerStyle(name))
    layers["customers"].setOpacity(0.35)
    _add_group(canvas, tr("Example town"), list(layers.values()), layers["pipes"])
    write_project_setup(QgsProject.instance(), ProjectSetup(layers))


def open_korean_example(canvas: Any) -> None:
    """Add a copy of the Korean example to the project, as the raw layers that a utility has. They have no set-up."""
    folder = _copy(path for path in (EXAMPLES / "korea").iterdir() if path.is_file())
    layers = {path.stem: QgsVectorLayer(str(path), path.stem) for path in sorted(folder.glob("*.shp"), reverse=True)}
    for layer in layers.values():
        layer.setProviderEncoding("CP949")  # the files state none, as is usual in Korea
    ground = QgsRasterLayer(str(folder / "dem.tif"), "dem")
    ground.renderer().setOpacity(0.15)
    top_first = sorted(layers.values(), key=lambda layer: int(layer.geometryType()))
    _add_group(canvas, tr("Korean example"), [*top_first, ground], ground)


def _copy(files: Iterable[Path]) -> Path:
    """Copy files to a new folder in the user's profile, where they can be edited, and a saved project finds them."""
    parent = Path(QgsApplication.qgisSettingsDirPath(), "mainbreak")
    folder = next(path for number in itertools.count(1) if not (path := parent / f"example_{number}").exists())
    folder.mkdir(parents=True)
    for file in files:
        shutil.copyfile(file, folder / file.name)
    return folder


def _add_group(canvas: Any, title: str, layers: list[QgsMapLayer], widest: QgsMapLayer) -> None:
    project = QgsProject.instance()
    was_empty, group = not project.mapLayers(), project.layerTreeRoot().insertGroup(0, title)
    for layer in layers:
        group.addLayer(project.addMapLayer(layer, False)).setExpanded(False)
    if was_empty:
        project.setCrs(widest.crs())
    extent = canvas.mapSettings().layerExtentToOutputExtent(widest, widest.extent())
    extent.scale(1.08)
    canvas.setExtent(extent)
    canvas.refresh()
