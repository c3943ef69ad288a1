"""How a network responds when what is assumed about it is varied."""
