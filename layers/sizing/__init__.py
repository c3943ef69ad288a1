"""Pipe sizing."""
