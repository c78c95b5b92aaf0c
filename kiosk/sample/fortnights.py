"""The past of a sample ward with no base cycle, made quickly, without the solver."""

from collections.abc import Iterator
from datetime import date, timedelta
from functools import cache
from operator import itemgetter

import numpy as np
from numpy.typing import NDArray

from data.records.codes import REST, Code
from data.records.cover import Need
from data.records.nurses import Nurse
from data.records.settings import Settings
from kiosk.hours import clock_changes, real_span
from kiosk.planning.needs import need_on
from kiosk.rules.hours import PAID_DAYS, weekly_minutes
from kiosk.rules.law import LAW
from kiosk.sample.leave import Days

Bits = NDArray[np.int64]
Floats = NDArray[np.float64]
Spans = tuple[tuple[float, float], ...]
PASSES, MOST_PASSES = 3, 30
URGENCY = 0.5
WEEK = 7
MOST_CARRIED = 0.25  # Of a shift, from one period into the next.
DAYS_OF_REST = LAW["fortnight"].least["days"]
LONG_SHIFT, LONG_RUN = 12, 3


def work_fortnights(
    settings: Settings, shift: Code, team: list[Nurse], roster: Days, days: list[date], seed: int
) -> None:
    """Around her days away, each nurse takes the fortnight that helps cover most."""
    rng = np.random.default_rng(seed)
    weekly_shifts = np.array(
        [weekly_minutes(settings, nurse) / shift.hours.minutes for nurse in team]
    )
    owed = np.zeros(len(team))
    worked = np.zeros((len(team), 14), np.int64)
    for start in range(0, len(days), 14):
        fortnight = days[start : start + 14]
        rows = [roster[nurse.id] for nurse in team]
        away = np.array([[row[day] not in (REST, shift.id) for day in fortnight] for row in rows])
        opens_period = start % 28 == 0
        if opens_period:
            owed = owed.clip(-MOST_CARRIED, MOST_CARRIED)
        owed += weekly_shifts * (2 - away.sum(axis=1) / PAID_DAYS)
        spans, later = (_spans(settings, shift, fortnight[0] + timedelta(d)) for d in (0, 14))
        choices = []
        for before, absent, shifts, weekly in zip(worked, away, owed, weekly_shifts, strict=True):
            hers = _around(_fortnights(spans, tuple(before[-WEEK:].tolist())), absent)
            if opens_period:
                hers = _leaving_room(hers, later, shifts + 2 * weekly - 1 + MOST_CARRIED)
            choices.append(hers)
        needs = [need_on(settings, shift.id, day) for day in fortnight]
        # A period may be one shift off, less what she carries and the hour of a clock change.
        changes = clock_changes(settings.time_zone, days[start - start % 28], fortnight[-1])
        for slack in (0, 1 - MOST_CARRIED - bool(changes) * 60 / shift.hours.minutes):
            near = [_nearest(*each, slack) for each in zip(choices, owed, strict=True)]
            worked = _covering(near, needs, rng)
            if (worked.sum(axis=0) >= [need.minimum for need in needs]).all():
                break
        owed -= worked.sum(axis=1)
        for row, absent, work in zip(rows, away, worked, strict=True):
            row |= {fortnight[i]: shift.id if work[i] else REST for i in np.flatnonzero(~absent)}


def _covering(choices: list[Bits], needs: list[Need], rng: np.random.Generator) -> Bits:
    """A fortnight each. While a day is under its minimum, it weighs more and they choose again."""
    minimum, desired = np.array([(need.minimum, need.desired) for need in needs]).T
    worked, urgency = np.zeros((len(choices), 14), np.int64), np.zeros(14)
    tried = []
    for done in range(1, MOST_PASSES + 1):
        for index in rng.permutation(len(choices)):
            others = worked.sum(axis=0) - worked[index]
            short = desired - others + rng.random(14) + urgency * (others < minimum)
            worked[index] = _most_useful(choices[index], short)
        missing = np.maximum(0, minimum - worked.sum(axis=0))
        if done >= PASSES and not missing.any():
            return worked
        tried.append((missing.sum(), worked.copy()))
        urgency += URGENCY * (missing > 0)
    return min(tried, key=itemgetter(0))[1]


def _around(choices: Bits, away: NDArray[np.bool_]) -> Bits:
    choices = choices[~choices[:, away].any(axis=1)]
    return choices[choices.sum(axis=1) <= max(0, 14 - DAYS_OF_REST - away.sum())]


def _leaving_room(choices: Bits, later: Spans, shifts: float) -> Bits:
    """Those with which the next fortnight can bring her to so many shifts, or else nearest."""
    most = choices.sum(axis=1) + _most_after(later)[choices[:, WEEK:] @ 2 ** np.arange(WEEK)]
    return choices[most >= min(shifts, most.max())]


@cache
def _most_after(spans: Spans) -> Bits:
    """For each week, as a binary number, the most shifts that the fortnight after it can hold."""
    weeks = map(tuple, _patterns(WEEK).tolist())
    return np.array([_fortnights(spans, week).sum(axis=1).max(initial=0) for week in weeks])


def _patterns(days: int) -> Bits:
    return (np.arange(2**days)[:, None] >> np.arange(days)) & 1


def _nearest(choices: Bits, shifts: float, slack: float) -> Bits:
    missed = np.abs(choices.sum(axis=1) - shifts)
    return choices[missed <= max(slack, missed.min())]


def _most_useful(choices: Bits, short: Floats) -> Bits:
    breaks = np.abs(np.diff(choices)).sum(axis=1)
    return choices[np.argmax(choices @ 3.0**short - 0.5 * breaks)]


def _spans(settings: Settings, shift: Code, monday: date) -> Spans:
    """Each day's shift in the fortnight and the week before, in real hours from `monday`."""
    hours, zone = shift.hours, settings.time_zone
    origin = real_span(monday, 0, 0, zone).start
    days = (monday + timedelta(day) for day in range(-WEEK, 14))
    spans = (real_span(day, hours.start_minute, hours.end_minute, zone) for day in days)
    hour = timedelta(hours=1)
    return tuple(((start - origin) / hour, (end - origin) / hour) for start, end in spans)


@cache
def _fortnights(spans: Spans, before: tuple[int, ...]) -> Bits:
    """Those that keep today's French rules after this week."""
    patterns, sums, weights, limits = _candidates(spans)
    return patterns[(sums <= limits - before @ weights).all(axis=1)]


@cache
def _candidates(spans: Spans) -> tuple[Bits, Floats, Floats, Floats]:
    """Fortnights with a whole weekend off, and the limits in which the week before has a part.

    For those: each fortnight's sums, what each day of that week adds, and the most allowed.
    """
    bits = _patterns(14)
    friday = 4 if spans[WEEK][1] > 24 else 5  # Her Friday night would touch the Saturday.
    bits = bits[~(bits[:, friday:7].any(axis=1) & bits[:, WEEK + friday :].any(axis=1))]
    weights, limits = map(np.array, zip(*_limits(spans), strict=True))
    sums = bits @ weights.T[WEEK:]
    kept = (sums <= limits).all(axis=1)
    for saturday in (5, 12):  # Weekends are whole, unless a clock change forbids it.
        if (both := bits[:, saturday] & bits[:, saturday + 1])[kept].any():
            kept &= both == bits[:, saturday] | bits[:, saturday + 1]
    shared = weights[:, :WEEK].any(axis=1)
    return bits[kept], sums[kept][:, shared], weights.T[:WEEK, shared], limits[shared]


def _limits(spans: Spans) -> Iterator[tuple[Floats, float]]:
    """What working each of these days adds to a sum, and the most that the sum may be."""
    (starts, ends), days = np.array(spans).T, np.arange(len(spans))

    def hours(opens: float, weeks: int = 1) -> Floats:
        return np.maximum(0, np.minimum(ends, opens + 168 * weeks) - np.maximum(starts, opens))

    yield hours(0, 2), 2 * LAW["cycle_average"].most["hours"]
    for monday in (0, 168):
        yield hours(monday), LAW["calendar_week"].most["hours"]
    for day in days[1:]:
        yield hours(starts[day]), LAW["rolling_week"].most["hours"]
        if starts[day] - ends[day - 1] < LAW["daily_rest"].least["hours"]:
            yield np.isin(days, (day - 1, day)).astype(np.float64), 1
        if day >= WEEK and ends[0] - starts[0] >= LONG_SHIFT:
            yield np.isin(days, range(day - LONG_RUN, day + 1)).astype(np.float64), LONG_RUN
