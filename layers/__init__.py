"""The user's data in and out: layers, files, result columns and styles."""
