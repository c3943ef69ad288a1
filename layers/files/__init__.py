"""Reading layers, and writing them whole or not at all."""
