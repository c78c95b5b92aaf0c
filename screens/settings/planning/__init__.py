"""Settings that shape a planning: cover, period length."""
