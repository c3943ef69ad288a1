"""A result as one HTML page, and its customers to notify as CSV."""
