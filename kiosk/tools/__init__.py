"""Tools that measure the solver. They know nothing of a ward."""
