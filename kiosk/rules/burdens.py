"""What is shared out fairly: nights, weekends, holidays, and the ward's own `share` sentences."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from data.records import own_rules
from data.records.groups import Days
from data.records.nurses import Nurse
from data.records.rules import Level
from data.records.settings import Settings
from kiosk.rules import sentences
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.builtin import aims
from kiosk.rules.constraint import AppliedRule
from kiosk.rules.eligibility import able
from kiosk.rules.hours import contract_share
from solver import Roster
from solver.model.rule import SATURDAY, SUNDAY

Amounts = NDArray[np.float64]
Flags = NDArray[np.bool_]


class Burden(StrEnum):
    NIGHTS = aims.FAIR_NIGHTS.id
    WEEKENDS = aims.FAIR_WEEKENDS.id
    HOLIDAYS = aims.FAIR_HOLIDAYS.id
    REFUSALS = aims.FAIR_WISHES.id


class Team(StrEnum):
    """Nights are shared within a team: night staff are not owed days for their nights."""

    DAY = "day"
    NIGHT = "night"
    NIGHTS_ONLY = "nights-only"
    NO_NIGHTS = "no-nights"


@dataclass(frozen=True)
class SharedWork:
    """These codes on these days, shared among `rows` within each profession."""

    key: str  # A `Burden`, or the id of a sentence.
    rule: AppliedRule
    codes: frozenset[int]
    days: Flags
    rows: Flags
    could: Flags  # Those rows, and the others who can do this work.
    by_weekend: bool = False  # A weekend counts once.

    def borne(self, planning: PlanningArrays, roster: Roster) -> NDArray[np.int64]:
        held = np.isin(roster, list(self.codes)) & self.days
        return (by_weekend(planning, held) if self.by_weekend else held).sum(axis=1)

    def weights(self, planning: PlanningArrays, roster: Roster) -> Amounts:
        days = None if self.by_weekend else self.days
        return presence(planning, roster, days) * self.rows


def shared_work(planning: PlanningArrays) -> list[SharedWork]:
    settings, can = planning.settings, planning.once(able)

    def shared(
        key: str,
        rule: AppliedRule,
        codes: frozenset[int],
        on: Days,
        bound: list[bool] | bool = True,
    ) -> SharedWork:
        days = planning.on_days(on)
        rows = np.asarray(can[:, days][:, :, list(codes)].any(axis=(1, 2)))
        rows |= planning.rest in codes or planning.shifts.isdisjoint(codes)
        return SharedWork(key, rule, codes, days, rows & bound, rows, key == Burden.WEEKENDS)

    built_in = (
        (aims.FAIR_NIGHTS, planning.nights, Days()),
        (aims.FAIR_WEEKENDS, planning.work, Days((SATURDAY, SUNDAY))),
        (aims.FAIR_HOLIDAYS, planning.work, Days(holidays=True)),
    )
    found = [shared(aim.id, aim.applied(settings), codes, days) for aim, codes, days in built_in]
    for each in own_shares(settings):
        bound = [each.binds(nurse) for nurse in planning.nurses] or False
        rule = sentences.applied(planning, each)
        found.append(shared(each.id, rule, planning.matching(each.codes), each.days, bound))
    return found


def own_shares(settings: Settings) -> list[own_rules.Share]:
    shares = (each for each in settings.own_rules if isinstance(each, own_rules.Share))
    return [each for each in shares if each.level is not Level.OFF]


def team_of(settings: Settings, nurse: Nurse) -> Team:
    hers = {shift.night for shift in settings.shifts if nurse.may_work(shift.id)}
    if hers != {True, False}:
        return Team.NIGHTS_ONLY if True in hers else Team.NO_NIGHTS
    home = settings.codes_by_id.get(nurse.shift)
    return Team.NIGHT if home and home.night else Team.DAY


def professions(planning: PlanningArrays) -> dict[str, Flags]:
    """The rows of each."""
    hers = np.array([nurse.profession for nurse in planning.nurses])
    return {profession: hers == profession for profession in dict.fromkeys(hers.tolist())}


def presence(planning: PlanningArrays, roster: Roster, days: Flags | None = None) -> Amounts:
    """Her contract times the share of these days (all by default) on which she is there."""
    there = planning.serving & ~planning.is_away[roster]
    there = there if days is None else there[:, days]
    return planning.once(_contracts) * there.sum(axis=1) / max(1, there.shape[1])


def by_weekend(planning: PlanningArrays, daily: NDArray[Any]) -> NDArray[Any]:
    """For each weekend in the period, the greater of its days. The last axis is the day."""
    lead = planning.period.start.weekday()
    trail = -(lead + daily.shape[-1]) % 7
    weeks = np.pad(daily, [*[(0, 0)] * (daily.ndim - 1), (lead, trail)])
    return np.maximum(weeks[..., SATURDAY::7], weeks[..., SUNDAY::7])


def apportion(total: float, weights: Amounts) -> Amounts:
    return total * weights / weights.sum() if weights.any() else weights * 0


def _contracts(planning: PlanningArrays) -> Amounts:
    return np.array([contract_share(planning.settings, nurse) for nurse in planning.nurses], float)
