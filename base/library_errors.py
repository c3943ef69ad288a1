"""Our own words for the errors of the system and of libraries, whose texts are English in every language."""

from __future__ import annotations

import re
from collections.abc import Callable

# What an error's text may say, and the reason that it stands for. The first that fits wins.
# `scripts/translations` reads the reasons from here.
REASONS = {
    r"no space left|disk is full|quota exceeded": "the disk is full",
    r"read-?only": "it is read-only",
    r"permission denied|access is denied|operation not permitted": "permission is denied",
    r"is locked|is busy|another process|resource busy": "another program is using it",
    r"no such file|does not exist|cannot find the": "there is no such file or folder",
    r"is a directory": "it is a folder",
    r"not a directory": "a part of its path is no folder",
    r"name too long": "its name is too long",
    r"not recognized as|not a database|not a zip file|unsupported driver": "its format is not recognised",
    r"malformed|corrupt|truncated|unexpected end|fread|expecting|unterminated": "its contents are damaged",
    r"codec can't": "its text is in another encoding",
    r"field larger than": "one of its cells is too long",
    r"unable to open|failed to open|cannot open": "it cannot be opened",
    r"input/output error|i/o error": "the disk or the network failed",
    r"timed out|connection refused": "it does not answer",
}
UNKNOWN = "the system says, in English:"


def translate_error(text: str, translate: Callable[[str], str]) -> str:
    """Return the text of a library's error for the reader. In English it stays as it is.

    A text that is not known is quoted, since whoever is asked for help will need it.
    """
    reason = next((reason for pattern, reason in REASONS.items() if re.search(pattern, text, re.IGNORECASE)), UNKNOWN)
    if (translated := translate(reason)) == reason or (not text.isascii() and reason is UNKNOWN):
        return text
    return f"{translated} {text}" if reason is UNKNOWN else translated
