"""The ward's rules as the solver defines them, and their breaches in words."""
