"""Each nurse's part of the burdens over twelve months, against her fair share of them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from data.records.nurses import Nurse
from data.records.periods import Period
from data.records.settings import Settings
from kiosk.calendar import is_holiday
from kiosk.planning.drafts import Cell
from kiosk.rules.arrays import PlanningArrays
from kiosk.session import Session
from kiosk.ward import Ward
from kiosk.wishes.asked import period_wishes
from solver import Roster

YEAR = timedelta(weeks=52)
Amounts = NDArray[np.float64]


class Burden(StrEnum):
    NIGHTS = "fair_nights"
    WEEKENDS = "fair_weekends"
    HOLIDAYS = "fair_holidays"
    REFUSALS = "fair_wishes"


class Team(StrEnum):
    """Nights are shared within a team: night staff are not owed days for their nights."""

    DAY = "day"
    NIGHT = "night"
    NIGHTS_ONLY = "nights-only"
    NO_NIGHTS = "no-nights"


@dataclass(frozen=True)
class Share:
    done: float = 0
    fair: float = 0

    @property
    def excess(self) -> float:
        return self.done - self.fair

    def __add__(self, other: "Share") -> "Share":
        return Share(self.done + other.done, self.fair + other.fair)


Shares = dict[Burden, dict[str, Share]]


def shares(session: Session, period: Period, overlay: Mapping[Cell, str] | None = None) -> Shares:
    """Over the twelve months that end with `period`, for the nurses who serve in it."""
    session.require_supervisor()
    planning = PlanningArrays(session.ward, period)
    return _added(
        planning,
        [past_shares(planning), _of(planning, planning.inside(planning.with_cells(overlay or {})))],
    )


def shares_before(session: Session, period: Period) -> Shares:
    session.require_supervisor()
    return past_shares(PlanningArrays(session.ward, period))


def past_shares(planning: PlanningArrays) -> Shares:
    """Over the part of those twelve months that comes before the planning's period."""
    plannings = (
        PlanningArrays(planning.ward, p, planning.draft)
        for p in _earlier(planning.ward, planning.period)
    )
    return _added(planning, [_of(earlier, earlier.roster) for earlier in plannings])


def team_of(settings: Settings, nurse: Nurse) -> Team:
    hers = {shift.night for shift in settings.shifts if nurse.may_work(shift.id)}
    if hers != {True, False}:
        return Team.NIGHTS_ONLY if True in hers else Team.NO_NIGHTS
    home = settings.codes_by_id.get(nurse.shift)
    return Team.NIGHT if home and home.night else Team.DAY


def presence(
    planning: PlanningArrays, roster: Roster, days: NDArray[np.bool_] | None = None
) -> Amounts:
    """Her contract times the share of these days (all by default) on which she is there."""
    there = planning.serving & ~planning.is_away[roster]
    there = there if days is None else there[:, days]
    fractions = np.array([nurse.fte for nurse in planning.nurses])
    return fractions * there.sum(axis=1) / max(1, there.shape[1])


def holidays(planning: PlanningArrays) -> NDArray[np.bool_]:
    return np.array([is_holiday(planning.settings, day) for day in planning.days])


def apportion(total: float, weights: Amounts) -> Amounts:
    return total * weights / weights.sum() if weights.any() else weights * 0


def _earlier(ward: Ward, period: Period) -> Iterator[Period]:
    """The ward's periods, and before them blocks of the same length, for imported months."""
    opens = period.last - YEAR
    yield from (p for p in ward.periods if opens < p.start < period.start)
    first, months = ward.periods[0], ward.store.months()
    start = first.start - timedelta(first.length)
    while start > opens and months and months[0] < start + timedelta(first.length):
        yield Period(start, first.length)
        start -= timedelta(first.length)


def _of(planning: PlanningArrays, roster: Roster) -> Shares:
    """Each period is shared among those who were there, so that nobody owes for her absence."""
    if not planning.is_filled(roster):
        return {}
    works = planning.is_work[roster]
    planned = works.any(axis=1)
    weights = presence(planning, roster) * planned
    teams = np.array([team_of(planning.settings, nurse) for nurse in planning.nurses])
    nights = np.isin(roster, list(planning.nights)).sum(axis=1)
    weekends = (works[:, 5::7] | works[:, 6::7]).sum(axis=1)
    feasts = holidays(planning)
    on_feasts = works[:, feasts].sum(axis=1)
    refused = _refusals(planning, roster)
    fair_nights = sum(apportion(nights[teams == t].sum(), weights * (teams == t)) for t in Team)
    done_and_fair = {
        Burden.NIGHTS: (nights, np.where(teams == Team.NO_NIGHTS, nights, fair_nights)),
        Burden.WEEKENDS: (weekends, apportion(weekends.sum(), weights)),
        Burden.HOLIDAYS: (
            on_feasts,
            apportion(on_feasts.sum(), presence(planning, roster, feasts) * planned),
        ),
        Burden.REFUSALS: (refused, apportion(refused.sum(), weights)),
    }
    return {
        burden: {n.id: Share(float(done[i]), float(fair[i])) for i, n in enumerate(planning.nurses)}
        for burden, (done, fair) in done_and_fair.items()
    }


def _refusals(planning: PlanningArrays, roster: Roster) -> NDArray[np.int64]:
    asked = period_wishes(planning.ward, planning.period)
    return np.array(
        [
            sum(
                not wish.granted_by(planning.codes[roster[row, planning.column(day)]])
                for day, wish in asked.get(nurse.id, {}).items()
            )
            for row, nurse in enumerate(planning.nurses)
        ]
    )


def _added(planning: PlanningArrays, parts: list[Shares]) -> Shares:
    return {
        burden: {
            nurse.id: sum((part.get(burden, {}).get(nurse.id, Share()) for part in parts), Share())
            for nurse in planning.nurses
        }
        for burden in Burden
    }
