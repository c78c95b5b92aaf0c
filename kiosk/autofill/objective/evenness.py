"""Soft rules that even things out: burdens between nurses, hours over time, spare staff by day."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from data.i18n import _
from kiosk.autofill.objective.demand import demand
from kiosk.rights.full_week import full_week
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.builtin.aims import EVEN_COVER
from kiosk.rules.burdens import (
    Amounts,
    Burden,
    Flags,
    SharedWork,
    Team,
    apportion,
    by_weekend,
    presence,
    professions,
    shared_work,
    team_of,
)
from kiosk.rules.constraint import AppliedRule, ColumnConstraint, Constraint, RowConstraint
from kiosk.rules.definition import NurseRow
from kiosk.rules.eligibility import able
from kiosk.rules.fairness import Shares
from kiosk.rules.hours import balance, contract_hours, hours_rule
from solver import Count, Cover, Roster, RowRule, Weekends

# The most that one period is asked to make up.
MOST_CORRECTION: dict[str, float] = {Burden.WEEKENDS: 1.5, Burden.HOLIDAYS: 1.0}
USUAL_CORRECTION = 3.0
SPARE_STEPS = 4
BALANCE_COST, BALANCE_UNIT = 2, 120  # For the square of each so many minutes off her target.


class Targets:
    """What each nurse should bear in this period: her share of it, less her excess so far."""

    def __init__(self, planning: PlanningArrays, plain: Roster, past: Shares) -> None:
        self.planning, self.plain, self.past = planning, plain, past
        self.teams = np.array([team_of(planning.settings, nurse) for nurse in planning.nurses])
        self.work = [each for each in shared_work(planning) if each.rule.is_on]
        self.shares = {each.key: self._shares(each) for each in self.work}
        self.on_lines = {each.key: each.borne(planning, planning.lines) for each in self.work}

    def rules(self, row: int) -> Iterator[RowConstraint]:
        for work in self.work:
            one_sided = work.key == Burden.NIGHTS and self.teams[row] == Team.NIGHTS_ONLY
            if work.rows[row] and not (one_sided or self.planning.nurses[row].agency):
                yield Constraint(work.rule, self._aim(work, row))

    def _aim(self, work: SharedWork, row: int) -> RowRule:
        planning, most = self.planning, MOST_CORRECTION.get(work.key, USUAL_CORRECTION)
        name, cost = work.rule.named()[0], work.rule.cost
        days = None if work.days.all() else frozenset(np.flatnonzero(work.days).tolist())
        rule = Weekends(name, cost) if work.by_weekend else Count(name, cost, work.codes, days)
        excess = float(np.clip(self.past[work.key][planning.nurses[row].id].excess, -most, most))
        if planning.has_line(row):
            # Her line sets her share. Whoever has done least is the first asked to do more.
            weight = max(1, round(cost * 2 ** (excess / most)))
            on_line = int(self.on_lines[work.key][row])
            return replace(rule, weight=weight, maximum=on_line, squared=True)
        target = round(float(self.shares[work.key][row]) - excess, 1)
        return replace(rule, minimum=target, maximum=target, squared=True)

    def _shares(self, work: SharedWork) -> Amounts:
        planning, shares = self.planning, np.zeros(len(self.planning.nurses))
        weights = work.weights(planning, self.plain)
        for profession, rows in professions(planning).items():
            wanted = planning.once(demand)[profession]
            if work.key == Burden.NIGHTS:
                shares += self._nights(wanted, rows, weights * rows)
                continue
            heads = wanted[:, list(work.codes)].sum(axis=1)
            if planning.rest in work.codes:
                heads = heads + np.maximum(rows.sum() - wanted.sum(axis=1), 0)
            heads = heads * work.days
            total = (by_weekend(planning, heads) if work.by_weekend else heads).sum()
            # Those whom a sentence leaves out still do their part of the work.
            others = work.could & ~work.rows & rows
            everyone = weights * rows + presence(planning, self.plain) * others
            shares += apportion(total, everyone) * work.rows
        return shares

    def _nights(self, wanted: Amounts, rows: Flags, weights: Amounts) -> Amounts:
        """Night staff work nights, bar their part of the ward's spare hours. The rest is shared."""
        planning, nights = self.planning, list(self.planning.nights & self.planning.shifts)
        if not (needed := wanted[:, nights].sum()):
            return weights * 0
        lengths = np.array([code.hours.minutes for code in planning.codes])
        weeks = np.array([full_week(planning.settings, nurse) for nurse in planning.nurses])
        minutes = presence(planning, self.plain) * rows * weeks * len(planning.days) / 7
        staffing = float(minutes.sum() / (wanted * lengths).sum())
        could = minutes * (weights > 0) / lengths[nights].mean()
        only, night, day = (self.teams == team for team in (Team.NIGHTS_ONLY, Team.NIGHT, Team.DAY))
        by_night = float(np.clip(needed * staffing - could[only].sum(), 0, could[night].sum()))
        by_day = max(0.0, needed * min(1, staffing) - could[only].sum() - by_night)
        return apportion(by_night, weights * night) + apportion(by_day, weights * day)


def balance_rule(planning: PlanningArrays, row: int, codes: list[int]) -> Iterator[RowConstraint]:
    """Within the leeway of the hours rule, aim at what brings her balance back to zero."""
    contract = contract_hours.applied(planning.settings)
    ahead = balance(planning.ward, planning.nurses[row], planning.period)
    if contract.is_on and ahead is not None:
        hours = hours_rule(contract, planning, NurseRow(row, codes, exact=True))
        due = (hours.minimum + hours.maximum) / 2
        target = round(float(np.clip(due - ahead, hours.minimum, hours.maximum)))
        rule = AppliedRule("balance", _("Hours balance"), cost=BALANCE_COST)
        aimed = replace(hours, minimum=target, maximum=target, unit=BALANCE_UNIT, squared=True)
        yield Constraint(rule, replace(aimed, name=rule.id, weight=rule.cost))


def spare_rules(planning: PlanningArrays) -> Iterator[ColumnConstraint]:
    """Each further spare nurse on a shift costs more than the one before."""
    rule, can = EVEN_COVER.applied(planning.settings), planning.once(able)
    for profession, rows in professions(planning).items() if rule.is_on else ():
        counted = [row for row in sorted(planning.counted) if rows[row]]
        for code in (code for code in sorted(planning.shifts) if can[counted, :, code].any()):
            on_lines = (planning.lines[counted] == code).sum(axis=0)
            desired = np.ceil(planning.once(demand)[profession][:, code] - 1e-9).astype(int)
            level = np.maximum(desired + 1, on_lines)
            for step in range(SPARE_STEPS):
                weight, most = rule.cost * (step + 1), tuple((level + step).tolist())
                cover = Cover(rule.id, weight, frozenset({code}), 0, most, frozenset(counted))
                yield Constraint(rule, cover)
