"""The layers that a tool is given."""

from __future__ import annotations

from dataclasses import dataclass

from .layer import Layer, Tables


@dataclass(frozen=True, eq=False)
class Inputs:
    """The layers of a network, each under the name of its parameter."""

    pipes: Layer
    nodes: Layer | None = None
    valves: Layer | None = None
    customers: Layer | None = None
    sources: Layer | None = None
    tanks: Layer | None = None
    pumps: Layer | None = None
    control_valves: Layer | None = None
    population: Layer | None = None

    @property
    def layers(self) -> dict[str, Layer]:
        """The layers that are given, by name."""
        return {name: layer for name, layer in vars(self).items() if layer is not None}

    def filled(self, *names: str) -> list[Layer]:
        """Return those of the named layers that are given and have features."""
        return [layer for name in names if (layer := getattr(self, name))]

    @property
    def tables(self) -> Tables:
        """The patterns, curves, controls and other tables that come with layers that Mainbreak wrote."""
        return self.pipes.tables or (self.nodes and self.nodes.tables) or {}
