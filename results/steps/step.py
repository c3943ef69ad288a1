"""One step of the work."""

from __future__ import annotations

from dataclasses import dataclass

from ...base.messages import Message
from .site import Place


@dataclass(frozen=True)
class Step:
    """What to do at one place. The `phase` and the `action` are codes of `schema.steps`, and the numbers are in SI."""

    phase: str
    action: str
    place: Place
    instruction: Message
    on_boundary: bool = False
    flow: float | None = None
    volume: float | None = None
    seconds: float | None = None
