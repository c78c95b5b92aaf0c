"""Who worked when in a sample ward, made without the solver so that the demo opens at once."""

from datetime import date, timedelta
from functools import cache
from random import Random

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray

from data.records.codes import REST
from data.records.nurses import Nurse
from data.records.periods import Period
from data.records.settings import Settings
from kiosk.planning.cover import need_on
from kiosk.planning.lines import line_code

Days = dict[str, dict[date, str]]


def take_night_turns(
    settings: Settings, nurses: list[Nurse], closed: list[Period], rng: Random
) -> tuple[list[Nurse], Days]:
    """Each period, a third of the day nurses exchange lines with night nurses. Gives the marks."""
    nights = {shift.id for shift in settings.shifts if shift.night}
    by_id = {nurse.id: nurse for nurse in nurses}
    queue = [nurse for nurse in nurses if nurse.shift not in nights]
    rng.shuffle(queue)
    marks: Days = {nurse.id: {} for nurse in nurses}
    resting: set[str] = set()
    for period in closed:
        after = period.last + timedelta(1)
        free = [n for n in nurses if n.shift in nights and n.id not in resting]
        rng.shuffle(free)
        resting = set()
        for nurse in queue[: len(queue) // 3]:
            other = next((n for n in free if _may_exchange(settings, nurse, n, period)), None)
            if other is None:
                continue
            free.remove(other)
            queue.append(queue.pop(queue.index(nurse)))
            for one, partner in ((nurse, other), (other, nurse)):
                turn = (
                    replace(partner.lines[0], since=period.start),
                    replace(one.lines[0], since=after),
                )
                by_id[one.id] = replace(one, lines=by_id[one.id].lines + turn)
                marks[one.id] |= dict.fromkeys((period.start, after), partner.id)
                resting.add(one.id)
    return list(by_id.values()), marks


def _may_exchange(settings: Settings, by_day: Nurse, by_night: Nurse, period: Period) -> bool:
    """No day shift straight after a night, at either end."""
    night = line_code(settings, by_night.lines[0], period.last)
    return night == REST or line_code(settings, by_day.lines[0], period.start) == REST


def work_fortnights(settings: Settings, nurses: list[Nurse], days: list[date], rng: Random) -> Days:
    """With no base cycle: each nurse in turn takes the lawful fortnight that helps cover most."""
    rows: dict[str, list[int]] = {nurse.id: [0] * 6 for nurse in nurses}
    owed = dict.fromkeys(rows, 0.0)
    noise = np.random.default_rng(rng.getrandbits(32))
    week = settings.rules["hours"].values
    for start in range(0, len(days), 14):
        for shift in settings.shifts:
            team = [nurse for nurse in nurses if nurse.shift == shift.id]
            short = np.array(
                [need_on(settings, shift.id, d).desired for d in days[start : start + 14]]
            )
            for nurse in rng.sample(team, len(team)):
                hours = week[
                    "night_week" if nurse.can_work == (shift.id,) and shift.night else "week"
                ]
                owed[nurse.id] += 2 * 60 * hours * nurse.fte / shift.minutes
                most = min(5, 48 * 60 // shift.minutes)
                choices = _fortnights(tuple(rows[nurse.id][-6:]), most)
                missed = np.abs(choices.sum(axis=1) - owed[nurse.id])
                breaks = np.abs(np.diff(choices)).sum(axis=1)
                worth = choices @ (4.0**short / (4.0**short).mean() + 0.2 * noise.random(14))
                best = choices[np.argmax(worth - 0.2 * breaks - 100 * missed)]
                rows[nurse.id] += best.tolist()
                owed[nurse.id] -= best.sum()
                short -= best
    return {
        n.id: {d: n.shift if on else REST for d, on in zip(days, rows[n.id][6:], strict=True)}
        for n in nurses
    }


@cache
def _fortnights(before: tuple[int, ...], most: int) -> NDArray[np.int64]:
    """Fortnights with a weekend off, and at most `most` shifts in any seven days."""
    patterns = _with_a_weekend_off()
    joined = np.hstack([np.tile(before, (len(patterns), 1)), patterns])
    weeks = np.lib.stride_tricks.sliding_window_view(joined, 7, axis=1).sum(axis=2)
    return patterns[weeks.max(axis=1) <= most]


@cache
def _with_a_weekend_off() -> NDArray[np.int64]:
    bits = (np.arange(2**14)[:, None] >> np.arange(14)) & 1
    whole = (bits[:, 5] == bits[:, 6]) & (bits[:, 12] == bits[:, 13])
    return bits[whole & (bits[:, 5] + bits[:, 12] < 2)]
