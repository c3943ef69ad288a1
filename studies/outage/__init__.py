"""Who is short of water after a break. Other studies of a break build on this one."""
