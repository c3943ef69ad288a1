"""From pressure to supply: pressure-demand curves, the supply at each demand point, and outage zones."""
