"""The user's own fixes to a drawing, as they are written in the parameter FIXES.

An entry is ``kind:FEATURE=PIPE``. Each of the two is an id, a place in the pipes' CRS, or both, as in
``valve:V12@500120.5,100300=P7@500160,100300``.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from urllib.parse import unquote

from ..base.errors import InputError
from ..base.messages import Message
from ..base.translation import marked
from ..base.typed_values import parse_typed_number

JOIN, VALVE, CUSTOMER = "join", "valve", "customer"
_SENTENCES = {
    JOIN: marked("Join pipe {feature} to pipe {pipe}."),
    VALVE: marked("Valve {feature} is on pipe {pipe}."),
    CUSTOMER: marked("Customer {feature} draws from pipe {pipe}."),
}
Place = tuple[float, float]


@dataclass(frozen=True)
class Fix:
    """One fix: a pipe joins another, or a valve or a customer is on a pipe.

    Parameters
    ----------
    kind
        `JOIN`, `VALVE` or `CUSTOMER`.
    feature, pipe
        The id of the pipe, valve or customer, and the id of the pipe that it belongs to. A feature with no id has ''.
    place
        Where the valve or the customer is, or the point of the first pipe that is to be joined.
    pipe_place
        Any point on `pipe`, best one that is well away from other pipes.

    Examples
    --------
    >>> Fix(VALVE, "V12", "P7", (120.5, 300.0)).entry
    'valve:V12@120.5,300=P7'
    """

    kind: str
    feature: str
    pipe: str
    place: Place | None = None
    pipe_place: Place | None = None

    @property
    def entry(self) -> str:
        """The fix as an entry of FIXES."""
        return f"{self.kind}:{_write_feature(self.feature, self.place)}={_write_feature(self.pipe, self.pipe_place)}"

    @property
    def feature_name(self) -> str:
        """The feature as a message names it: by its id, or else by its place."""
        return self.feature or f"({_write_place(self.place)})"

    @property
    def pipe_name(self) -> str:
        """The pipe as a message names it."""
        return self.pipe or f"({_write_place(self.pipe_place)})"

    def describe(self) -> Message:
        """Return the fix as a plain sentence."""
        return Message(_SENTENCES[self.kind], feature=self.feature_name, pipe=self.pipe_name)


def parse_fix(name: str, value: str) -> Fix:
    """Read the two sides of an entry of FIXES, or raise `InputError`."""
    kind, _, rest = name.partition(":")
    feature, pipe = _read_feature(rest), _read_feature(value)
    if not (kind.strip().lower() in _SENTENCES and feature and pipe):
        raise InputError(
            Message(
                "FIXES: '{entry}' is not a fix. Write join:PIPE=PIPE, valve:VALVE=PIPE or customer:CUSTOMER=PIPE, "
                "with each id perhaps followed by @x,y, or copy the field fix from the layer of problems.",
                entry=f"{name}={value}",
            )
        )
    return Fix(kind.strip().lower(), feature[0], pipe[0], feature[1], pipe[1])


def describe_fix(entry: str) -> Message:
    """Return a plain sentence for an entry of FIXES, such as the field `fix` of a problem."""
    name, _, value = entry.partition("=")
    return parse_fix(name, value).describe()


def _write_place(place: Place | None) -> str:
    return ",".join(f"{number:.10g}" for number in place or ())


def _write_feature(name: str, place: Place | None) -> str:
    """Return an id and a place. The characters that separate the parts of FIXES are escaped as in a URL."""
    escaped = re.sub(r"[%=;@\r\n]", lambda found: f"%{ord(found[0]):02X}", name)
    return f"{escaped}@{_write_place(place)}" if place else escaped


def _read_feature(text: str) -> tuple[str, Place | None] | None:
    """Return the id and the place in a text, or None if it has neither or is spoilt."""
    name, sign, place = (part.strip() for part in text.partition("@"))
    if not sign:
        return (unquote(name), None) if name else None
    numbers = [parse_typed_number(part.strip()) for part in place.split(",")]
    return (unquote(name), (numbers[0], numbers[1])) if len(numbers) == 2 and all(map(math.isfinite, numbers)) else None
