"""Each nurse's part of the burdens over twelve months, against her fair share of them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray

from data.records.own_rules import Barred
from data.records.periods import Period
from kiosk.planning.drafts import Cell
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.burdens import (
    Amounts,
    Burden,
    Flags,
    Team,
    apportion,
    own_shares,
    presence,
    professions,
    shared_work,
    team_of,
)
from kiosk.session import Session
from kiosk.ward import Ward
from kiosk.wishes.asked import period_wishes
from solver import Roster

YEAR = timedelta(weeks=52)


@dataclass(frozen=True)
class Share:
    done: float = 0
    fair: float = 0

    @property
    def excess(self) -> float:
        return self.done - self.fair

    def __add__(self, other: "Share") -> "Share":
        return Share(self.done + other.done, self.fair + other.fair)


Shares = dict[str, dict[str, Share]]  # By `Burden` or the id of a sentence, then by nurse.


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
    ward, sentences = planning.ward, tuple(own_shares(planning.settings))
    plannings = []
    for period in _earlier(ward, planning.period):
        # A sentence that is new counts what was done before it too.
        settings = ward.settings_on(period.start)
        bars = (each for each in settings.own_rules if isinstance(each, Barred))
        settings = replace(settings, own_rules=(*bars, *sentences))
        plannings.append(PlanningArrays(ward, period, planning.draft, settings))
    return _added(planning, [_of(earlier, earlier.roster) for earlier in plannings])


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
    planned, pools = planning.is_work[roster].any(axis=1), list(professions(planning).values())
    teams = np.array([team_of(planning.settings, nurse) for nurse in planning.nurses])
    found = {}
    for work in shared_work(planning):
        among = (
            [pool & (teams == t) for pool in pools for t in Team]
            if work.key == Burden.NIGHTS
            else pools
        )
        weights = work.weights(planning, roster) * planned
        found[work.key] = _shared(planning, work.borne(planning, roster), weights, among)
    weights = presence(planning, roster) * planned
    return found | {Burden.REFUSALS: _shared(planning, _refusals(planning, roster), weights, pools)}


def _shared(
    planning: PlanningArrays, done: NDArray[np.int64], weights: Amounts, pools: list[Flags]
) -> dict[str, Share]:
    """Whoever has no share in it, such as agency staff, is neither owed nor owing."""
    sharing = weights > 0
    fair = sum(apportion(done[pool & sharing].sum(), weights * pool) for pool in pools)
    fair = np.where(sharing, fair, done)
    return {n.id: Share(float(done[i]), float(fair[i])) for i, n in enumerate(planning.nurses)}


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
        for burden in (*Burden, *(each.id for each in own_shares(planning.settings)))
    }
