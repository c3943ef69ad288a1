"""The page that a dialog's Help button opens. It is made from the tool's declaration, in QGIS's language."""

from __future__ import annotations

from html import escape
from itertools import groupby
from pathlib import Path

from qgis.core import QgsProcessingUtils
from qgis.PyQt.QtCore import QUrl

from ..schema.choices import describe_choice
from ..schema.output_layers import get_output_layer
from ..schema.parameters import Parameter, ParameterKind
from ..tools.declaration import Tool
from .language import language, render_for_qgis, tr

_MANUAL = Path(__file__).resolve().parent.parent / "docs" / "README.md"
_STYLE = (
    "body{font:16px/1.45 sans-serif;max-width:60em;margin:2em auto;padding:0 1em}table{border-collapse:collapse;"
    "width:100%}td{border-top:1px solid #ccc;padding:.4em;vertical-align:top}td:first-child{width:35%}code{color:#555}"
)


def find_help_url(tool: Tool) -> str:
    """Write the tool's page into Processing's temporary folder, and return its address. Failing that, the manual's."""
    page = Path(QgsProcessingUtils.tempFolder(), f"mainbreak_{tool.name}.html")
    try:
        page.write_text(_compose_page(tool), "utf-8")
    except OSError:
        page = _MANUAL
    return str(QUrl.fromLocalFile(str(page)).toString(QUrl.ComponentFormattingOption.FullyEncoded))


def _compose_page(tool: Tool) -> str:
    title, in_view = escape(tr(tool.title)), tool.list_in_view()
    parts = [f"<h1>{title}</h1>", *(f"<p>{escape(text)}</p>" for text in render_for_qgis(tool.help).split("\n\n"))]
    parts += [f"<h2>{escape(tr('Parameters in view'))}</h2>", _tabulate(list(in_view))]
    parts.append(f"<h2>{escape(tr('Advanced parameters'))}</h2>")
    for heading, parameters in groupby(tool.list_advanced(), lambda each: each.group.title):
        parts += [f"<h3>{escape(tr(heading))}</h3>", _tabulate(list(parameters))]
    if tool.layers:
        titles = ", ".join(tr(get_output_layer(name).title) for name in tool.layers)
        parts.append(f"<h2>{escape(tr('Output layers'))}</h2><p>{escape(titles)}</p>")
    parts.append(f'<p><a href="{escape(_MANUAL.as_uri())}">{escape(tr("The manual, in English"))}</a></p>')
    head = f'<meta charset="utf-8"><title>{title}</title><style>{_STYLE}</style>'
    return f'<!DOCTYPE html>\n<html lang="{language()}"><head>{head}</head><body>{"".join(parts)}</body></html>\n'


def _tabulate(parameters: list[Parameter]) -> str:
    rows = []
    for each in parameters:
        text = escape(render_for_qgis(each.explain()))
        for value in each.choices if each.kind is ParameterKind.CHOICE else ():
            if (label := describe_choice(each, value).render(tr)) != value:
                text += f"<br><code>{escape(value)}</code> {escape(label)}"
        label = escape(each.caption_for_any_units().render(tr))
        rows.append(f"<tr><td>{label}<br><code>{each.key}</code></td><td>{text}</td></tr>")
    return f"<table>{''.join(rows)}</table>"
