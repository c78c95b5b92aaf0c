"""The public benchmark for the command line: its files, and the table of results."""
