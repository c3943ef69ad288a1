"""The solvers whose unknowns are flows: Hardy Cross, the simultaneous path method, and the frontal one."""
