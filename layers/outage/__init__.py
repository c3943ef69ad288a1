"""From a break to what is shut off, and from a solved model to the user's features and the zones."""
