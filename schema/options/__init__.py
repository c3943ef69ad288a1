"""The options that several tools share."""
