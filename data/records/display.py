"""What the kiosk remembers of its own screen. Anyone at it may change this."""

from datetime import date

from data.store.tables import Record, Table


class Display(Record, frozen=True):
    planning: int = 1
    language: str | None = None  # None: the ward's.
    dark: bool = False
    colour_blind: bool = False
    # For the checklist of first steps.
    suggestions_seen: bool = False
    rules_seen: bool = False
    printed: date | None = None  # The start of the last planning printed or saved to a file.

    @property
    def id(self) -> str:
        return "current"


DISPLAY = Table("display", Display)
