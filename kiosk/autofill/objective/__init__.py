"""What each choice of a fill costs."""
