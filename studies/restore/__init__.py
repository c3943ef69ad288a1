"""What to open, start or set, so that the supply is restored while a break is repaired."""
