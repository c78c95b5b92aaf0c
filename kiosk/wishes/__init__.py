"""What nurses ask for: dated and standing wishes, their points, and their tastes."""
