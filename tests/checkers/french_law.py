"""Checks one nurse's days against the French public hospitals' rules on rest and hours.

    breaches([Day(date(2027, 1, 4), "work", ["07:00-19:00"]), ...], first_monday, Terms(...))

The days are consecutive. Time outside them is taken as free, and a fortnight or a cycle is judged
only when all its days are given. Where the texts leave room, they are read as follows.

- Leave is not weekly rest: a fortnight with leave in it still owes 4 days of rest, and its Sunday
  pair is made of rest. A week holds at most five days away, each being a fifth of it, so a sixth
  or seventh entered as away is the rest that it covers. `Terms.prorated_rest` gives a milder
  reading: 4 x (14 - days away) / 14 days, rounded down, and any day away may stand in the pair.
- The Sunday's pair may end on the Monday after the fortnight. The two other days of rest need
  only have no work starting on them.
- Weekly rest: each Monday to Sunday holds at least 24 h of an unbroken rest of 36 h.
- The limits on hours count work and training, and nothing for a day away.
- A day's length is read on the clock, without overtime: a night of 10 h stays lawful when the
  clocks go back. Every other figure is real time.
- The 31 days run from a first day of leave to a last, with no work between. Sickness and other
  absence are not limited, and end the run.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo

from tests.checkers.dates import DAY, SUNDAY, blocks, runs, weeks_touching
from tests.checkers.spans import (
    HOUR,
    clock_ranges,
    has_long_rest,
    instant,
    minutes_in_week_from,
    minutes_within,
    real_spans,
    without_break,
)

WORKED = ("work", "night", "training")
AWAY = ("leave", "absence")


@dataclass(frozen=True)
class Day:
    """`ranges` and `overtime` hold times such as "21:00-07:00". `leave` includes RTT."""

    date: date
    kind: Literal["work", "night", "training", "rest", "leave", "absence"]
    ranges: Sequence[str] = ()
    overtime: Sequence[str] = ()
    break_minutes: int = 0

    def __post_init__(self):
        if self.kind not in (*WORKED, *AWAY, "rest") or bool(self.ranges) != (self.kind in WORKED):
            raise ValueError(f"{self.date}: {self.kind} with the hours {self.ranges}")


@dataclass(frozen=True)
class Terms:
    """What a ward may settle for itself."""

    daily_rest: int = 12
    twelve_hour_days: bool = False
    cycle_weeks: int = 4
    prorated_rest: bool = False
    time_zone: str = "Europe/Paris"


class Breach(NamedTuple):
    day: date
    rule: str
    detail: str


class Record:
    """A nurse's days, with the real time that each takes."""

    def __init__(self, days, first_monday, terms):
        self.first_monday, self.terms, self.zone = first_monday, terms, ZoneInfo(terms.time_zone)
        self.days = {day.date: day for day in days}
        self.dates = [day.date for day in days]
        if any(after - before != DAY for before, after in pairwise(self.dates)):
            raise ValueError("The days do not follow one another.")
        self.planned, self.overtime, self.presence = {}, {}, {}
        for day in days:
            spans = real_spans(day.date, self.zone, day.ranges)
            extra = [self._overtime_span(day, text) for text in day.overtime]
            self.planned[day.date] = without_break(spans, day.break_minutes)
            self.overtime[day.date] = extra
            self.presence[day.date] = sorted(spans + extra)

    def _overtime_span(self, day, text):
        """On a night, overtime that starts before noon is that of the morning after."""
        next_morning = day.kind == "night" and clock_ranges([text])[0][0] < 12 * HOUR
        return real_spans(day.date + next_morning * DAY, self.zone, [text])[0]

    def bounds(self, first, last):
        return instant(first, self.zone), instant(last + DAY, self.zone)

    def is_away(self, day):
        return day in self.days and self.days[day].kind in AWAY


def _all(spans_by_day):
    return [span for spans in spans_by_day.values() for span in spans]


def daily_rest(record):
    for before, after in pairwise(day for day in record.dates if record.presence[day]):
        rest = record.presence[after][0][0] - record.presence[before][-1][1]
        if rest < record.terms.daily_rest * HOUR:
            yield before, f"{rest / HOUR:g} h of rest"


def weekly_rest(record):
    spans = _all(record.presence)
    for week in weeks_touching(record.dates):
        if not has_long_rest(spans, *record.bounds(week[0], week[-1]), 36 * HOUR, 24 * HOUR):
            yield week[0], "no rest of 36 h"


def any_seven_days(record):
    spans = _all(record.planned) + _all(record.overtime)
    for day in record.dates:
        starts = [start for start, _end in record.planned[day] + record.overtime[day]]
        most = max((minutes_in_week_from(spans, start) for start in starts), default=0)
        if most > 48 * HOUR:
            yield day, f"{most / HOUR:g} h in 7 days"


def calendar_week(record):
    return _weekly_hours(record, weeks_touching(record.dates), 44)


def cycle_average(record):
    cycles = blocks(record.dates, record.first_monday, 7 * record.terms.cycle_weeks)
    return _weekly_hours(record, cycles, 39)


def _weekly_hours(record, windows, limit):
    spans = _all(record.planned)
    for days in windows:
        weekly = minutes_within(spans, *record.bounds(days[0], days[-1])) * 7 / len(days)
        if weekly > limit * HOUR:
            yield days[0], f"{weekly / HOUR:g} h a week"


def fortnight_rest(record):
    for days in blocks(record.dates, record.first_monday, 14):
        away = [sum(map(record.is_away, week)) for week in (days[:7], days[7:])]
        if record.terms.prorated_rest:
            owed = 4 * (14 - sum(away)) // 14
        else:
            owed = 4 - sum(max(0, count - 5) for count in away)
        rest = sum(record.days[day].kind == "rest" and not record.presence[day] for day in days)
        if rest < owed:
            yield days[0], f"{rest} days of rest, for {owed}"


def fortnight_sunday(record):
    spans = _all(record.presence)

    def is_whole_rest(day):
        if record.is_away(day) and not record.terms.prorated_rest:
            (week,) = weeks_touching([day])
            if sum(map(record.is_away, week)) <= 5:
                return False
        return not minutes_within(spans, *record.bounds(day, day))

    for days in blocks(record.dates, record.first_monday, 14):
        sundays = [day for day in days if day.weekday() == SUNDAY and is_whole_rest(day)]
        if not any(is_whole_rest(day - DAY) or is_whole_rest(day + DAY) for day in sundays):
            yield days[0], "no two whole days of rest with a Sunday"


def day_length(record):
    for day in record.days.values():
        limit = 12 if record.terms.twelve_hour_days else 10 if day.kind == "night" else 9
        length = minutes_within(clock_ranges(day.ranges)) - day.break_minutes
        if length > limit * HOUR:
            yield day.date, f"{length / HOUR:g} h, for {limit} at most"


def split_day(record):
    for day in record.days.values():
        parts = clock_ranges(day.ranges)
        if len(parts) > 1 and (
            len(parts) > 2
            or any(end - start < 3 * HOUR for start, end in parts)
            or parts[-1][1] - parts[0][0] > 10.5 * HOUR
        ):
            yield day.date, " ".join(day.ranges)


def overtime(record):
    months, years = Counter(), Counter()
    for day, spans in record.overtime.items():
        months[day.replace(day=1)] += minutes_within(spans)
        years[day.replace(month=1, day=1)] += minutes_within(spans)
    for totals, limit, name in ((months, 20, "month"), (years, 240, "year")):
        for first, minutes in totals.items():
            if minutes > limit * HOUR:
                yield first, f"{minutes / HOUR:g} h in the {name}"


def days_away(record):
    for run in runs(record.days.values(), lambda day: day.kind in ("leave", "rest")):
        leave = [day.date for day in run if day.kind == "leave"]
        if leave and (length := (leave[-1] - leave[0]).days + 1) > 31:
            yield leave[0], f"{length} days away running"


RULES = (
    *(daily_rest, weekly_rest, any_seven_days, calendar_week, cycle_average),
    *(fortnight_rest, fortnight_sunday, day_length, split_day, overtime, days_away),
)


def breaches(days, first_monday, terms=None):
    """Every breach, by date. Fortnights and cycles run from the ward's first Monday."""
    record = Record(days, first_monday, terms or Terms())
    return sorted(
        Breach(day, rule.__name__, detail) for rule in RULES for day, detail in rule(record)
    )
