"""The turns on nights in a sample ward's past."""

from datetime import timedelta
from itertools import cycle
from random import Random

from msgspec.structs import replace

from data.records.codes import REST
from data.records.nurses import Nurse
from data.records.periods import Period
from data.records.settings import Settings
from kiosk.planning.lines import line_code
from kiosk.sample.leave import Days


def take_night_turns(
    settings: Settings, nurses: list[Nurse], closed: list[Period], rng: Random
) -> tuple[list[Nurse], Days]:
    """Each period, half the night nurses lend their lines to day nurses. Also gives the marks."""
    nights = {shift.id for shift in settings.shifts if shift.night}
    by_night = [nurse for nurse in nurses if nurse.shift in nights]
    by_day = [nurse for nurse in nurses if nurse.shift not in nights]
    queue = cycle(rng.sample(by_day, len(by_day)))
    lines = {nurse.id: nurse.lines for nurse in nurses}
    marks: Days = {nurse.id: {} for nurse in nurses}
    for number, period in enumerate(closed[:-1]):
        for lender in by_night[number % 2 :: 2]:
            # After a night off, so that no day shift follows a night at either end of the turn.
            rest = next(d for d in period.days if line_code(settings, lender.lines[0], d) == REST)
            since, until = rest + timedelta(1), rest + timedelta(1 + period.length)
            taker = next(queue)
            for one, other in ((taker, lender), (lender, taker)):
                turn = replace(other.lines[0], since=since), replace(one.lines[0], since=until)
                lines[one.id] += turn
                marks[one.id] |= dict.fromkeys((since, until), other.id)
    return [replace(nurse, lines=lines[nurse.id]) for nurse in nurses], marks
