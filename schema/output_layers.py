"""The layers that tools give."""

from __future__ import annotations

LAYER_TITLES = {
    "nodes": "Nodes",
    "pipes": "Pipes",
    "zones": "Outage zones",
    "warning_area": "Area to warn",
    "valves": "Valves",
    "customers": "Customers",
    "section": "Shut-off section",
    "breaks": "Breaks",
    "problems": "Problems",
    "mapping": "Mapping to the skeleton",
    "errors": "Error by spacing",
    "solvers": "Solvers compared",
    "convergence": "Convergence of the solvers",
    "curves": "Supply curves",
    "node_series": "Nodes over time",
    "pipe_series": "Pipes over time",
    "stores": "Stores",
    "segments": "Valve segments",
    "ranking": "Ranking",
    "outcomes": "Outcomes",
    "tornado": "Effects on the whole network",
    "effects": "Effects at each node",
    "totals": "Totals over time",
    "events": "Events",
    "energy": "Energy of the pumps",
    "sources": "Sources",
    "tanks": "Tanks",
    "pumps": "Pumps",
    "control_valves": "Control valves",
}
FURTHER_LAYERS = ("sources", "tanks", "pumps", "control_valves")
