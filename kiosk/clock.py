"""The time at the ward."""

from dataclasses import dataclass
from datetime import date, datetime


@dataclass
class Clock:
    """The computer's local time, on the date of `--today` if one was given."""

    fixed: date | None = None

    def now(self) -> datetime:
        now = datetime.now()
        return datetime.combine(self.fixed, now.time()) if self.fixed else now

    def today(self) -> date:
        return self.now().date()
