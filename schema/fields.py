"""Every field that a tool can write, declared once, with the names and units of the input fields beside them.

To add a result field, add a `Field` to the table below, and compute a column of that name, in SI, in the study. Its
conversion to the user's units, its heading in the report, its alias in QGIS and its entry in the manual all follow.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto

from ..base.messages import Message
from ..base.quantities import Quantity
from ..base.translation import marked
from .steps import BACKFLOW_RISKS, MAIN_RISKS, PHASES, POSITIONS
from .terms import CHANGES, FACTORS, FATES, STATES


class FieldType(Enum):
    """What the values of a field are. Every type can also be NULL."""

    NUMBER = "number"
    INTEGER = "integer"  # a count or a rank
    FLAG = "true or false"
    TEXT = "text"
    IDS = "ids joined by commas"
    MESSAGE = "sentence"  # a study gives a `Message`, which is written in the user's units
    SECONDS = "seconds"  # from the start of the run; the report shows hours and minutes
    DATE_TIME = "date and time"
    COORDINATE = "coordinate"


class Combine(Enum):
    """How a feature gets one value when the model has several sub-pipes for it, or one node for several features."""

    SUM = auto()  # added up over the sub-pipes, and shared out among the features of a node
    LEAST = auto()
    MOST = auto()
    ANY = auto()
    MEAN = auto()  # weighted by length
    FIRST = auto()  # only the first feature at a node gets the value, so that totals stay right


@dataclass(frozen=True)
class Field:
    """A result field.

    Parameters
    ----------
    name
        The name of the column.
    label
        Its heading, without a unit that `quantity` gives. Wrap it in `marked`, so that it is translated.
    meaning
        A sentence for the reference in the manual.
    quantity
        What it measures, if its unit depends on the unit system. A study then gives the column in SI.
    type
        What its values are.
    short
        Its name in a shapefile. A field of a map layer needs one if `name` has more than ten letters.
    combine
        How the values of sub-pipes combine into that of a feature.
    codes
        The label of each value, if the values are codes such as ``no_water``.
    decimals
        How many decimals QGIS shows of a number that has no quantity.
    repeats_input
        Whether it shows an input again. The noise of converting to SI and back is then rounded off.
    layer
        The one layer that the entry is for, if the name means something else in other layers.

    Examples
    --------
    >>> field = Field("surge", marked("Surge"), "The highest transient pressure.", Quantity.PRESSURE)
    >>> field.caption()
    'Surge (m)'
    """

    name: str
    label: str
    meaning: str
    quantity: Quantity | None = None
    type: FieldType = FieldType.NUMBER
    short: str | None = None
    combine: Combine | None = None
    codes: Mapping[str, str] | None = None
    decimals: int = 3
    repeats_input: bool = False
    layer: str | None = None

    @property
    def key(self) -> str:
        """The key of the field in `RESULT_FIELDS`."""
        return f"{self.layer}.{self.name}" if self.layer else self.name

    def caption(self) -> Message:
        """Return the label, with the reader's unit if the field has a quantity."""
        if self.quantity is None:
            return Message(self.label)
        return Message("{label} ({unit})", label=Message(self.label), unit=self.quantity)


ZONES = {  # from the worst to the best
    "isolated": marked("Isolated"),
    "cut_off": marked("Cut off"),
    "no_water": marked("No water"),
    "severe": marked("Severe"),
    "reduced": marked("Reduced"),
    "normal": marked("Normal"),
}
ACTIONS = {  # at a boundary valve, in the order of the crew sheet
    "close": marked("Shut this valve"),
    "keep_closed": marked("Keep closed"),
    "stuck": marked("Stuck"),
    "optional": marked("Optional"),
}
SWITCHES = {  # the actions of a plan that restores the supply
    "open": marked("Open this valve"),
    "start": marked("Start this pump"),
    "set": marked("Change this setting"),
    "shut": marked("Shut this valve"),
}
PLAN_EFFECTS = {"restored": marked("Restored by the plan"), "worse_off": marked("Worse off with the plan")}
VERDICTS = {"offered": marked("Offered"), "at_a_price": marked("At a price"), "refused": marked("Refused")}
DIRECTIONS = {  # in which a valve turns, seen from above
    "shuts_clockwise": marked("Shuts clockwise"),
    "shuts_anticlockwise": marked("Shuts anticlockwise"),
    "left": marked("Left"),
    "right": marked("Right"),
}
HYDRANT_SERVICES = {
    "working": marked("Working"),
    "low_pressure": marked("Low pressure"),
    "no_water": marked("No water"),
    "unusable": marked("Out of service by its record"),
    "unplaced": marked("On no pipe"),
}
EVENTS = {
    "failure": marked("failure"),
    "valves_shut": marked("valves shut"),
    "repaired": marked("repaired"),
    "empty": marked("empty"),
    "refilling": marked("refilling"),
    "full": marked("full"),
    "opened": marked("opened"),
    "closed": marked("closed"),
}

# fmt: off
_FIELDS = (
    # What a feature is, and where.
    Field("id", marked("Id"), "The id of the feature. One is made if the input has none.", type=FieldType.TEXT),
    Field("model_id", marked("Id in the model"), "The id that the model uses, where it differs from the layer's own.",
          type=FieldType.TEXT),
    Field("kind", marked("Kind"), "The kind of node, link or problem.", type=FieldType.TEXT),
    Field("model_kind", marked("Kind in the model"),
          "The kind that the model uses, where it differs from the layer's own.", type=FieldType.TEXT),
    Field("inserted", marked("Inserted node"), "True for a node that Mainbreak added.", type=FieldType.FLAG),
    Field("pipe", marked("Pipe"), "The id of the pipe. A valve segment is named after one of its pipes.",
          type=FieldType.TEXT),
    # The inputs as the model used them. They are added only where the layer has no field of that name.
    Field("elevation", marked("Elevation"), "The ground level that the model uses.", Quantity.HEIGHT,
          repeats_input=True),
    Field("model_elevation", marked("Elevation in the model"),
          "The ground level that the model uses, where it differs from the layer's own.", Quantity.HEIGHT,
          short="model_elev", repeats_input=True),
    Field("demand", marked("Base demand"), "The demand before any pattern or factor.", Quantity.FLOW,
          repeats_input=True),
    Field("pattern", marked("Pattern"), "The id of the time pattern.", type=FieldType.TEXT),
    Field("category", marked("Demand categories"), "The categories of the demands at the node.", type=FieldType.TEXT),
    Field("emitter", marked("Emitter coefficient"),
          "The flow of the emitter at 1 m of pressure, or in US units at 1 psi."),
    Field("initial_quality", marked("Initial quality"), "The water quality at the start of the run.",
          short="init_qual"),
    Field("min_head", marked("Minimum head"), "The head below which the node gets no water.", Quantity.HEIGHT,
          repeats_input=True),
    Field("desired_head", marked("Required head"), "The head from which the node gets its whole demand.",
          Quantity.HEIGHT, short="des_head", repeats_input=True),
    Field("pressure_exponent", marked("Pressure exponent"), "The exponent of the pressure-demand curve.",
          short="press_exp"),
    Field("from_node", marked("From node"), "The node at the start of the link.", type=FieldType.TEXT),
    Field("to_node", marked("To node"), "The node at the end of the link.", type=FieldType.TEXT),
    Field("length", marked("Length"), "The length of the pipe, or of all the pipe in a valve segment.", Quantity.LENGTH,
          repeats_input=True),
    Field("diameter", marked("Diameter"), "The inner diameter. In a design it is the new one.", Quantity.DIAMETER,
          repeats_input=True),
    Field("roughness", marked("Roughness"), "The roughness coefficient, in the unit of the input field."),
    Field("minor_loss", marked("Minor loss coefficient"), "The sum of the minor loss coefficients."),
    Field("status", marked("Status"), "The status of the link at the start.", type=FieldType.TEXT),
    Field("bulk_coeff", marked("Bulk reaction coefficient"), "The coefficient of the reaction in the water, per day."),
    Field("wall_coeff", marked("Wall reaction coefficient"),
          "The coefficient of the reaction at the pipe wall, in the unit of the input field."),
    # Hydraulics and supply.
    Field("head", marked("Head"), "The hydraulic head. It is empty where there is no path to a source.",
          Quantity.HEIGHT),
    Field("pressure", marked("Pressure"), "The pressure. A pipe has the lowest along it.", Quantity.PRESSURE,
          combine=Combine.LEAST),
    Field("required", marked("Demand"), "The flow that is asked for.", Quantity.FLOW, combine=Combine.SUM),
    Field("supplied", marked("Supplied"), "The flow that is delivered.", Quantity.FLOW, combine=Combine.SUM),
    Field("supply_ratio", marked("Share supplied"), "The supply as a share of the demand, from 0 to 1.",
          short="sup_ratio"),
    Field("outage_zone", marked("Zone"),
          "How well the place is supplied: normal, reduced, severe, no_water, cut_off or isolated.",
          type=FieldType.TEXT, short="out_zone", codes=ZONES),
    Field("pressure_before", marked("Pressure if intact"), "The pressure in the intact network.", Quantity.PRESSURE,
          short="p_before"),
    Field("ratio_before", marked("Share supplied if intact"),
          "The share of the demand that the intact network supplies.", short="r_before"),
    Field("zone_before", marked("Zone if intact"), "The outage zone in the intact network.", type=FieldType.TEXT,
          short="z_before", codes=ZONES),
    Field("caused", marked("Caused by the break"), "True where the break makes the supply worse.", type=FieldType.FLAG),
    Field("pressure_demand", marked("Pressure, demand-driven"),
          "The pressure in a demand-driven analysis of the same break.", Quantity.PRESSURE, short="p_demand"),
    Field("zone_demand", marked("Zone, demand-driven"),
          "The outage zone in a demand-driven analysis of the same break.", type=FieldType.TEXT, short="z_demand",
          codes=ZONES),
    Field("leakage", marked("Leakage"), "The flow of emitters and leaks.", Quantity.FLOW, combine=Combine.FIRST),
    Field("source_flow", marked("Flow from the source"),
          "The flow out of a reservoir or tank. It is negative while a tank fills.", Quantity.FLOW, short="src_flow",
          combine=Combine.FIRST),
    Field("top_storey", marked("Highest storey with water"),
          "The highest storey of the building that the pressure reaches.", type=FieldType.INTEGER),
    Field("flow", marked("Flow"),
          "The flow at the start of the link. It is negative against the direction of the line.", Quantity.FLOW),
    Field("velocity", marked("Velocity"), "The mean velocity at the start of the link.", Quantity.VELOCITY),
    Field("headloss", marked("Head loss"), "The head lost along the link. It is negative for a running pump.",
          Quantity.HEIGHT),
    Field("dry_share", marked("Share that is dry"),
          "The share of the pipe's length that has no path to a source, from 0 to 1."),
    # Valves, breaks and outage zones.
    Field("close", marked("Must be shut"), "True for a valve that must be shut to isolate the break.",
          type=FieldType.FLAG),
    Field("optional", marked("Optional"), "True for a boundary valve that need not be shut.", type=FieldType.FLAG),
    Field("action", marked("Action"), "What to do at the valve: close, keep_closed, optional or stuck.",
          type=FieldType.TEXT, codes=ACTIONS),
    Field("doubtful", marked("Doubt"), "True for a valve whose position, state or kind was guessed.",
          type=FieldType.FLAG),
    Field("backup_valves", marked("Backup valves"), "The valves to shut if this valve fails.", type=FieldType.IDS,
          short="backups"),
    Field("listed_as", marked("No."), "The number of the step that shuts the valve, as on the print's map.",
          type=FieldType.TEXT),
    Field("listed_size", marked("Size"), "The diameter of the valve, from its record.", Quantity.DIAMETER,
          short="list_size", repeats_input=True),
    Field("listed_turns", marked("Turns"), "The turns that shut the valve, from its record.", type=FieldType.TEXT,
          short="list_turns"),
    Field("listed_direction", marked("Direction"),
          "The way that the valve turns: shuts_clockwise or shuts_anticlockwise; left or right if its record does not "
          "say whether that opens or shuts it; or else the record's own words.",
          type=FieldType.TEXT, short="list_dir", codes=DIRECTIONS),
    Field("listed_address", marked("Address"), "The address or the location of the valve or hydrant, from its record.",
          type=FieldType.TEXT, short="list_addr"),
    Field("street_position", marked("By the streets"), "Where the valve, hydrant or site is by the STREETS, in words.",
          type=FieldType.MESSAGE, short="street_pos"),
    # The sheet to work from.
    Field("step", marked("No."), "The number of the step.", type=FieldType.INTEGER, layer="steps"),
    Field("phase", marked("Phase"), "The part of the work: shut, restore, repair, refill or put_back.",
          type=FieldType.TEXT, codes=PHASES, layer="steps"),
    Field("action", marked("Action"),
          "What is done: stop, shut, check, open, start, set, drain, repair, wait, refill, vent, flush, or release to "
          "an automatic control.", type=FieldType.TEXT, layer="steps"),
    Field("instruction", marked("What to do"), "The step in words.", type=FieldType.MESSAGE, short="instruct"),
    Field("on_boundary", marked("On the boundary"), "True for a step at a valve of the segment that is shut off.",
          type=FieldType.FLAG, short="boundary"),
    Field("flow", marked("Flow"), "The flow for flushing.", Quantity.FLOW, layer="steps"),
    Field("volume", marked("Volume"), "The water to drain or to flush.", Quantity.VOLUME, layer="steps"),
    Field("minutes", marked("Time"), "How long the flushing takes.", Quantity.MINUTES, layer="steps"),
    Field("steps_here", marked("Steps here"), "On the first step at a place: the numbers of all the steps there.",
          type=FieldType.TEXT),
    Field("position", marked("In the affected area"), "edge if only one side is affected, or else within.",
          type=FieldType.TEXT, codes=POSITIONS, layer="closed_valves"),
    Field("distance", marked("From the break"), "The straight distance from the nearest break.", Quantity.LENGTH,
          layer="closed_valves"),
    Field("can_turn", marked("Can be turned"), "False for a valve that is recorded as inoperable.",
          type=FieldType.FLAG),
    Field("risk", marked("Risk"),
          "negative at or under BOIL_PRESSURE, low under WATCH_PRESSURE, or discoloured where sediment may be stirred "
          "up.", type=FieldType.TEXT, codes=MAIN_RISKS, layer="risks"),
    Field("backflow_risk", marked("Risk of backflow"),
          "What the break does to the main here: drained, negative at or under BOIL_PRESSURE, or low under "
          "WATCH_PRESSURE.", type=FieldType.TEXT, short="backflow", codes=BACKFLOW_RISKS),
    Field("boil_water", marked("Boil-water list"), "True where the break leaves the main drained or negative.",
          type=FieldType.FLAG),
    Field("minutes_lost", marked("Time without water"), "How long the break leaves the place without water.",
          Quantity.MINUTES, short="min_lost"),
    Field("located", marked("Position known"),
          "False for a break that was given by its pipe, which is drawn midway along the pipe.", type=FieldType.FLAG),
    Field("demand_lost", marked("Demand not met"), "The demand in the zone that is not supplied.", Quantity.FLOW,
          short="dem_lost"),
    Field("customers", marked("Customers"), "The number of customers in the area.", type=FieldType.INTEGER),
    Field("people", marked("People"), "The number of people in the area.", decimals=0),
    Field("pipe_length", marked("Pipe"), "The length of pipe in the area.", Quantity.LENGTH, short="pipe_len"),
    # Hydrants and emergency water.
    Field("service", marked("Service"),
          "What the hydrant gives: working, low_pressure, no_water, unusable (by its record) or unplaced (on no pipe).",
          type=FieldType.TEXT, codes=HYDRANT_SERVICES, layer="hydrants"),
    Field("operable", marked("Usable"), "False for a hydrant that is on no pipe, or is out of service by its record.",
          type=FieldType.FLAG, layer="hydrants"),
    Field("nearest_hydrant", marked("Nearest working hydrant"), "The id of the nearest hydrant that still works.",
          type=FieldType.TEXT, short="near_hyd"),
    Field("hydrant_distance", marked("Distance to it"), "The straight line to the nearest working hydrant.",
          Quantity.LENGTH, short="hyd_dist"),
    Field("people", marked("People"), "The people without water for whom this is the nearest site in reach.",
          decimals=0, layer="water_sites"),
    Field("customers", marked("Customers"), "The customers without water for whom this is the nearest site in reach.",
          type=FieldType.INTEGER, layer="water_sites"),
    Field("priority_customers", marked("Priority customers"), "How many of the site's customers have priority.",
          type=FieldType.INTEGER, short="prio_count"),
    Field("emergency_water", marked("Water"), "The water that the site's people need, at WATER_PER_PERSON.",
          Quantity.DAILY_USE, short="water_day"),
    Field("tanker_loads", marked("Loads a day"), "That water in tanker loads. One tanker may serve several sites.",
          short="loads_day", decimals=2),
    Field("longest_walk", marked("Longest walk"), "The straight line from the site to the farthest of its people.",
          Quantity.LENGTH, short="max_walk"),
    # Problems in the data.
    Field("severity", marked("Severity"), "How serious the problem is: error, warning or info.", type=FieldType.TEXT),
    Field("layer", marked("Layer"), "The input layer that has the feature.", type=FieldType.TEXT),
    Field("feature", marked("Feature"), "The id of the feature that has the problem.", type=FieldType.TEXT),
    Field("message", marked("Problem"), "What was found.", type=FieldType.MESSAGE),
    Field("cure", marked("Cure"), "What to do about the problem.", type=FieldType.MESSAGE),
    Field("fix", marked("Fix"), "The entry of FIXES that would mend the problem, if any.", type=FieldType.TEXT),
    Field("cut_off", marked("Pipe cut off"), "The length of pipe that the problem keeps from a source.",
          Quantity.LENGTH, layer="problems"),
    # Extended-period simulation.
    Field("time_s", marked("Time from the start"), "The seconds since the start of the run.", type=FieldType.SECONDS),
    Field("date_time", marked("Date and time"), "The time by the network's clock.", type=FieldType.DATE_TIME),
    Field("until", marked("Until"), "The time at which the row ceases to hold.", type=FieldType.DATE_TIME),
    Field("shown_until", marked("Shown until"), "In a GeoPackage: a millisecond before the row ceases to hold. It "
          "is the end field for QGIS's temporal controller.", type=FieldType.DATE_TIME),
    Field("level", marked("Level"), "The depth of water above the floor of the tank.", Quantity.HEIGHT),
    Field("level_before", marked("Level if intact"), "The tank's level in the intact network.", Quantity.HEIGHT,
          short="lvl_before"),
    Field("empty", marked("Empty"), "True while the tank is at its minimum level.", type=FieldType.FLAG),
    Field("state", marked("State"), "The state of the link or valve: open, closed or active.", type=FieldType.TEXT,
          codes=STATES),
    Field("first_short", marked("Short from (h)"), "The hours from the start until the supply first falls short.",
          short="first_shrt", combine=Combine.LEAST),
    Field("short_hours", marked("Hours short"), "The hours outside the normal zone.", short="short_hrs",
          combine=Combine.MOST),
    Field("dry_hours", marked("Hours without water"), "The hours with no water at all.", combine=Combine.MOST),
    Field("unsupplied", marked("Volume not supplied"), "The volume that was asked for and not delivered.",
          Quantity.VOLUME, combine=Combine.SUM),
    Field("lowest_pressure", marked("Lowest pressure"), "The lowest pressure in the run or the scenario.",
          Quantity.PRESSURE, short="low_press", combine=Combine.LEAST),
    Field("worst_zone", marked("Worst zone"), "The worst outage zone at any time, or after any break.",
          type=FieldType.TEXT, combine=Combine.MOST, codes=ZONES),
    Field("dry_hours_before", marked("Hours without water if intact"), "The hours with no water in the intact network.",
          short="dry_before", combine=Combine.MOST),
    Field("unsupplied_before", marked("Volume not supplied if intact"),
          "The volume that the intact network does not deliver.", Quantity.VOLUME, short="uns_before",
          combine=Combine.SUM),
    Field("off_from", marked("Off from"), "The clock time at which the break first affects the place.",
          type=FieldType.TEXT),
    Field("back_by", marked("Back by"),
          "The clock time by which the supply is back. It is empty if that is after the run.", type=FieldType.TEXT),
    Field("burst", marked("Flow from the burst"), "The flow that escapes from the broken pipe.", Quantity.FLOW),
    Field("from_reservoirs", marked("Flow from reservoirs"), "The net flow out of the reservoirs.", Quantity.FLOW),
    Field("inflow", marked("Inflow"), "The fixed inflows into the network.", Quantity.FLOW),
    Field("spilled", marked("Overflow"), "The flow that spills from full tanks.", Quantity.FLOW, layer="totals"),
    Field("stored", marked("Volume stored"), "The volume in all the tanks.", Quantity.VOLUME),
    Field("supplied_before", marked("Supplied if intact"), "The flow that the intact network delivers.", Quantity.FLOW),
    Field("event", marked("Event"), "What happened, such as failure, valves_shut, repaired, empty or full.",
          type=FieldType.TEXT, codes=EVENTS),
    Field("first_level", marked("Level at the start"), "The level of the tank at the start of the run.",
          Quantity.HEIGHT, short="first_lev"),
    Field("lowest_level", marked("Lowest level"), "The lowest level of the tank in the run.", Quantity.HEIGHT,
          short="low_level"),
    Field("last_level", marked("Level at the end"), "The level of the tank at the end of the run.", Quantity.HEIGHT),
    Field("empty_s", marked("Empty at, from the start"), "The seconds from the start until the tank is first empty.",
          type=FieldType.SECONDS),
    Field("empty_s_before", marked("Empty at, from the start, if intact"),
          "The seconds from the start until the tank is first empty in the intact network.", type=FieldType.SECONDS,
          short="empty_bef"),
    Field("full_s", marked("Full at, from the start"), "The seconds from the start until the tank is first full.",
          type=FieldType.SECONDS),
    Field("empty_hours", marked("Hours empty"), "The hours for which the tank is empty.", short="empty_hrs"),
    Field("spilled", marked("Volume spilled"), "The volume that overflows from the tank.", Quantity.VOLUME),
    Field("hours", marked("Hours running"), "The hours for which the pump runs."),
    Field("efficiency", marked("Efficiency (%)"), "The mean efficiency of the pump while it runs."),
    Field("energy", marked("Energy (kWh)"), "The energy that the pump uses."),
    Field("peak_power", marked("Peak power"), "The highest power that the pump draws.", Quantity.POWER),
    Field("cost", marked("Cost"), "The cost of the pump's energy, or of laying the pipe.", decimals=2),
    # The plans that restore the supply.
    Field("rank", marked("Rank"), "The place of the plan, where 1 is carried out. A refused plan has none.",
          type=FieldType.INTEGER, layer="options"),
    Field("verdict", marked("Verdict"), "Whether the plan is offered, empties a tank as its price, or is refused.",
          type=FieldType.TEXT, codes=VERDICTS),
    Field("plan", marked("Plan"), "The actions, in the order of the work.", type=FieldType.MESSAGE),
    Field("open_valves", marked("Valves to open"), "The ids, as OPEN_VALVES takes them.", type=FieldType.IDS),
    Field("start_pumps", marked("Pumps to start"), "The ids, as START_PUMPS takes them.", type=FieldType.IDS),
    Field("valve_settings", marked("New settings"), "The PRVs' settings, as VALVE_SETTINGS takes them.",
          type=FieldType.TEXT),
    Field("close_valves", marked("Valves to shut as well"), "The ids, as CLOSE_VALVES takes them.", type=FieldType.IDS),
    Field("also_shut", marked("No longer optional"),
          "The ids of the boundary valves that are optional with no plan, and must be shut with this one.",
          type=FieldType.IDS),
    Field("priority_restored", marked("Priority customers restored"),
          "The number of priority customers whom the plan restores.", type=FieldType.INTEGER),
    Field("customers_restored", marked("Customers restored"),
          "The number of customers who have water again, or a supply as good as it was.", type=FieldType.INTEGER),
    Field("people_restored", marked("People restored"), "The number of people whom the plan restores.", decimals=0),
    Field("nodes_restored", marked("Junctions restored"), "The number of junctions that the plan restores.",
          type=FieldType.INTEGER),
    Field("supply_restored", marked("Supply restored"),
          "The supply that the plan adds. Over time, it is the added volume divided by the repair time.",
          Quantity.FLOW),
    Field("customers_worse_off", marked("Customers worse off"),
          "The number of customers whose supply is worse with the plan than without it.", type=FieldType.INTEGER),
    Field("people_worse_off", marked("People worse off"), "The number of people whose supply the plan makes worse.",
          decimals=0),
    Field("nodes_worse_off", marked("Junctions worse off"),
          "The number of junctions whose supply the plan makes worse.", type=FieldType.INTEGER),
    Field("highest_pressure", marked("Highest pressure"), "The highest of the pressures that the plan raises.",
          Quantity.PRESSURE, layer="options"),
    Field("risks", marked("Risks"), "The price of the plan, and what to know before ordering it.",
          type=FieldType.MESSAGE),
    Field("reason", marked("Why it is refused"), "The rules that the plan breaks.", type=FieldType.MESSAGE,
          layer="options"),
    Field("switch", marked("What to do"), "The action: open, start, set or shut.", type=FieldType.TEXT, codes=SWITCHES),
    Field("new_setting", marked("New setting"), "The pressure that the PRV is to hold.", Quantity.PRESSURE,
          short="new_set"),
    Field("plan_effect", marked("Effect of the plan"), "Whether the plan restores the supply, or makes it worse.",
          type=FieldType.TEXT, short="plan_eff", codes=PLAN_EFFECTS),
    Field("from_pipe", marked("From the main"), "The id of the live main at which the bypass begins.",
          type=FieldType.TEXT),
    Field("to_pipe", marked("To the main"), "The id of the main at which the bypass ends.", type=FieldType.TEXT),
    Field("other_zone", marked("Another zone"), "True if the live main is in another pressure zone.",
          type=FieldType.FLAG),
    Field("end_pressure", marked("Pressure at its end, with no flow"),
          "The pressure that the live main's head gives at the other end of the bypass.", Quantity.PRESSURE,
          short="end_press"),
    # The schedule of repairs.
    Field("order", marked("No."), "The place of the repair in the order, from 1.", type=FieldType.INTEGER),
    Field("crew", marked("Crew"), "The number of the crew that repairs the break, from 1.", type=FieldType.INTEGER),
    Field("broken_at", marked("Time of the break"), "The clock time of the break.", type=FieldType.TEXT),
    Field("shut_at", marked("Shut by"), "The clock time at which the break's valves are shut.", type=FieldType.TEXT),
    *(Field("start", marked("Start"), "The clock time at which the repair starts.", type=FieldType.TEXT, layer=layer)
      for layer in ("schedule", "breaks")),
    *(Field("finish", marked("Finish"), "The clock time by which the repair ends.", type=FieldType.TEXT, layer=layer)
      for layer in ("schedule", "breaks")),
    Field("repair_time", marked("Repair time (h)"), "The hours that the repair takes.", layer="schedule"),
    Field("valves_to_reopen", marked("Valves to open afterwards"),
          "The ids of the valves to open when the repair ends. Those that another break still needs are left out.",
          type=FieldType.IDS),
    Field("customers_back", marked("Customers back"), "The customers who get water again when the repair ends.",
          type=FieldType.INTEGER),
    Field("nodes_back", marked("Junctions back"), "The junctions that get water again when the repair ends.",
          type=FieldType.INTEGER),
    Field("start_s", marked("Starts after"), "The seconds from the start of the run until the repair starts.",
          type=FieldType.SECONDS, layer="schedule"),
    Field("finish_s", marked("Ends after"), "The seconds from the start of the run until the repair ends.",
          type=FieldType.SECONDS, layer="schedule"),
    Field("repairs_done", marked("Repairs done"), "The number of repairs that have ended.", type=FieldType.INTEGER),
    # Criticality and scenarios.
    Field("rank", marked("Rank"), "The place of the break in the ranking, where 1 is the worst. Ties share a rank.",
          type=FieldType.INTEGER),
    Field("shortfall", marked("Supply lost"), "The supply that the break takes away.", Quantity.FLOW),
    Field("isolated", marked("Demand isolated"), "The demand inside the valve segment that is shut off.",
          Quantity.FLOW),
    Field("cut_off", marked("Demand cut off"), "The demand outside the valve segment that has no path to a source.",
          Quantity.FLOW),
    Field("low_pressure", marked("Supply lost to low pressure"),
          "The supply that is lost at places that are still connected.", Quantity.FLOW, short="low_supply"),
    Field("lost_share", marked("Share not supplied (%)"),
          "The volume not supplied if it is known, or else the supply lost, as a percentage of the intact supply."),
    Field("nodes_affected", marked("Junctions affected"), "The number of junctions whose supply the break makes worse.",
          type=FieldType.INTEGER, short="n_affected"),
    Field("customers_affected", marked("Customers affected"),
          "The number of customers whose supply the break makes worse.", type=FieldType.INTEGER, short="c_affected"),
    Field("people_affected", marked("People affected"), "The number of people whose supply the break makes worse.",
          decimals=0, short="p_affected"),
    Field("priority_affected", marked("Priority customers affected"),
          "The number of priority customers whose supply the break makes worse.", type=FieldType.INTEGER,
          short="priority_n"),
    Field("valves_to_shut", marked("Valves to shut"), "The number of valves that isolate the break.",
          type=FieldType.INTEGER, short="valves_n"),
    Field("valves", marked("Valves"), "The ids of the valves that isolate the break.", type=FieldType.IDS),
    Field("storage_hours", marked("Storage lasts (h)"), "The hours from the break until the first tank is empty.",
          short="stor_hours"),
    Field("worst_time", marked("Most supply lost at (h)"), "The hours from the start until the most supply is lost."),
    Field("first_empty_s", marked("First tank empty at, from the start"),
          "The seconds from the start until the first tank is empty.", type=FieldType.SECONDS, short="first_emp"),
    Field("expected_loss", marked("Expected loss"),
          "The break rate times the length times the volume that one break costs.", Quantity.YEARLY_VOLUME,
          short="exp_loss"),
    Field("converged", marked("Converged"), "False if there is no solution, and so no numbers.", type=FieldType.FLAG),
    Field("break_point", marked("Break point of its segment"), "A point in the valve segment, as BREAK_POINT takes it.",
          type=FieldType.TEXT, short="brk_point"),
    Field("short_breaks", marked("Breaks that leave it short"), "The number of breaks that affect the place.",
          type=FieldType.INTEGER, short="n_breaks"),
    Field("worst_break", marked("Worst break"),
          "The break that is worst for the place, or for which the valve matters most.", type=FieldType.TEXT,
          short="worst_brk"),
    Field("added_shortfall", marked("Added loss if it sticks"),
          "The most that the supply lost to a break grows if the valve cannot be shut.", Quantity.FLOW,
          short="add_short"),
    Field("scenario", marked("Scenario"), "The name of the scenario.", type=FieldType.TEXT),
    Field("breaks", marked("Broken pipes"), "The ids of the pipes that break in the scenario.", type=FieldType.IDS),
    Field("demand_factor", marked("Demand factor"), "The factor on all demands."),
    Field("valves_to_close", marked("Valves to shut"), "The ids of the valves to shut.", type=FieldType.IDS),
    Field("isolated_sources", marked("Sources to shut off"), "The ids of the sources inside the valve segment.",
          type=FieldType.IDS),
    Field("isolated_length", marked("Pipe shut off"), "The length of pipe that is shut off.", Quantity.LENGTH),
    Field("nodes_without_water", marked("Junctions without water"), "The number of junctions that get no water.",
          type=FieldType.INTEGER),
    Field("customers_without_water", marked("Customers without water"), "The number of customers that get no water.",
          type=FieldType.INTEGER),
    Field("people_without_water", marked("People without water"), "The number of people that get no water.",
          decimals=0),
    Field("nodes_low_pressure", marked("Junctions with low pressure"),
          "The number of junctions that get only part of their demand.", type=FieldType.INTEGER),
    Field("customers_low_pressure", marked("Customers with low pressure"),
          "The number of customers that get only part of their demand.", type=FieldType.INTEGER),
    Field("people_low_pressure", marked("People with low pressure"),
          "The number of people that get only part of their demand.", decimals=0),
    Field("nodes_dried", marked("Junctions that lose their water"),
          "The number of junctions that have no water because of the break.", type=FieldType.INTEGER),
    Field("customers_dried", marked("Customers that lose their water"),
          "The number of customers that have no water because of the break.", type=FieldType.INTEGER),
    Field("people_dried", marked("People that lose their water"),
          "The number of people that have no water because of the break.", decimals=0),
    Field("notes", marked("Notes"), "The warnings about this row alone.", type=FieldType.MESSAGE),
    # A planned shutdown.
    Field("start", marked("Start (hour of the day)"), "The hour of the day at which the valves are shut, as a number.",
          layer="starts"),
    Field("start_time", marked("Starts at"), "The clock time at which the valves are shut.", type=FieldType.TEXT,
          layer="starts"),
    Field("rank", marked("Rank"), "The place of the start in the ranking, where 1 is the least harmful.",
          type=FieldType.INTEGER, layer="starts"),
    Field("unsupplied", marked("Volume lost"), "The volume not supplied in the run, less that of the intact network.",
          Quantity.VOLUME, layer="starts"),
    Field("priority_unsupplied", marked("Volume lost by priority customers"),
          "The volume that the affected priority customers lack, less what they lack in the intact network.",
          Quantity.VOLUME, layer="starts"),
    Field("job", marked("Job"), "The name of a job, or else the ids of its pipes.", type=FieldType.TEXT,
          layer="clashes"),
    Field("other_job", marked("Other job"), "The job with which it clashes.", type=FieldType.TEXT),
    Field("priority_harmed", marked("Priority customers harmed"),
          "The ids of the priority customers that the two jobs harm only together.", type=FieldType.IDS),
    Field("customers_harmed", marked("Customers harmed"),
          "The ids of the customers that the two jobs harm only together.", type=FieldType.IDS),
    Field("nodes_harmed", marked("Junctions harmed"), "The ids of the junctions that the two jobs harm only together.",
          type=FieldType.IDS),
    Field("pipes_harmed", marked("Pipes harmed"),
          "The ids of the pipes whose demand the two jobs harm only together.", type=FieldType.IDS),
    Field("added_loss", marked("Further volume lost"),
          "The volume that the two jobs lose together, less what each loses alone.", Quantity.VOLUME, layer="clashes"),
    # Water quality. A quality is in the unit that the summary gives as quality_units.
    Field("quality", marked("Quality"), "The age, share or concentration at the end of the run, or at the row's time.",
          combine=Combine.MEAN),
    Field("quality_min", marked("Lowest quality"), "The lowest value in the run.", short="qual_min",
          combine=Combine.LEAST),
    Field("quality_max", marked("Highest quality"), "The highest value in the run.", short="qual_max",
          combine=Combine.MOST),
    Field("quality_mean", marked("Mean quality"), "The mean over the run.", short="qual_mean", combine=Combine.MEAN),
    Field("min_before", marked("Lowest quality if intact"), "The lowest value in the intact network.",
          combine=Combine.LEAST),
    Field("max_before", marked("Highest quality if intact"), "The highest value in the intact network.",
          combine=Combine.MOST),
    Field("outside_hours", marked("Hours outside the limits"), "The hours under MIN_QUALITY or over MAX_QUALITY.",
          short="outside_h", combine=Combine.MOST),
    Field("first_outside", marked("Outside the limits from (h)"),
          "The hours from the start until the quality is first outside the limits.", short="first_out",
          combine=Combine.LEAST),
    Field("outside_before", marked("Hours outside the limits if intact"),
          "The hours outside the limits in the intact network.", short="out_before", combine=Combine.MOST),
    Field("reaction_rate", marked("Reaction rate"), "How fast the quality changes by reaction in the pipe, per day.",
          short="react_rate", combine=Combine.MEAN),
    Field("warn", marked("To be warned"), "True where the pressure was lost, or where water from such pipes arrives.",
          type=FieldType.FLAG, combine=Combine.ANY),
    Field("warn_time", marked("Reached at (h)"),
          "The hours from the start until water from the depressurised pipes arrives.", combine=Combine.LEAST),
    Field("warn_until", marked("Clear at (h)"),
          "The hours from the start until the water from the depressurised pipes has gone."),
    Field("warn_share", marked("Water from the break (%)"),
          "The share of water from the depressurised pipes: the highest, or that at the row's time.",
          combine=Combine.MEAN),
    Field("discolouration", marked("May be discoloured"),
          "True where the flow reverses or surges enough to stir up sediment, or where that water arrives.",
          type=FieldType.FLAG, short="discolour", combine=Combine.ANY),
    Field("reverses", marked("Flow reverses"), "True where the break turns the flow against its usual direction.",
          type=FieldType.FLAG, combine=Combine.ANY),
    Field("peak_velocity", marked("Peak velocity"), "The highest velocity in the run.", Quantity.VELOCITY,
          short="peak_vel", combine=Combine.MOST),
    Field("usual_velocity", marked("Peak velocity if intact"), "The highest velocity in the intact network.",
          Quantity.VELOCITY, short="usual_vel", combine=Combine.MOST),
    Field("reached", marked("Reached"), "When water from the depressurised pipes reaches the area, in words.",
          type=FieldType.MESSAGE),
    Field("stage", marked("Stage"), "The order in which the areas are reached, where 0 is the depressurised area.",
          type=FieldType.INTEGER),
    # Sensitivity.
    Field("pressure_swing", marked("Largest swing of the pressure"),
          "The widest range of pressure that any one factor causes.", Quantity.PRESSURE, short="p_swing",
          combine=Combine.MOST),
    Field("pressure_factor", marked("Factor that moves the pressure most"), "The factor that causes pressure_swing.",
          type=FieldType.TEXT, short="p_factor"),
    Field("ratio_swing", marked("Largest swing of the share supplied"),
          "The widest range of the share supplied that any one factor causes.", short="r_swing"),
    Field("quality_swing", marked("Largest swing of the quality"),
          "The widest range of quality that any one factor causes.", short="q_swing", combine=Combine.MOST),
    Field("quality_factor", marked("Factor that moves the quality most"), "The factor that causes quality_swing.",
          type=FieldType.TEXT, short="q_factor"),
    Field("pressure_p5", marked("Pressure, 5th percentile"), "The pressure that 5% of the samples fall below.",
          Quantity.PRESSURE, short="press_p5", combine=Combine.LEAST),
    Field("pressure_p95", marked("Pressure, 95th percentile"), "The pressure that 95% of the samples fall below.",
          Quantity.PRESSURE, short="press_p95", combine=Combine.LEAST),
    Field("pressure_min", marked("Lowest sampled pressure"), "The lowest pressure in any sample.", Quantity.PRESSURE,
          short="press_min"),
    Field("pressure_max", marked("Highest sampled pressure"), "The highest pressure in any sample.", Quantity.PRESSURE,
          short="press_max"),
    Field("ratio_p5", marked("Share supplied, 5th percentile"),
          "The share supplied that 5% of the samples fall below."),
    Field("ratio_p95", marked("Share supplied, 95th percentile"),
          "The share supplied that 95% of the samples fall below."),
    Field("quality_p5", marked("Quality, 5th percentile"), "The quality that 5% of the samples fall below."),
    Field("quality_p95", marked("Quality, 95th percentile"), "The quality that 95% of the samples fall below.",
          short="qual_p95"),
    Field("prob_normal", marked("Chance of normal supply"), "The share of the samples in the zone normal.",
          short="pr_normal"),
    Field("prob_reduced", marked("Chance of reduced supply"), "The share of the samples in the zone reduced.",
          short="pr_reduced"),
    Field("prob_severe", marked("Chance of a severe shortage"), "The share of the samples in the zone severe.",
          short="pr_severe"),
    Field("prob_no_water", marked("Chance of no water"), "The share of the samples in the zone no_water.",
          short="pr_no_wat"),
    Field("prob_cut_off", marked("Chance of being cut off"), "The share of the samples in the zone cut_off.",
          short="pr_cut_off"),
    Field("prob_isolated", marked("Chance of being isolated"), "The share of the samples in the zone isolated.",
          short="pr_isolat"),
    Field("certainty", marked("Chance that the zone is right"),
          "The share of the samples that agree with outage_zone."),
    Field("factor", marked("Factor"), "The input that is varied.", type=FieldType.TEXT, codes=FACTORS),
    Field("group", marked("Group"),
          "The group of features in which the input is varied. It is empty for the whole network.",
          type=FieldType.TEXT),
    Field("spread", marked("Varied by"), "How far the input is varied each way, in the unit of the field unit."),
    Field("unit", marked("Unit"), "The unit of spread.", type=FieldType.TEXT),
    Field("supply_ratio_low", marked("Share supplied, factor low"),
          "The share of all demand that is supplied with the factor at its low end."),
    Field("supply_ratio_high", marked("Share supplied, factor high"),
          "The share of all demand that is supplied with the factor at its high end."),
    Field("mean_pressure_low", marked("Mean pressure, factor low"),
          "The mean pressure at the demands with the factor at its low end.", Quantity.PRESSURE),
    Field("mean_pressure_high", marked("Mean pressure, factor high"),
          "The mean pressure at the demands with the factor at its high end.", Quantity.PRESSURE),
    Field("lowest_pressure_low", marked("Lowest pressure, factor low"),
          "The lowest pressure at a demand with the factor at its low end.", Quantity.PRESSURE),
    Field("lowest_pressure_high", marked("Lowest pressure, factor high"),
          "The lowest pressure at a demand with the factor at its high end.", Quantity.PRESSURE),
    Field("mean_quality_low", marked("Mean quality, factor low"),
          "The mean quality at the demands with the factor at its low end."),
    Field("mean_quality_high", marked("Mean quality, factor high"),
          "The mean quality at the demands with the factor at its high end."),
    Field("pressure_low", marked("Pressure, factor low"), "The pressure at the node with the factor at its low end.",
          Quantity.PRESSURE),
    Field("pressure_high", marked("Pressure, factor high"), "The pressure at the node with the factor at its high end.",
          Quantity.PRESSURE),
    Field("ratio_low", marked("Share supplied, factor low"),
          "The share supplied at the node with the factor at its low end."),
    Field("ratio_high", marked("Share supplied, factor high"),
          "The share supplied at the node with the factor at its high end."),
    Field("quality_low", marked("Quality, factor low"), "The quality at the node with the factor at its low end."),
    Field("quality_high", marked("Quality, factor high"), "The quality at the node with the factor at its high end."),
    # Pipe sizing.
    Field("old_diameter", marked("Diameter now"), "The diameter before the design.", Quantity.DIAMETER,
          short="old_diam", repeats_input=True),
    Field("lp_diameter", marked("Diameter from the linear program"),
          "The diameter before rounding. For a split pipe it is the one diameter with the same resistance.",
          Quantity.DIAMETER, short="lp_diam", repeats_input=True),
    Field("change", marked("Change"), "What the design does to the pipe: new, same, wider or narrower.",
          type=FieldType.TEXT, codes=CHANGES),
    Field("margin", marked("Least pressure to spare"),
          "The least by which any place exceeds the pressure that it needs.", Quantity.PRESSURE),
    # Skeletons.
    Field("action", marked("Action"), "What skeletonizing did with the feature.", type=FieldType.TEXT, layer="mapping",
          codes=FATES),
    Field("to_layer", marked("Layer in the skeleton"),
          "The layer of the skeleton's feature that stands for this feature.", type=FieldType.TEXT),
    Field("to_id", marked("Id in the skeleton"), "The id of the skeleton's feature that stands for this feature.",
          type=FieldType.TEXT),
    Field("along", marked("Distance along the pipe"),
          "How far along the skeleton's pipe the feature lies, in the unit of the skeleton's lengths."),
    # The spacing of nodes, and supply curves.
    Field("head_node", marked("Head by the node method"),
          "The head when the demand along each pipe is lumped at its ends.", Quantity.HEIGHT),
    Field("difference", marked("Difference in head"), "The error of the node method against the pipeline method.",
          Quantity.HEIGHT),
    Field("percent", marked("Difference (%)"),
          "The difference in head as a percentage of the head lost up to the node."),
    Field("too_long", marked("Too long for the node method"),
          "True for a pipe that needs more nodes to meet the tolerance.", type=FieldType.FLAG),
    Field("spacing", marked("Spacing of nodes"), "The spacing that the pipe needs, or the spacing that was tried.",
          Quantity.LENGTH),
    Field("curve", marked("Curve"), "The district of the supply curve. It is empty for the whole town.",
          type=FieldType.TEXT),
    Field("ratio", marked("Share supplied"), "The share of the demand that is supplied at the row's pressure."),
    # Solvers compared.
    Field("solver", marked("Solver"), "The name of the solver.", type=FieldType.TEXT),
    Field("iterations", marked("Iterations"), "The number of iterations that the solver took.", type=FieldType.INTEGER),
    Field("seconds", marked("Time taken (s)"), "The time that the solver took."),
    Field("memory", marked("Memory (MB)"), "The most memory that the solver held."),
    Field("unknowns", marked("Unknowns"), "The number of unknowns in the solver's equations.", type=FieldType.INTEGER),
    Field("loops", marked("Loops"), "The number of loops and paths that the solver corrects.", type=FieldType.INTEGER),
    Field("front_width", marked("Width of the front"), "The most equations that the frontal solver holds at once.",
          type=FieldType.INTEGER),
    Field("flow_difference", marked("Largest difference in flow"),
          "The largest difference in flow from the exact solution.", Quantity.FLOW),
    Field("worst_pipe", marked("Pipe that differs most"), "The pipe that has flow_difference.", type=FieldType.TEXT),
    Field("head_difference", marked("Largest difference in head"),
          "The largest difference in head from the exact solution.", Quantity.HEIGHT),
    Field("mass_residual", marked("Largest imbalance at a node"), "The largest error of continuity.", Quantity.FLOW),
    Field("energy_residual", marked("Largest imbalance along a link"), "The largest error in the head loss of a link.",
          Quantity.HEIGHT),
    Field("iteration", marked("Iteration"), "The number of the iteration.", type=FieldType.INTEGER),
    Field("change", marked("Change of flow"),
          "The sum of the changes of flow in the iteration, divided by the sum of the flows.", layer="convergence"),
    # Columns that only the report and the CSV of notices have.
    Field("priority", marked("Priority"), "True for a priority customer.", type=FieldType.FLAG),
    Field("notice", marked("Notice"), "What to tell the customer.", type=FieldType.TEXT),
    Field("date", marked("Date"), "The day on which the planned work first affects the customer.", type=FieldType.TEXT),
    Field("warn_from", marked("Reached at"), "The clock time at which water from the depressurised pipes arrives.",
          type=FieldType.TEXT),
    Field("clear_by", marked("Clear by"), "The clock time by which the water from the depressurised pipes has gone.",
          type=FieldType.TEXT),
    Field("x", marked("x"), "The easting in the layer's CRS.", type=FieldType.COORDINATE),
    Field("y", marked("y"), "The northing in the layer's CRS.", type=FieldType.COORDINATE),
    Field("longitude", marked("Longitude"), "The longitude in WGS 84.", type=FieldType.COORDINATE),
    Field("latitude", marked("Latitude"), "The latitude in WGS 84.", type=FieldType.COORDINATE),
    Field("valve", marked("Valve"), "The id of a boundary valve.", type=FieldType.TEXT),
    Field("backup", marked("If it fails, shut"), "The id of a valve that backs the boundary valve up.",
          type=FieldType.TEXT),
    Field("backup_for", marked("Backup for"), "The id of the boundary valve that this valve backs up.",
          type=FieldType.TEXT),
    Field("done", marked("Done"), "A box for the crew to tick.", type=FieldType.TEXT),
    Field("clock", marked("Time"), "The clock time of the event.", type=FieldType.TEXT),
    Field("empty_at", marked("Empty at"), "The clock time at which the tank is first empty.", type=FieldType.TEXT),
    Field("empty_at_before", marked("Empty at, if intact"),
          "The clock time at which the tank is first empty in the intact network.", type=FieldType.TEXT),
)
# fmt: on
RESULT_FIELDS = {field.key: field for field in _FIELDS}


def find_field(name: str, layer: str = "") -> Field | None:
    """Return the declaration of a result field as `layer` has it, or None if there is none."""
    return RESULT_FIELDS.get(f"{layer}.{name}") or RESULT_FIELDS.get(name)


LITRE = 1e-3  # m³

# The size in SI of the metric unit of an input field, where that is not 1.
TO_SI = {
    "diameter": 1e-3,
    "demand": LITRE,
    "flow": LITRE,
    "inflow": LITRE,
    "emitter": LITRE,
    "power": 1e3,
    "leak_area": 1e-6 / 100,  # mm² for each 100 m of pipe
    "leak_expansion": 1e-6 / 100,
}
CURVE_TO_SI = {"pump": LITRE, "headloss": LITRE, "efficiency": LITRE}  # for the x values of each kind of curve
LIMIT_FIELDS = ("min_pressure", "required_pressure", "pressure_exponent")

# The shapefile names of the fields that are only inputs. Both the long and the short name are read.
_INPUT_SHORT_NAMES = {
    "min_pressure": "min_press",
    "required_pressure": "req_press",
    "supply_curve": "sup_curve",
    "service_loss": "serv_loss",
    "volume_curve": "vol_curve",
    "leak_expansion": "leak_exp",
    "description": "descr",
    "source_quality": "src_qual",
    "source_type": "src_type",
    "source_pattern": "src_patt",
    "mixed_share": "mix_share",
}
SHORT_NAMES = {**_INPUT_SHORT_NAMES, **{field.name: field.short for field in _FIELDS if field.short}}


def short_name(field: str) -> str:
    """Return the name that an input field or a result field has in a shapefile."""
    declared = RESULT_FIELDS.get(field)
    return declared.short if declared and declared.short else _INPUT_SHORT_NAMES.get(field, field)


def spellings(field: str) -> tuple[str, ...]:
    """Return the lower-case column names that stand for a field, best first."""
    return field, short_name(field), field[:10]


def roughness_to_si(headloss: str) -> float:
    """Return the factor from a metric roughness to SI. Only that of Darcy-Weisbach has a unit, the millimetre."""
    return 1e-3 if headloss == "darcy_weisbach" else 1.0
