"""Many breaks, ranked or as scenarios."""
