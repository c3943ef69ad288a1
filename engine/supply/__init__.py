"""How pressure turns into supply, and into outage zones."""
