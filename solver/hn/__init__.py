"""Hasard et Nécessité with today's operators: the default method."""
