"""When to shut off a main for planned work, and whom to tell."""
