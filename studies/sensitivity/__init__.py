"""Varies the inputs, to tell how sure the results are."""
