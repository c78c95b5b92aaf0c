"""A nurse's rights and counters, worked out from her days."""
