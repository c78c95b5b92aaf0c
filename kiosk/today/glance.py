"""Who is on now, next and tomorrow, by the hours really worked."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from datetime import date, datetime, timedelta
from typing import NamedTuple

from data.records.hours import DAY_MINUTES, Hours
from kiosk.today.roll import Crew, Roll

_SAME_RELIEF = 3 * 60  # Minutes. Shifts that start this close together come on as one.


class Glance(NamedTuple):
    now: Roll
    next: Roll  # All who have yet to come today, or to come back; else tomorrow's first.
    tomorrow: Roll


def glance(roll_of: Callable[[date], Roll], now: datetime) -> Glance:
    """Last night's shift counts until it ends."""
    today = now.date()
    yesterday, tomorrow = today - timedelta(1), roll_of(today + timedelta(1))
    crews = (*roll_of(yesterday).crews, *roll_of(today).crews)

    def minute_of(day: date) -> int:
        return (today - day).days * DAY_MINUTES + 60 * now.hour + now.minute

    def is_on(day: date, hours: Hours) -> bool:
        return any(start <= minute_of(day) < end for start, end in hours.present)

    def is_to_come(day: date, hours: Hours) -> bool:
        return not is_on(day, hours) and any(minute_of(day) < start for start, _ in hours.present)

    coming = _those(crews, is_to_come)
    return Glance(_those(crews, is_on), coming if coming.crews else _first(tomorrow), tomorrow)


def _those(crews: Iterable[Crew], holds: Callable[[date, Hours], bool]) -> Roll:
    """A shortage goes with its shift's usual hours."""
    parts = (
        replace(
            crew,
            people=tuple(each for each in crew.people if holds(crew.day, each.hours)),
            shortages=crew.shortages if holds(crew.day, crew.shift.hours) else (),
        )
        for crew in crews
    )
    return Roll(tuple(crew for crew in parts if crew.people or crew.shortages))


def _first(roll: Roll) -> Roll:
    opening = min((crew.shift.hours.start_minute for crew in roll.crews), default=0)
    early = _those(roll.crews, lambda _day, hours: hours.start_minute < opening + _SAME_RELIEF)
    return replace(early, public=roll.public)
