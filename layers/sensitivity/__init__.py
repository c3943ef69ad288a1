"""Studies of sensitivity."""
