"""Settings that shape a planning: cover, base cycles, period length."""
