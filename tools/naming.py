"""Names the parameters in a message as its reader knows them: by a dialog's labels, or by the command's flags.

The source writes a parameter by its Processing id, such as MAX_SPACING. The translators made here replace the ids in
each template of a message, and so never in the user's own text that fills its gaps.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..base.messages import Translator
from ..schema.output_layers import LAYER_TITLES
from ..schema.parameters import Parameter
from .catalogue import TOOLS
from .declaration import Tool

# Not an id: a section of an .inp in its brackets, or one word of several in capitals, which EPANET's options are.
_ID = re.compile(r"(?<![A-Za-z0-9_\[])(?<![A-Z]{2} )[A-Z][A-Z_]+(?![A-Za-z0-9_\]]| [A-Z]{2})")
_ALSO_NOUNS = ("CRS", "DEM")


def name_by_flags(tool: Tool, translate: Translator = str) -> Translator:
    """Return the translator for the command, which gives --max-spacing for MAX_SPACING."""
    return _rename({key: each.flag for key, each in _list_parameters(tool).items()}, translate)


def name_by_labels(translate: Translator, tool: Tool | None = None, with_ids: bool = False) -> Translator:
    """Return a translator that also gives “Largest node spacing” for MAX_SPACING, and `with_ids` the id after it."""
    labels = {f"OUTPUT_{name.upper()}": title for name, title in LAYER_TITLES.items()}
    labels.update({key: each.label for key, each in _list_parameters(tool).items()})
    quoted = {key: "“" + re.sub(r" ?\([^()]*\)$", "", translate(label)) + "”" for key, label in labels.items()}
    return _rename({key: f"{label} ({key})" if with_ids else label for key, label in quoted.items()}, translate)


def _list_parameters(tool: Tool | None) -> dict[str, Parameter]:
    """Return the parameters by id. Those of other tools count too, since a built network keeps its messages."""
    tools = [*reversed(TOOLS.values()), *([tool] if tool else [])]
    return {each.key: each for one in tools for each in one.parameters}


def _rename(names: Mapping[str, str], translate: Translator) -> Translator:
    def translate_and_rename(template: str) -> str:
        if template in names:
            return names[template]
        text = translate(template)

        def rename(found: re.Match[str]) -> str:
            word = found[0]
            if word in _ALSO_NOUNS:  # it is the parameter where it heads the message, or is at last said to be set
                heads = found.start() == 0 and template.partition(":")[0] == word
                is_set = re.search(rf"\b([Ss]et|parameter) {word}\b", template) and word not in text[found.end() :]
                return names[word] if heads or is_set else word
            return names.get(word, word)

        return _ID.sub(rename, text)

    return translate_and_rename
