"""What the supervisor has to do next: the first steps of a new ward, then what is due."""
