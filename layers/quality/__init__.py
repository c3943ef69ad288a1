"""Runs of water quality."""
