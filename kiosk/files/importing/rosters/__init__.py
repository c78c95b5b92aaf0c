"""A roster's rows, as the ward's people, codes and days."""
