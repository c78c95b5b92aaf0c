"""The past of a sample ward with no base cycle, made quickly, without the solver."""

from datetime import date
from functools import cache

import numpy as np
from numpy.typing import NDArray

from data.records.codes import REST, Code
from data.records.nurses import Nurse
from data.records.settings import Settings
from kiosk.planning.needs import need_on
from kiosk.rules.hours import PAID_DAYS, weekly_minutes
from kiosk.sample.leave import Days

Bits = NDArray[np.int64]
PASSES = 2


def work_fortnights(
    settings: Settings, shift: Code, team: list[Nurse], roster: Days, days: list[date], seed: int
) -> None:
    """Around her days away, each nurse takes the lawful fortnight that helps cover most."""
    rng = np.random.default_rng(seed)
    weekly_shifts = np.array(
        [weekly_minutes(settings, nurse) / shift.hours.minutes for nurse in team]
    )
    owed = np.zeros(len(team))
    worked = np.zeros((len(team), 14), np.int64)
    most = min(6, 48 * 60 // shift.hours.minutes)
    for start in range(0, len(days), 14):
        fortnight = days[start : start + 14]
        rows = [roster[nurse.id] for nurse in team]
        away = np.array([[row[day] not in (REST, shift.id) for day in fortnight] for row in rows])
        owed += weekly_shifts * (2 - away.sum(axis=1) / PAID_DAYS)
        choices = [
            _nearest(_fortnights(tuple(before[-6:].tolist()), most), absent, shifts)
            for before, absent, shifts in zip(worked, away, owed, strict=True)
        ]
        needs = np.array([need_on(settings, shift.id, day).desired for day in fortnight])
        worked[:] = 0
        for index in np.tile(rng.permutation(len(team)), PASSES):
            short = needs - worked.sum(axis=0) + worked[index] + rng.random(14)
            worked[index] = _most_useful(choices[index], short)
        owed -= worked.sum(axis=1)
        for row, absent, work in zip(rows, away, worked, strict=True):
            row |= {fortnight[i]: shift.id if work[i] else REST for i in np.flatnonzero(~absent)}


def _nearest(choices: Bits, away: NDArray[np.bool_], shifts: float) -> Bits:
    choices = choices[~choices[:, away].any(axis=1)]
    missed = np.abs(choices.sum(axis=1) - shifts)
    return choices[missed == missed.min()]


def _most_useful(choices: Bits, short: NDArray[np.float64]) -> Bits:
    breaks = np.abs(np.diff(choices)).sum(axis=1)
    return choices[np.argmax(choices @ 3.0**short - 0.5 * breaks)]


@cache
def _fortnights(before: tuple[int, ...], most: int) -> Bits:
    """Fortnights with a weekend off, and at most `most` shifts in any seven days."""
    patterns = _with_a_weekend_off()
    joined = np.hstack([np.tile(before, (len(patterns), 1)), patterns])
    weeks = np.lib.stride_tricks.sliding_window_view(joined, 7, axis=1).sum(axis=2)
    return patterns[weeks.max(axis=1) <= most]


@cache
def _with_a_weekend_off() -> Bits:
    bits = (np.arange(2**14)[:, None] >> np.arange(14)) & 1
    whole = (bits[:, 5] == bits[:, 6]) & (bits[:, 12] == bits[:, 13])
    return bits[whole & (bits[:, 5] + bits[:, 12] < 2) & (bits.sum(axis=1) <= 10)]
