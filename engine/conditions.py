"""A network as it stands at one moment: patterns read, controls applied, tanks at their level."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from .arrays import Bools, Floats, Ints, Texts, mask_of, sum_by
from .network import LinkKind, Network, Status, positions

LEVEL_TOLERANCE = 1.5e-4  # m; a store this near a limit is at it
DAY = 86400.0


@dataclass(frozen=True, eq=False)
class Conditions:
    # By link.
    status: Ints
    setting: Floats
    shut: Bools  # closed by the crew, which no control can undo
    stalled: Bools  # constant-power pumps with nowhere to send water
    along_pipes: Floats  # demand
    # By node.
    fixed_head: Floats  # NaN at junctions
    empty: Bools
    full: Bools
    at_nodes: Floats  # demand
    # By customer.
    at_customers: Floats  # demand

    @property
    def closed(self) -> Bools:
        return np.asarray((self.status == Status.CLOSED) | self.shut)

    @property
    def regulating(self) -> Bools:
        return np.asarray(self.status == Status.OPEN)


def multipliers(network: Network, names: Texts) -> Floats:
    """The value of each named pattern at the start; 1 where there is no name."""
    options = network.options
    period = int(options.pattern_start // options.pattern_step)
    now = {name: values[period % len(values)] for name, values in network.patterns.items()}
    now[""] = 1.0
    return np.fromiter(map(now.__getitem__, names.tolist()), float, len(names))


def at_start(network: Network, shut: Bools | None = None) -> Conditions:
    """The conditions at the start time, with the links in `shut` held closed."""
    nodes, links, demands, customers = network.nodes, network.links, network.demands, network.customers
    scale = network.options.demand_multiplier

    sources = np.flatnonzero(~nodes.is_junction)
    fixed_head = np.where(nodes.is_store, nodes.elevation + nodes.level, nodes.head)
    fixed_head[sources] *= multipliers(network, nodes.head_pattern[sources])
    fixed_head[nodes.is_junction] = np.nan
    finite = nodes.is_store & (nodes.area != 0)

    status, setting = links.status.copy(), links.setting.copy()
    pumps = np.flatnonzero(links.kind == LinkKind.PUMP)
    scheduled = pumps[links.pattern[pumps] != ""]
    setting[scheduled] = multipliers(network, links.pattern[scheduled])
    status[scheduled] = Status.OPEN
    status[pumps[setting[pumps] <= 0]] = Status.CLOSED

    along_pipes = scale * links.demand
    drawing = np.flatnonzero(along_pipes)
    along_pipes[drawing] *= multipliers(network, links.pattern[drawing])

    conditions = Conditions(
        status=status,
        setting=setting,
        shut=np.zeros(len(links), bool) if shut is None else shut,
        stalled=np.zeros(len(links), bool),
        along_pipes=along_pipes,
        fixed_head=fixed_head,
        empty=finite & (nodes.level <= nodes.min_level + LEVEL_TOLERANCE),
        full=finite & (nodes.level >= nodes.max_level - LEVEL_TOLERANCE) & ~nodes.overflow,
        at_nodes=scale * sum_by(demands.node, demands.base * multipliers(network, demands.pattern), len(nodes)),
        at_customers=scale * customers.base * multipliers(network, customers.pattern),
    )
    clock = {"time": 0.0, "clocktime": network.options.clock_start % DAY}
    level = np.where(nodes.is_store, nodes.level, fixed_head - np.fmin(nodes.elevation, nodes.head))
    return apply_controls(network, conditions, level, clock)


def apply_controls(network: Network, conditions: Conditions, reading: Floats, clock: dict[str, float]) -> Conditions:
    """Apply, in order, the controls that are due by `clock` or by a node's `reading` (NaN: not read)."""
    status, setting = conditions.status.copy(), conditions.setting.copy()
    for control, (link, node) in zip(network.controls, network.control_rows):
        if control.node:
            excess = reading[node] - control.value
            due = excess >= -1e-9 if control.trigger == "above" else excess <= 1e-9
        else:
            due = control.value == clock.get(control.trigger)
        if due and control.enabled:
            kind = LinkKind(network.links.kind[link])
            status[link], setting[link] = commanded(kind, control.status, control.setting)
    return replace(conditions, status=status, setting=setting)


def commanded(kind: LinkKind, status: Status, setting: float) -> tuple[Status, float]:
    """The status and setting of a link that is told to open, to close, or to take a setting."""
    if status == Status.CLOSED or (setting == 0 and kind in (LinkKind.PIPE, LinkKind.PUMP)):
        return Status.CLOSED, setting
    if not np.isnan(setting) or kind in (LinkKind.PIPE, LinkKind.GPV):
        return Status.OPEN, setting
    return (Status.OPEN, 1.0) if kind == LinkKind.PUMP else (Status.FIXED_OPEN, setting)


def switchable(network: Network) -> Bools:
    """Links that a control, a rule or a speed pattern may open or close at some time."""
    links = network.links
    named = {control.link for control in network.controls if control.enabled}
    acting = False
    for line in network.kept.get("RULES", []):
        words = line.split(";")[0].split() or [""]
        clause = words[0].upper()
        acting = clause in ("THEN", "ELSE") or (acting and clause in ("AND", ""))
        if acting and len(words) > 2:
            named.add(words[2])
    rows = np.array(list(positions(links.id, named).values()), int)
    return np.asarray(mask_of(rows, len(links)) | ((links.kind == LinkKind.PUMP) & (links.pattern != "")))
