"""From a solution back to the user's features, with outage zones, summaries and time series."""
