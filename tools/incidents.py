"""Incidents: the panel's question and the whole result of `outage` for it, kept in one GeoPackage."""

from __future__ import annotations

import datetime
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..base.errors import InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..layers.files import geopackage
from ..layers.tables import read_info
from .catalogue import TOOLS
from .question import Question
from .runner import Job

if TYPE_CHECKING:
    from ..layers.outputs import Result
    from ..schema.options.groups import RunOptions

INFO_KEY, VERSION = "incident", 1  # the key is in the table mainbreak_info
_COMPARED = ("valves_to_close", "customers_affected", "customers_dried", "nodes_affected")
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)  # the names of devices on Windows
MAX_STEM = 60  # letters


@dataclass(frozen=True)
class KeptIncident:
    """What an incident's GeoPackage says of it.

    Parameters
    ----------
    kept_at
        When it was written, as YYYY-MM-DD HH:MM.
    crs
        The CRS of the question's places, as WKT.
    figures
        The few items of the summary by which a later answer is checked against this one.
    """

    path: Path
    name: str
    question: Question
    crs: str
    kept_at: str = ""
    figures: Mapping[str, Any] | None = None

    def describe_changes(self, figures: Mapping[str, Any]) -> str | None:
        """Return a warning if today's answer to the same question differs from the kept one."""
        kept, items = self.figures or {}, {item.name: item for item in TOOLS["outage"].figures}
        changes = [
            Message(
                "{figure}: {kept} then, {now} now",
                figure=Message(items[name].label),
                kept=_write_figure(kept[name]),
                now=_write_figure(figures.get(name)),
            )
            for name in _COMPARED
            if name in kept and _write_figure(kept[name]) != _write_figure(figures.get(name))
        ]
        if not changes:
            return None
        return Message(
            "The layers or the set-up have changed since this incident was kept on {time} ({changes}). The panel shows "
            "today's answer, and the incident's group of layers has the kept one.",
            time=self.kept_at,
            changes=listing(changes),
        )


def _write_figure(value: Any) -> str:
    return ", ".join(sorted(value)) or "–" if isinstance(value, list) else "–" if value is None else str(value)


def make_file_stem(name: str) -> str:
    """Return a name as one that a file can have on every system."""
    stem = re.sub(r'[\x00-\x1f<>:"/\\|?*]+', "_", name)[:MAX_STEM].strip(" .") or INFO_KEY
    return f"_{stem}" if _RESERVED.fullmatch(stem) else stem


def name_incident_file(folder: Path, name: str) -> Path:
    """Return the GeoPackage of the incident of that name: the one that it has, or else a free one."""
    kept = {each.name: each.path for each in list_incidents(folder)[0]}
    if name in kept:
        return kept[name]
    stem, taken = make_file_stem(name), {each.name.lower() for each in folder.glob("*")}
    endings = ("", *(f" ({number})" for number in range(2, len(taken) + 2)))
    return folder / next(file for ending in endings if (file := f"{stem}{ending}.gpkg").lower() not in taken)


def run_outage(
    values: Mapping[str, Any], feedback: Feedback, incident: KeptIncident | None = None
) -> tuple[RunOptions, Result]:
    """Run `outage` and write the outputs that the `values` name. With an `incident`, write its GeoPackage too."""
    with feedback.ranking():
        job = Job(TOOLS["outage"], {**values, **({"output": str(incident.path)} if incident else {})}, feedback)
        result = job.compute()
        if incident:
            record = {
                "version": VERSION,
                "name": incident.name,
                "kept_at": datetime.datetime.now().strftime("%Y-%m-%d %H:%M"),
                "crs": incident.crs,
                "question": incident.question.to_json(),
                "figures": {name: result.summary[name] for name in _COMPARED},
            }
            row = {"key": INFO_KEY, "value": json.dumps(record, ensure_ascii=False)}
            result.tables = {**result.tables, "info": [*result.tables["info"], row]}
        job.save(result)
    return job.options, result


def read_incident(path: Path) -> KeptIncident | None:
    """Return the incident in a GeoPackage, or None if it holds none."""
    if not (text := read_info(geopackage.read_tables(path), INFO_KEY)):
        return None
    try:
        record = json.loads(text)
        if record["version"] <= VERSION:
            question, figures = Question.from_json(record["question"]), dict(record["figures"])
            return KeptIncident(
                path, str(record["name"]), question, str(record["crs"]), str(record["kept_at"]), figures
            )
    except (KeyError, TypeError, ValueError):
        raise InputError(
            Message("The record of the incident in {file} is spoilt. Its layers still open in QGIS.", file=path.name)
        ) from None
    raise InputError(Message("The incident in {file} was kept by a newer Mainbreak. Update it.", file=path.name))


def list_incidents(folder: Path) -> tuple[list[KeptIncident], list[InputError]]:
    """Return the incidents in a folder, the newest first, and an error for each file that cannot be read."""
    incidents, errors = [], []
    for path in sorted(folder.glob("*.gpkg")):
        try:
            if incident := read_incident(path):
                incidents.append(incident)
        except InputError as error:
            errors.append(error)
    return sorted(incidents, key=lambda each: each.kept_at, reverse=True), errors
