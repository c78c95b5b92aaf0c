"""A nurse's record: her rights and counters, worked out from her days."""
