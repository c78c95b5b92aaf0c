"""The hours of a code or of one person's day, as they read on the ward's clock."""

from datetime import time
from functools import lru_cache

from data.store.tables import Record

DAY_MINUTES = 24 * 60


class TimeRange(Record, frozen=True):
    """An end at or before the start is on the next day."""

    start: time
    end: time

    def __str__(self) -> str:
        return f"{self.start:%H:%M}–{self.end:%H:%M}"


class Hours(Record, frozen=True):
    """Each range follows the one before. Minutes count from the midnight that opens the day."""

    ranges: tuple[TimeRange, ...] = ()
    break_minutes: int = 0  # Unpaid.

    def __bool__(self) -> bool:
        return bool(self.ranges)

    def __str__(self) -> str:
        return ", ".join(map(str, self.ranges))

    @property
    def present(self) -> tuple[tuple[int, int], ...]:
        """The start and end of each range."""
        return _present(self.ranges)

    @property
    def worked(self) -> tuple[tuple[int, int], ...]:
        """The same without the break, which lies in the middle of the longest range."""
        if not (self.break_minutes and self.ranges):
            return self.present
        start, end = max(self.present, key=lambda span: span[1] - span[0])
        pause = (start + end - self.break_minutes) // 2
        halves = (start, pause), (pause + self.break_minutes, end)
        return tuple(sorted((*(span for span in self.present if span[0] != start), *halves)))

    @property
    def start_minute(self) -> int:
        return self.present[0][0] if self.ranges else 0

    @property
    def end_minute(self) -> int:
        return self.present[-1][1] if self.ranges else 0

    @property
    def minutes(self) -> int:
        """Those worked, on a day when the clocks do not change."""
        return sum(end - start for start, end in self.worked)


def hours_from(*ranges: str, break_minutes: int = 0) -> Hours:
    """From ranges such as "07:30-12:30"."""
    times = (map(time.fromisoformat, each.split("-")) for each in ranges)
    return Hours(tuple(TimeRange(*ends) for ends in times), break_minutes)


@lru_cache(maxsize=1024)
def _present(ranges: tuple[TimeRange, ...]) -> tuple[tuple[int, int], ...]:
    spans, now = [], 0
    for each in ranges:
        start = now + (_minute(each.start) - now) % DAY_MINUTES
        now = start + ((_minute(each.end) - start) % DAY_MINUTES or DAY_MINUTES)
        spans.append((start, now))
    return tuple(spans)


def _minute(moment: time) -> int:
    return 60 * moment.hour + moment.minute
