"""A network as it stands at one moment: patterns read, controls applied, tanks at their level."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..network import Links, Network, Status


@dataclass(frozen=True, eq=False)
class Conditions:
    """All that one steady solve needs beside the network itself. Flows are in m³/s, and heads in m."""

    # By link.
    status: Ints
    setting: Floats
    shut: Bools  # closed by the crew, or out of order, which no control can undo
    held: Bools  # set by hand, so that controls and rules leave its status as it is
    stalled: Bools  # constant-power pumps with nowhere to send water
    along_pipes: Floats  # demand
    # By link, in two rows.
    drawing: Bools  # it is an outlet of a tank in `passing_on`, at its start and at its end
    forced: Bools  # it stays open to a full tank at its start, and at its end, since a fixed inflow has no other way
    barred: Bools  # it passes no water forwards, and backwards
    # By node.
    fixed_head: Floats  # NaN at junctions
    empty: Bools  # it gives no water of its own
    full: Bools  # it takes none
    passing_on: Bools  # a tank whose outflow is tied to its inflow: see `throughflow`
    damping: Floats  # m²/s: the area over the time step, of a tank that is too small for the step; else 0
    inflow: Floats  # into a store, from outside the network
    at_nodes: Floats  # demand
    burst: Floats  # outflow at 1 m of pressure
    # By customer.
    at_customers: Floats  # demand
    rationed: bool = False  # every demand follows the pressure, even in a demand-driven analysis
    float_valves: bool = False  # a full tank takes what it gives, as over time. In a steady state its inlets are shut

    @property
    def closed(self) -> Bools:
        return np.asarray((self.status == Status.CLOSED) | self.shut)

    @property
    def regulating(self) -> Bools:
        return np.asarray(self.status == Status.OPEN)

    @property
    def orders(self) -> bytes:
        """A key that is equal for conditions in which every link has the same status and setting."""
        return self.status.tobytes() + self.setting.tobytes()

    @property
    def may_run_dry(self) -> Bools:
        """The tanks that cannot be relied on to give all that is asked of them until the end of the step."""
        return np.asarray(self.empty | (self.damping > 0))

    def passing_on_at(self, tanks: Bools, links: Links) -> Conditions:
        """Return the conditions in which only `tanks` pass water on, each by the outlets that it has now."""
        return replace(self, passing_on=tanks, drawing=self.drawing & tanks[links.ends])

    def differing(self, other: Conditions) -> Bools:
        """Return the links that behave differently under `other`."""
        setting = (self.setting != other.setting) & ~np.isnan(other.setting) & other.regulating
        at_tanks = (self.drawing != other.drawing) | (self.forced != other.forced)
        own = (self.stalled != other.stalled) | at_tanks.any(axis=0)
        return np.asarray(((self.status != other.status) | setting | own) & ~self.shut)


@dataclass(frozen=True, eq=False)
class Faults:
    """What is out of order, or set by hand, at one moment."""

    shut: Bools  # by link
    failed: Bools  # by node: sources that neither give nor take water
    stopped: Bools  # by node: its inflow from outside has stopped
    burst: Floats  # by node: outflow at 1 m of pressure
    demand: Floats  # by node: what it draws on top of its own demand (m³/s)
    held: Bools  # by link: it has the `status` and `setting` below, whatever its controls say
    status: Ints
    setting: Floats

    @classmethod
    def none(cls, network: Network) -> Faults:
        """Return the faults of an intact network."""
        links, no_node, no_link = network.links, np.zeros(len(network.nodes), bool), np.zeros(len(network.links), bool)
        return cls(no_link, no_node, no_node, 0.0 * no_node, 0.0 * no_node, no_link, links.status, links.setting)

    def add(self, later: Faults) -> Faults:
        """Return these faults together with `later` ones, which win where the two set one link."""
        return Faults(
            shut=(self.shut & ~later.held) | later.shut,
            failed=self.failed | later.failed,
            stopped=self.stopped | later.stopped,
            burst=self.burst + later.burst,
            demand=self.demand + later.demand,
            held=self.held | later.held,
            status=np.where(later.held, later.status, self.status),
            setting=np.where(later.held, later.setting, self.setting),
        )

    def imposed_on(self, conditions: Conditions) -> Conditions:
        """Return the conditions with these faults in force."""
        changed = replace(conditions, shut=self.shut, burst=self.burst)
        if self.held.any():
            status = np.where(self.held, self.status, conditions.status)
            setting = np.where(self.held, self.setting, conditions.setting)
            changed = replace(changed, held=self.held, status=status, setting=setting)
        if not (self.failed.any() or self.stopped.any() or self.demand.any()):
            return changed
        return replace(
            changed,
            empty=conditions.empty | self.failed,
            full=conditions.full | self.failed,
            damping=conditions.damping * ~self.failed,
            inflow=conditions.inflow * ~(self.stopped | self.failed),
            at_nodes=np.where(self.stopped, conditions.at_nodes.clip(0), conditions.at_nodes) + self.demand,
        )
