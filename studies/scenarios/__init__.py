"""Runs a table of outages."""
