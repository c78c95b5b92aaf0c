"""What is kept for each nurse and day."""

from data.store.tables import Layer

ROSTER = Layer("roster", str)  # The saved code.
DRAFT = Layer("draft", str)  # The supervisor's unsaved code, where it differs.
PUBLISHED = Layer("published", str)  # The code on the day the period was published.
PINNED = Layer("pinned", bool)
PERMUTED = Layer("permuted", str)  # The id of the nurse with whom she exchanged lines that day.
OVERTIME = Layer("overtime", int)  # Minutes.
