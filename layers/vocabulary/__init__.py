"""What utilities call things: field names, words, units and materials. Plain Python, with nothing heavy."""
