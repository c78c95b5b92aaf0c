"""The options and the report of `roulement import`."""
