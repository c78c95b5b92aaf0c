"""Rosters as wards draw them."""
