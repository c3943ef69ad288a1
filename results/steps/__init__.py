"""The numbered steps that a crew works through, from the shut-off until all is as it was."""
