"""Takes a draft from a project or a SETUP file, and puts one there. Use this module only on the main thread."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsProviderRegistry, QgsRasterLayer, QgsVectorLayer

from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...layers.files.read import NETWORK_LAYERS, find_network_files
from ...layers.files.write import check_output, write_output
from ...layers.outputs import Result
from ...tools.setup_file import format_setup, read_setup, settle_setup
from ..project_setup import ProjectSetup, read_layer_ids, read_project_setup
from .draft import BY_FIELD, Draft
from .labels import name_role
from .layer_roles import RASTER, ROLES, LayerFacts, guess_roles


def read_draft(project: QgsProject, layers: list[LayerFacts]) -> Draft:
    """Return the set-up of a project, with its layers guessed if it has none."""
    setup, ids = read_project_setup(project), read_layer_ids(project)
    for name in BY_FIELD:
        Draft(ids, setup.values).list_pairs(name)  # this raises if the entries are spoilt
    if not ids:
        return add_guesses(Draft(values=setup.values), layers)
    reasons = {role: each.reason for role, each in guess_roles(layers).items() if each.key == ids.get(role)}
    return Draft(ids, setup.values, {role: reasons.get(role, Message("Guessed")) for role in setup.guessed})


def add_guesses(draft: Draft, layers: list[LayerFacts]) -> Draft:
    """Return a draft with a guess for each role that has no layer, or whose layer is gone."""
    present = {each.key for each in layers}
    kept = {role: key for role, key in draft.layers.items() if key in present}
    guesses = guess_roles(layers, kept)
    found = {role: each.key for role, each in guesses.items()}
    reasons = {role: each.reason for role, each in guesses.items()}
    return Draft({**draft.layers, **found}, draft.values, {**draft.guesses, **reasons})


def make_setup(draft: Draft, project: QgsProject) -> ProjectSetup:
    """Return a draft as the set-up of a project, in which no layer counts as a guess any more."""
    found = {role: project.mapLayer(key) for role, key in draft.layers.items()}
    lost = tuple(role for role, layer in found.items() if layer is None or not layer.isValid())
    return ProjectSetup({role: each for role, each in found.items() if each is not None}, draft.values_in_force, lost)


def import_draft(path: Path, project: QgsProject, feedback: Feedback) -> Draft:
    """Return the set-up in a file. Those of its layers that the project lacks are added, unless it is refused."""
    values = settle_setup(read_setup(path, feedback), feedback)
    sources = {role: values.pop(role) for role in ROLES if role in values}
    if network := values.pop("network", None):
        if (files := find_network_files(Path(network), feedback)) is None:
            raise InputError("This set-up names an EPANET file. Import that file first, and then choose its layers.")
        sources = {**{role: str(files[role]) for role in NETWORK_LAYERS if role in files}, **sources}
    layers = {role: _find_layer(source, role, project) for role, source in sources.items() if source}
    if lacking := [role for role, source in sources.items() if not source]:
        feedback.warn(Message("These layers were no files, so choose them here: {names}.", names=_list_roles(lacking)))
    project.addMapLayers([each for each in layers.values() if project.mapLayer(each.id()) is None])
    values = {name: value for name, value in values.items() if value is not None}
    return Draft({role: each.id() for role, each in layers.items()}, values)


def _find_layer(source: str, role: str, project: QgsProject) -> QgsMapLayer:
    """Return the project's layer that shows a file, or else a new layer."""
    file, _, name = source.partition("|layername=")
    if not name and Path(file).suffix.lower() == ".gpkg" and QgsVectorLayer(f"{file}|layername={role}").isValid():
        source, name = f"{file}|layername={role}", role  # as in a run
    for layer in project.mapLayers().values():
        own_file, _, own_name = (_locate(layer) or "").partition("|layername=")
        is_same_layer = own_name.lower() == name.lower() or not (name or own_name.lower() != Path(file).stem.lower())
        if own_file and Path(own_file) == Path(file).resolve() and is_same_layer:
            return layer
    title = name or Path(file).stem
    layer = QgsRasterLayer(source, title) if LayerFacts("", "", RASTER).fits(role) else QgsVectorLayer(source, title)
    if not layer.isValid():
        raise InputError(
            Message("{layer}: {path} cannot be opened. Correct the set-up file.", layer=name_role(role), path=source)
        )
    return layer


def _locate(layer: QgsMapLayer) -> str | None:
    """Return a layer's file as a set-up names it, or None if it is no file on a disk."""
    if layer.providerType() not in ("ogr", "gdal", "delimitedtext"):
        return None
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    if not parts.get("path") or not (path := Path(parts["path"])).exists():
        return None
    return f"{path.resolve()}|layername={parts['layerName']}" if parts.get("layerName") else str(path.resolve())


def export_draft(draft: Draft, path: Path, project: QgsProject, feedback: Feedback) -> None:
    """Save a draft as a SETUP file, and warn of what such a file cannot hold."""
    setup = make_setup(draft, project)
    files: dict[str, Any] = {
        role: _locate(setup.layers[role]) if role in setup.layers else None for role in draft.layers
    }
    check_output(path, (), [Path(each.partition("|")[0]) for each in files.values() if each], "SAVE_SETUP", ("json",))
    with write_output(Result({}, {}, text=format_setup({**setup.values, **files}, path.parent)), path, feedback):
        pass
    if lacking := [role for role, file in files.items() if file is None]:
        text = Message(
            "These layers are no files, so each run must be given them: {names}.", names=_list_roles(lacking)
        )
        feedback.warn(text)
    if changed := [role for role, layer in setup.layers.items() if _differs_from_file(layer)]:
        feedback.warn(
            Message(
                "The file does not keep the filters, joins, virtual fields, value maps or unsaved edits of: {names}.",
                names=_list_roles(changed),
            )
        )


def _differs_from_file(layer: QgsMapLayer) -> bool:
    if not isinstance(layer, QgsVectorLayer):
        return False
    has_labels = any(each.editorWidgetSetup().type() in ("ValueMap", "ValueRelation") for each in layer.fields())
    has_more_fields = len(layer.fields()) != len(layer.dataProvider().fields())
    return bool(layer.subsetString() or layer.isModified() or has_more_fields or has_labels)


def _list_roles(roles: list[str]) -> str:
    return listing(map(name_role, roles), len(ROLES))
