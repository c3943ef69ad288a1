"""Our own words in the user's language, from Qt Linguist's files in i18n/. They are read as they are, with no Qt."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

FOLDER = Path(__file__).resolve().parents[2] / "i18n"
Translator = Callable[[str], str]


def marked(text: str) -> str:
    """A text that is translated where it is shown. Others are found by the call `tr("…")`."""
    return text


@cache
def translator(language: str) -> Translator:
    """For a code such as ko or ko_KR. What has no translation stays English."""
    paths = [path for path in FOLDER.glob("mainbreak_*.ts") if path.stem[-2:] == language[:2].lower()]
    messages = [each for path in paths for each in ElementTree.parse(path).iter("message")]
    known = {each.findtext("source"): each.findtext("translation") for each in messages}
    return lambda text: known.get(text) or text
