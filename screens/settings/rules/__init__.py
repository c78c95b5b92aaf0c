"""Settings that bind the solver: rules, skills, pairs."""
