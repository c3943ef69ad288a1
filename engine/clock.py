"""Times as a clock shows them."""

from __future__ import annotations


def format_clock(time: float) -> str:
    """Return a time (s) as hours, minutes and seconds, such as 26:05:00."""
    minutes, seconds = divmod(round(time), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
