"""Staff, wishes and rosters, from sheets into the ward."""
