"""Settings of what nurses are owed and may ask: rights, holidays, wishes."""
