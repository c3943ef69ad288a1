"""Water quality: age, source tracing and reacting substances, carried through the pipes in Lagrangian segments."""
