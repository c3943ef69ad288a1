"""Our own words in the user's language, from Qt Linguist's files in i18n/. They are read as they are, with no Qt."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path
from xml.etree import ElementTree  # nosec B405 # our own files

from .messages import Translator

FOLDER = Path(__file__).resolve().parents[1] / "i18n"
LANGUAGES = ("en", *sorted(path.stem.partition("_")[2] for path in FOLDER.glob("mainbreak_*.ts")))


def marked(text: str) -> str:
    """Mark a text for `scripts/translations`, where it is declared apart from the place that translates it."""
    return text


def known_language(locale: str) -> str:
    """Return the language of a code such as ko or ko_KR, or en if we lack it."""
    code = re.split("[-_.]", locale.lower())[0]
    return code if code in LANGUAGES else "en"


@cache
def _translations(language: str) -> dict[str, str]:
    if language == "en":
        return {}
    messages = ElementTree.parse(FOLDER / f"mainbreak_{language}.ts").iter("message")  # nosec B314 # our own files
    return {each.findtext("source", ""): text for each in messages if (text := each.findtext("translation"))}


@cache
def translator(language: str) -> Translator:
    """Return the translator for a code such as ko or ko_KR. A text with no translation stays English."""
    known = _translations(known_language(language))
    return lambda text: known.get(text, text)
