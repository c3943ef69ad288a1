"""From the user's layers to a network that can be simulated."""
