"""What each tool does: its run, its output layers and its part of the report."""
