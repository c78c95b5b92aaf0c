"""A nurse's own screens: her calendar, wishes, news and swaps."""
