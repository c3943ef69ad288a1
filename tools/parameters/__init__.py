"""The parameters and figures that several tools have."""
