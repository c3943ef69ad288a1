"""The papers' own comparisons: of spacings, of storeys and of solvers."""
