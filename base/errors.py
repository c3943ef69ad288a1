"""The ways in which a run ends without a result."""

from __future__ import annotations

from collections.abc import Iterable

from .messages import Message, Translator, join_messages, render
from .quantities import METRIC, Amount


class MainbreakError(Exception):
    """An error whose message is meant for the user."""

    units = METRIC  # those of the run that it ended

    def __str__(self) -> str:
        return self.render()

    def render(self, translate: Translator = str) -> str:
        """Return the message in the reader's language."""
        return render(self.args[0], translate, self.units) if self.args else ""


class InputError(MainbreakError, ValueError):
    """Bad input. The message names the layer, the features, the cause and the cure."""


class ConvergenceError(MainbreakError, RuntimeError):
    """The hydraulic equations were not solved, so there are no numbers to report."""


class CrawlError(InputError, ConvergenceError):
    """A tank too small to follow. It is bad input, but it may show under one break alone, as a failed solve does."""


class Cancelled(MainbreakError):
    """The user stopped the run."""


def listing(names: Iterable[object], most: int = 5) -> str:
    """Return the first few of `names` with commas between, for a message."""
    texts = [name if isinstance(name, (Message, Amount)) else str(name) for name in names]
    return join_messages(", ", [*texts[:most], *["…"] * (len(texts) > most)])


def counted(count: int, noun: str) -> str:
    """Return a count with its noun, as '1 pipe' or '2 pipes'."""
    return Message("{count:,} " + noun + ("" if count == 1 else "s"), count=count)


class Problems:
    """Gathers input errors, so that the user sees them all in one run."""

    MOST = 25

    def __init__(self) -> None:
        self.messages: list[str] = []

    def add(self, message: str) -> None:
        self.messages.append(message if isinstance(message, Message) else Message(message))

    def raise_any(self) -> None:
        if self.messages:
            hidden = len(self.messages) - self.MOST
            more = [Message("… and {hidden:,} more.", hidden=hidden)] if hidden > 0 else []
            raise InputError(join_messages("\n", self.messages[: self.MOST] + more))
