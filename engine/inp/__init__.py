"""EPANET's input format, version 2.3."""
