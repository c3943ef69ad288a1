"""Ranks every main by the impact of its break."""
