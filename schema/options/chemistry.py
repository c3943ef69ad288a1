"""The parameters that say what a run of water quality follows."""

from __future__ import annotations

import math
from dataclasses import replace

from ..parameters import Parameter, ParameterKind


def _number(name: str, label: str, help: str, least: float = 0, advanced: bool = True) -> Parameter:
    return Parameter(name, ParameterKind.NUMBER, label, help, least=least, advanced=advanced)


_OWN = "By default the network's own. A feature's own value wins."
QUALITY = Parameter(
    "quality",
    ParameterKind.CHOICE,
    "What to follow",
    "age: of the water, in hours. trace: the share from TRACE_NODES, in percent. chemical: a substance, in mg/L.",
    choices=("age", "trace", "chemical"),
)
KINETICS = (
    _number("bulk_coeff", "Reaction in the water (a day)", f"Negative for decay. {_OWN}", -math.inf, False),
    _number(
        "wall_coeff",
        "Reaction at the wall (m a day)",
        f"Negative for decay; at order 0, in mg/m² a day. {_OWN}",
        -math.inf,
        False,
    ),
    _number("bulk_order", "Order of the reaction in the water", "By default the network's own, else 1.", -math.inf),
    Parameter(
        "wall_order",
        ParameterKind.CHOICE,
        "Order of the reaction at the wall",
        "By default the network's own, else first.",
        choices=("first", "zero"),
        advanced=True,
    ),
    _number("limiting_quality", "Limit of growth or decay (mg/L)", "By default the network's own, else none."),
)
CHEMISTRY = (
    Parameter(
        "trace_nodes", ParameterKind.IDS, "Nodes to trace (ids)", "The id of a source or node whose water is traced."
    ),
    _number("source_quality", "Concentration at the sources (mg/L)", "For those with none of their own.", 0, False),
    _number(
        "initial_quality",
        "Quality at the start",
        "For nodes with none of their own. By default SOURCE_QUALITY, else 0.",
    ),
    *KINETICS,
    _number("quality_step", "Longest step of quality (min)", "By default the network's own, else 5.", 0.01),
    replace(
        _number("warm_up", "Time that does not count (h)", "Hours from the start that the statistics leave out."),
        minutes="span",
    ),
)
