"""Errors, feedback, messages, units and limits. It needs only the standard library."""
