"""What a project remembers of the panel: its question, and where its incidents are."""

from __future__ import annotations

import json
from pathlib import Path

from qgis.core import QgsProject

from ...tools.question import Question
from ..project_setup import SCOPE

_QUESTION, _INCIDENT, _FOLDERS = "question", "incident", "incident_folders"


def has_question(project: QgsProject) -> bool:
    return bool(project.readEntry(SCOPE, _QUESTION)[0])


def write_question(project: QgsProject, question: Question, crs: str) -> None:
    """Remember a question, whose places are in the CRS of that WKT."""
    if question.is_asked:
        project.writeEntry(SCOPE, _QUESTION, json.dumps({**question.to_json(), "crs": crs}, ensure_ascii=False))
    elif has_question(project):
        project.removeEntry(SCOPE, _QUESTION)


def read_question(project: QgsProject) -> tuple[Question, str] | None:
    """Return the question and its CRS, or None if there is none that can be read."""
    try:
        stored = json.loads(project.readEntry(SCOPE, _QUESTION)[0])
        return Question.from_json(stored), str(stored["crs"])
    except (KeyError, TypeError, ValueError):
        return None


def read_open_incident(project: QgsProject) -> str:
    """Return the name of the incident that was open in the panel, or ''."""
    return str(project.readEntry(SCOPE, _INCIDENT)[0])


def write_open_incident(project: QgsProject, name: str) -> None:
    if name != read_open_incident(project):
        project.writeEntry(SCOPE, _INCIDENT, name)


def find_own_folder(project: QgsProject) -> Path | None:
    """Return the folder for a project's incidents, beside its file. A project that is no file has none."""
    path = Path(project.absoluteFilePath()) if project.absoluteFilePath() else None
    return path.with_name(f"{path.stem}_incidents") if path and path.is_file() else None


def list_folders(project: QgsProject) -> list[Path]:
    """Return the project's own folder of incidents, and those that it used while unsaved or under another name."""
    earlier = map(Path, project.readListEntry(SCOPE, _FOLDERS)[0])
    return [folder for folder in dict.fromkeys([find_own_folder(project), *earlier]) if folder]


def remember_folder(project: QgsProject, folder: Path) -> None:
    known = project.readListEntry(SCOPE, _FOLDERS)[0]
    if str(folder) not in known:
        project.writeEntry(SCOPE, _FOLDERS, [*known, str(folder)])
