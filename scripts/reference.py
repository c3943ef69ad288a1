"""Writes docs/reference.md from the declarations of the tools and the fields."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from mainbreak.schema.aliases import FIELDS
from mainbreak.schema.fields import SHORT_NAMES
from mainbreak.schema.parameters import Parameter, ParameterKind, SummaryItem
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.declaration import Tool

PAGE = Path(__file__).resolve().parent.parent / "docs" / "reference.md"
_USES = Counter(each for tool in TOOLS.values() for each in (*tool.parameters, *tool.figures))
_PARAMETERS, _FIGURES = ("Parameter", "In the dialog", "Takes", "Default", "Meaning"), ("Key", "Meaning")


def _names(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _table(header: tuple[str, ...], rows: Iterable[Iterable[str]]) -> str:
    lines = [" | ".join(cell.replace("|", "\\|") for cell in row) for row in rows]
    return "\n".join(f"| {line} |" for line in (" | ".join(header), " | ".join(["---"] * len(header)), *lines) if lines)


def _row(each: Parameter | SummaryItem) -> tuple[str, ...]:
    if isinstance(each, SummaryItem):
        return f"`{each.name}`", each.caption()
    takes = _names(each.choices) if each.kind is ParameterKind.CHOICE else each.kind.name.lower()
    default = f"{each.default:g}" if isinstance(each.default, float) else str(each.default or "")
    return f"`{each.key}`", each.label, takes, "needed" if each.required else default, each.help


def _of_tool(tool: Tool) -> Iterator[str]:
    yield f"## {tool.name}"
    yield f"**{tool.title}.** {tool.help}"
    for declared, header, title in ((tool.parameters, _PARAMETERS, "parameters"), (tool.figures, _FIGURES, "figures")):
        yield _table(header, (_row(each) for each in declared if _USES[each] == 1))
        if shared := [_row(each)[0] for each in declared if _USES[each] > 1]:
            yield f"[Shared {title}](#shared-{title}): {', '.join(shared)}."
    yield f"Layers: {_names(tool.layers)}." if tool.layers else ""


def _of_fields() -> Iterator[str]:
    yield "## Input fields"
    yield "[Layers](layers.md) says what each means. They are read in any letter case, and under these other names too."
    layers: dict[tuple[str, str], list[str]] = {}
    for layer, fields in FIELDS.items():
        for field, others in fields.items():
            layers.setdefault((field, others), []).append(layer)
    rows = (
        (f"`{field}`", ", ".join(names), ", ".join(others.split())) for (field, others), names in sorted(layers.items())
    )
    yield _table(("Field", "In", "Other names"), rows)
    yield "## Short names"
    yield "A shapefile has these in place of the longer names of inputs and results."
    yield _table(("Field", "Short"), ((f"`{field}`", f"`{short}`") for field, short in sorted(SHORT_NAMES.items())))


def page() -> str:
    parts = [
        "# Reference",
        "Made by `scripts/reference` from the declarations. [Tools](tools.md) says how they are called.",
        " · ".join(f"[{name}](#{name})" for name in TOOLS),
        *(part for tool in TOOLS.values() for part in _of_tool(tool)),
    ]
    for kind, header, title in ((Parameter, _PARAMETERS, "parameters"), (SummaryItem, _FIGURES, "figures")):
        rows = sorted(_row(each) for each, uses in _USES.items() if uses > 1 and isinstance(each, kind))
        parts += [f"## Shared {title}", _table(header, rows)]
    return "\n\n".join(filter(None, [*parts, *_of_fields()])) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
