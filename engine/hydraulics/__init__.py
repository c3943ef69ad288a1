"""One steady state of a network."""
