"""Extended-period simulation: steady states, between which the tanks fill and drain."""
