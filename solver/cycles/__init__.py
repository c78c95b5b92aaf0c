"""Finding cycles: a row of whole weeks for each team, which its members repeat, staggered."""
