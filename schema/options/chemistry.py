"""TEMP"""

from typing import Any

KINETICS: tuple[Any, ...] = ()
