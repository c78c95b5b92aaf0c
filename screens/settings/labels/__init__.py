"""Settings of names and colours: codes, months, commands."""
