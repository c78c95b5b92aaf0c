"""Annual leave: the entitlement, what a span of it costs, and requests for it."""
