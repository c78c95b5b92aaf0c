"""Plain checkers of rosters, which share no code with the product."""
