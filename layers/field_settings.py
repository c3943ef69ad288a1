"""Has a field's alias, form widget and other settings in a QGIS style follow the field to its new name."""

from __future__ import annotations

import re
from collections.abc import Mapping
from html import escape, unescape

# By tag of QML: the attribute that names a field.
_NAMES_A_FIELD = {
    **dict.fromkeys(("alias", "default", "constraint", "policy", "customComment"), "field"),
    **dict.fromkeys(("field", "column", "attributeEditorField", "widget"), "name"),
    "fieldstyle": "fieldname",
    "renderer-v2": "attr",
    "text-style": "fieldName",
}
_TAG = re.compile(r'<([\w-]+)(?:\s+[\w:-]+="[^"]*")+')
_ATTRIBUTE = re.compile(r'([\w:-]+)="([^"]*)"')
_EXPRESSIONS = ("filter", "exp", "expression", "rule", "attr", "fieldName")


def rename_fields_in_style(qml: str, renames: Mapping[str, str]) -> str:
    """Return the style with each of the `renames` made, also where an expression has the name in double quotes."""

    def rename_in_tag(tag: re.Match[str]) -> str:
        def rename_in_attribute(attribute: re.Match[str]) -> str:
            name, text = attribute[1], unescape(attribute[2])
            new = renames.get(text, text) if name == _NAMES_A_FIELD.get(tag[1]) else text
            if name in _EXPRESSIONS:
                new = re.sub(r"""'[^']*'|"([^"]*)\"""", rename_in_expression, new)
            return attribute[0] if new == text else f'{name}="{escape(new)}"'.replace("\n", "&#xa;")

        return _ATTRIBUTE.sub(rename_in_attribute, tag[0])

    def rename_in_expression(quoted: re.Match[str]) -> str:
        return f'"{renames[quoted[1]]}"' if quoted[1] in renames else quoted[0]

    return _TAG.sub(rename_in_tag, qml)
