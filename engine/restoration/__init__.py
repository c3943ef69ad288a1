"""Searches for the valves and pumps to switch, so that the supply is restored while a break is repaired."""
