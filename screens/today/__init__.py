"""The resting screen, and any one day."""
