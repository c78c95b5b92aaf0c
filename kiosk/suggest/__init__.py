"""Learning a ward's cover, contracts, cycles and rules from its past plannings."""
