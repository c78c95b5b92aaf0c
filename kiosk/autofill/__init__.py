"""Auto-fill: from a planning to a problem, and from a roster to an explained proposal."""
