"""Pages, tables, maps and charts for printing."""
