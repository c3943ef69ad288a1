"""The runs of the tools that save a network."""

from __future__ import annotations

from ...base.feedback import Feedback
from ...layers.conversion import convert_imported
from ...layers.from_inp import remake_nodes
from ...layers.inputs import Inputs
from ...layers.outputs import Result
from ...layers.settings import Need, Settings
from ...model.gis_network import assemble
from ...model.preparation import apply_reservoir_options, assemble_network
from ...model.skeleton_options import read_skeleton_options
from ...schema.options.general import UnitOptions
from ...schema.options.groups import RunOptions
from ...schema.options.hydraulics import HydraulicOptions, ReservoirOptions, SolverOptions
from ...schema.options.studies import ExportOptions
from .inventory import take_inventory
from .network_layers import make_network_layers
from .skeletonizing import make_skeleton
from .to_inp import export_network


def build_network(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Run `build`: repair and join the layers, and count what the network has."""
    system = assemble_network(inputs, options, feedback, Need.RECORD)
    feedback.stage(50, "Composing the layers")
    result = make_network_layers(system, max_spacing=0.0)
    result.summary.update(take_inventory(system, result.problems))
    return result


def insert_nodes(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Run `insert_nodes`: split the pipes that are longer than MAX_SPACING."""
    system = assemble_network(inputs, options, feedback, Need.RECORD)
    feedback.stage(50, "Cutting the pipes")
    return make_network_layers(system, options[HydraulicOptions].max_spacing)


def skeletonize_network(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Run `skeletonize`: trim and merge the small pipes."""
    system = assemble_network(inputs, options, feedback, Need.HYDRAULICS)
    feedback.stage(40, "Trimming and merging")
    return make_skeleton(system, read_skeleton_options(system, options[SolverOptions]), feedback)


def import_inp(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Run `import_inp`. The file has been read as layers already, so only limited reservoirs are left to make."""
    remade = {}
    if any(options.is_changed(each.name) for each in ReservoirOptions.list_parameters()):
        system = apply_reservoir_options(assemble(inputs, Settings(), feedback), options, feedback)
        parts = system.node_lineage.within("nodes").part
        remade["nodes"] = remake_nodes(system.network, parts, inputs.layers["nodes"].frame)
    layers, tables = convert_imported(inputs, remade, feedback.units)
    counts = {name: len(layers.get(name, ())) for name in ("nodes", "pipes", "valves")}
    return Result(layers, counts, tables)


def export_inp(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Run `export_inp`: write the network as the text of an EPANET file."""
    system = assemble_network(inputs, options, feedback, Need.HYDRAULICS)
    feedback.stage(50, "Composing the file")
    units = feedback.units if options[UnitOptions] != UnitOptions() else None
    all_valves, max_spacing = options[ExportOptions].tcv_valves, options[HydraulicOptions].max_spacing
    return export_network(system, all_valves, max_spacing, feedback, units=units)
