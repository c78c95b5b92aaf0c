"""The built-in rules. Each is one definition: its words, figures, cost and constraints."""
