"""The periods of a ward: three open plannings after the closed ones."""

from datetime import date, timedelta
from enum import StrEnum

from data.store.tables import Record, Table


class Stage(StrEnum):
    WISHES_OPEN = "wishes-open"
    WISHES_CLOSED = "wishes-closed"
    DRAFT = "draft"
    PUBLISHED = "published"
    CLOSED = "closed"


class Period(Record, frozen=True):
    start: date
    length: int  # In days.
    stage: Stage = Stage.WISHES_OPEN
    wish_deadline: date | None = None  # None: as the settings say.
    published_on: date | None = None

    @property
    def id(self) -> str:
        return self.start.isoformat()

    @property
    def last(self) -> date:
        return self.start + timedelta(self.length - 1)

    @property
    def days(self) -> list[date]:
        return days_between(self.start, self.last)

    @property
    def closed(self) -> bool:
        return self.stage is Stage.CLOSED

    def __contains__(self, day: date) -> bool:
        return 0 <= (day - self.start).days < self.length


def days_between(first: date, last: date) -> list[date]:
    return [first + timedelta(offset) for offset in range((last - first).days + 1)]


PERIODS = Table("periods", Period)
