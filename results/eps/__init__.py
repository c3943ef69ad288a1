"""The results of an extended-period simulation."""
