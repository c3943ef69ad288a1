"""From the user's layers to a system: every feature read, joined, and given its elevation and demand."""
