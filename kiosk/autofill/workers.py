"""The solver's workers between searches. The solver is imported only when they are wanted."""


def keep_workers() -> None:
    """Start them, or put off their end: a search may come soon."""
    from solver.running.pool import POOL

    POOL.open()


def end_workers() -> None:
    from solver.running.pool import POOL

    POOL.close()


def compiled_share() -> float | None:
    """From 0 to 1 while the solver is compiled for the first time, and otherwise None."""
    from solver.running import compiling

    return compiling.compiled_share()
