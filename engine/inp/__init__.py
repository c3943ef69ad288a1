"""Reads and writes EPANET's input format (.inp), version 2.3."""
