"""Orders the repairs of several breaks, so that the least supply is lost."""
