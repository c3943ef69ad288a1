"""The fields, output layers and options, and what utilities call them. It needs only the standard library."""
