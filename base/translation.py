"""Our own words in the user's language, from Qt Linguist's files in i18n/. They are read as they are, with no Qt."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

from .messages import Message, Translator

FOLDER = Path(__file__).resolve().parents[1] / "i18n"
LANGUAGES = ("en", *sorted(path.stem.partition("_")[2] for path in FOLDER.glob("mainbreak_*.ts")))
_GAP = r"\{(\d|what)\}"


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
    messages = ElementTree.parse(FOLDER / f"mainbreak_{language}.ts").iter("message")
    return {each.findtext("source", ""): text for each in messages if (text := each.findtext("translation"))}


@cache
def translator(language: str) -> Translator:
    """Return the translator for a code such as ko or ko_KR. A text with no translation stays English."""
    known = _translations(known_language(language))
    return lambda text: known.get(text, text)


@cache
def reworder(language: str) -> Translator:
    """A translator that also takes finished text, such as a warning or a legend, made from a source with gaps.

    What fills {0}, {1}, … is kept as it is, and what fills {what} is translated in turn.
    """
    known = _translations(known_language(language))
    sources = sorted((source for source in known if re.search(_GAP, source)), key=len, reverse=True)
    patterns = [(_pattern(source), known[source]) for source in sources]

    def reworded(text: str) -> str:
        if isinstance(text, Message):
            return text.render(translator(language))
        if text in known:
            return known[text]
        found = next(((match, wording) for pattern, wording in patterns if (match := pattern.fullmatch(text))), None)
        if found is None:
            return text
        fillings = {
            name[1:]: reworded(part) if name == "_what" else part for name, part in found[0].groupdict().items()
        }
        return re.sub(_GAP, lambda gap: fillings[gap[1]], found[1])

    return reworded


def _pattern(source: str) -> re.Pattern[str]:
    parts = enumerate(re.split(_GAP, source))
    return re.compile("".join(f"(?P<_{part}>.*?)" if place % 2 else re.escape(part) for place, part in parts), re.S)
