"""Choosing a permutation, and its preview."""
