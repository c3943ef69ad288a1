"""The steady-state hydraulic solver: the heads and flows of a network at one moment."""
