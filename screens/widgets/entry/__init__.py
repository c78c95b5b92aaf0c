"""Widgets that take a value: fields, pickers, calendars and keyboards."""
