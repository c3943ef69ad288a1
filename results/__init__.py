"""From a solution back to the user's features, zones and summaries."""
