"""Reads layers from files, and writes files either whole or not at all."""
