"""Traces water age, a source or a chemical."""
