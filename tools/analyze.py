"""The hydraulics of the intact network."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ..engine.journal import Journal
from . import shared
from .declaration import Tool
from .inputs import LAYERS, NETWORK, READING

if TYPE_CHECKING:
    from ..layers.inputs import Inputs
    from ..layers.outputs import Result


def run(inputs: Inputs, arguments: SimpleNamespace, journal: Journal) -> Result:
    from ..engine.service import serve
    from ..layers.refinement import settled
    from ..layers.study import report
    from .preparation import prepare
    from .solving import options_of, solver_of, spacing_of

    system = prepare(inputs, arguments, journal)
    if arguments.duration is None and (duration := system.network.options.duration):
        journal.warn(f"The network runs for {duration / 3600:g} h. These results are for its start time alone.")
    if arguments.outflow == "node":  # an open valve is no node to lump a demand at
        system = system.with_valves(system.valves.closed)
    journal.stage(40, "Solving")
    model, (intact,) = settled(
        system,
        options_of(system, arguments, journal),
        spacing_of(system, arguments),
        lambda model: [serve(model.cut.network, solver_of(model, arguments, journal))],
    )
    return report(model, intact, arguments.zone_width, journal)


TOOL = Tool(
    name="analyze",
    title="Analyze pressures and supply",
    help=(
        "Computes the head, pressure, flow, supply ratio and outage zone of every node, pipe and customer of the "
        "intact network, at its start time.\n\nRun it before a break study, to see what is short already."
    ),
    parameters=(
        NETWORK,
        *LAYERS,
        replace(shared.ANALYSIS, help=f"{shared.ANALYSIS.help} By default the network's own, else pressure."),
        *shared.SOLVING,
        shared.TCV_VALVES,
        *READING,
        shared.OUTPUT,
    ),
    layers=("nodes", "pipes", "zones", "valves", "customers", "problems", *shared.FURTHER_LAYERS),
    figures=(*shared.SUPPLY_FIGURES, *shared.SOLVER_FIGURES),
    run=run,
    result_fields_on=("nodes", "pipes", "customers", *shared.FURTHER_LAYERS),
)
