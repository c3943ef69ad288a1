"""The names and units of fields, each declared once."""

from __future__ import annotations

LITRE = 1e-3

# What one unit of a field is in SI, where that is not 1.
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
CURVE_TO_SI = {"pump": LITRE, "headloss": LITRE, "efficiency": LITRE}  # of x

# Fields whose names are too long for a shapefile. Both names are read.
SHORT_NAMES = {
    "min_pressure": "min_press",
    "required_pressure": "req_press",
    "pressure_exponent": "press_exp",
    "supply_curve": "sup_curve",
    "service_loss": "serv_loss",
    "pressure_demand": "p_demand",
    "zone_demand": "z_demand",
    "volume_curve": "vol_curve",
    "leak_expansion": "leak_exp",
    "description": "descr",
    "break_point": "brk_point",
    "supply_ratio": "sup_ratio",
    "outage_zone": "out_zone",
    "pressure_before": "p_before",
    "ratio_before": "r_before",
    "zone_before": "z_before",
    "source_flow": "src_flow",
    "demand_lost": "dem_lost",
    "pipe_length": "pipe_len",
    "model_elevation": "model_elev",
    "first_short": "first_shrt",
    "short_hours": "short_hrs",
    "lowest_pressure": "low_press",
    "dry_hours_before": "dry_before",
    "unsupplied_before": "uns_before",
    "initial_quality": "init_qual",
    "desired_head": "des_head",
    "first_level": "first_lev",
    "lowest_level": "low_level",
    "empty_hours": "empty_hrs",
    "empty_s_before": "empty_bef",
    "low_pressure": "low_supply",
    "nodes_affected": "n_affected",
    "customers_affected": "c_affected",
    "people_affected": "p_affected",
    "priority_affected": "priority_n",
    "valves_to_shut": "valves_n",
    "expected_loss": "exp_loss",
    "storage_hours": "stor_hours",
    "first_empty_s": "first_emp",
    "short_breaks": "n_breaks",
    "worst_break": "worst_brk",
    "added_shortfall": "add_short",
    "source_quality": "src_qual",
    "source_type": "src_type",
    "source_pattern": "src_patt",
    "mixed_share": "mix_share",
    "quality_min": "qual_min",
    "quality_max": "qual_max",
    "quality_mean": "qual_mean",
    "outside_hours": "outside_h",
    "first_outside": "first_out",
    "outside_before": "out_before",
    "reaction_rate": "react_rate",
    "discolouration": "discolour",
    "peak_velocity": "peak_vel",
    "usual_velocity": "usual_vel",
    "pressure_swing": "p_swing",
    "pressure_factor": "p_factor",
    "ratio_swing": "r_swing",
    "quality_swing": "q_swing",
    "quality_factor": "q_factor",
    "pressure_p5": "press_p5",
    "pressure_p95": "press_p95",
    "pressure_min": "press_min",
    "pressure_max": "press_max",
    "quality_p95": "qual_p95",
    "prob_normal": "pr_normal",
    "prob_reduced": "pr_reduced",
    "prob_severe": "pr_severe",
    "prob_no_water": "pr_no_wat",
    "prob_cut_off": "pr_cut_off",
    "prob_isolated": "pr_isolat",
    "old_diameter": "old_diam",
    "backup_valves": "backups",
    "lp_diameter": "lp_diam",
}
LIMIT_FIELDS = ("min_pressure", "required_pressure", "pressure_exponent")


def short_name(field: str) -> str:
    return SHORT_NAMES.get(field, field)


def spellings(field: str) -> tuple[str, ...]:
    """The lower-case column names that stand for a field, best first."""
    return field, short_name(field), field[:10]


def roughness_to_si(headloss: str) -> float:
    return 1e-3 if headloss == "darcy_weisbach" else 1.0
