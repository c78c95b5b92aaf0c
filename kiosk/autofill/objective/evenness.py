"""Soft rules that even things out: burdens between nurses, hours over time, spare staff by day."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.fairness import (
    Amounts,
    Burden,
    Shares,
    Team,
    apportion,
    holidays,
    presence,
    team_of,
)
from kiosk.rules.hours import balance, weekly_minutes
from kiosk.rules.personal import hours_rule
from solver import Count, Cover, Minutes, Roster, RowRule, Weekends

# The most that one period is asked to make up.
MOST_CORRECTION = {Burden.NIGHTS: 3.0, Burden.WEEKENDS: 1.5, Burden.HOLIDAYS: 1.0}
SPARE_STEPS = 4


class Targets:
    """What each nurse should bear in this period: her share of it, less her excess so far."""

    def __init__(self, planning: PlanningArrays, plain: Roster, past: Shares) -> None:
        self.planning, self.past = planning, past
        self.weights = presence(planning, plain)
        self.feasts = holidays(planning)
        self.desired = {
            code: np.array([need.desired for need in needs])
            for code, needs in planning.needs.items()
        }
        heads = sum(self.desired.values(), np.zeros(len(planning.days), np.int64))
        self.shares = {
            Burden.NIGHTS: self._nights(),
            Burden.WEEKENDS: apportion(np.maximum(heads[5::7], heads[6::7]).sum(), self.weights),
            Burden.HOLIDAYS: apportion(
                heads[self.feasts].sum(), presence(planning, plain, self.feasts)
            ),
        }

    def rules(self, row: int) -> Iterator[RowRule]:
        planning = self.planning
        feasts = frozenset(np.flatnonzero(self.feasts).tolist())
        team = team_of(planning.settings, planning.nurses[row])
        rules: dict[Burden, Count | Weekends] = {
            Burden.WEEKENDS: Weekends(Burden.WEEKENDS.value, 0)
        }
        if team in (Team.DAY, Team.NIGHT):
            rules[Burden.NIGHTS] = Count(Burden.NIGHTS.value, 0, planning.nights)
        if feasts:
            rules[Burden.HOLIDAYS] = Count(Burden.HOLIDAYS.value, 0, planning.work, feasts)
        for burden, rule in rules.items():
            if planning.is_on(burden):
                yield replace(rule, squared=True, **self._aim(burden, row))

    def _aim(self, burden: Burden, row: int) -> dict[str, Any]:
        planning, most = self.planning, MOST_CORRECTION[burden]
        excess = float(np.clip(self.past[burden][planning.nurses[row].id].excess, -most, most))
        if planning.has_line(row):
            # Her line sets her share. Whoever has done least is the first asked to do more.
            weight = max(1, round(planning.cost(burden) * 2 ** (excess / most)))
            return {"weight": weight, "maximum": self._on_line(burden, row)}
        target = round(float(self.shares[burden][row]) - excess, 1)
        return {"weight": planning.cost(burden), "minimum": target, "maximum": target}

    def _on_line(self, burden: Burden, row: int) -> int:
        line = self.planning.lines[row]
        works = np.isin(line, list(self.planning.work))
        borne = {
            Burden.NIGHTS: np.isin(line, list(self.planning.nights)),
            Burden.WEEKENDS: works[5::7] | works[6::7],
            Burden.HOLIDAYS: works[self.feasts],
        }
        return int(borne[burden].sum())

    def _nights(self) -> Amounts:
        """Night staff work nights, bar their part of the ward's spare hours. The rest is shared."""
        planning = self.planning
        needed = sum(int(self.desired[code].sum()) for code in planning.nights)
        if not needed:
            return self.weights * 0
        weeks = [weekly_minutes(planning.settings, n) / n.fte for n in planning.nurses]
        minutes = self.weights * np.array(weeks) * len(planning.days) / 7
        wanted = sum(
            heads.sum() * planning.codes[c].hours.minutes for c, heads in self.desired.items()
        )
        staffing = float(minutes.sum() / wanted)
        able = minutes / np.mean([planning.codes[code].hours.minutes for code in planning.nights])
        teams = np.array([team_of(planning.settings, nurse) for nurse in planning.nurses])
        only, night, day = (teams == team for team in (Team.NIGHTS_ONLY, Team.NIGHT, Team.DAY))
        by_night = float(np.clip(needed * staffing - able[only].sum(), 0, able[night].sum()))
        by_day = max(0.0, needed * min(1, staffing) - able[only].sum() - by_night)
        return apportion(by_night, self.weights * night) + apportion(by_day, self.weights * day)


def balance_rule(planning: PlanningArrays, row: int, codes: list[int]) -> Minutes:
    """Within the leeway of the hours rule, aim at what brings her balance back to zero."""
    hours = hours_rule(planning, row, codes)
    due = (hours.minimum + hours.maximum) / 2
    ahead = balance(planning.ward, planning.nurses[row], planning.period) or 0
    target = round(float(np.clip(due - ahead, hours.minimum, hours.maximum)))
    return Minutes(
        "balance", 2, hours.worth, minimum=target, maximum=target, unit=120, squared=True
    )


def spare_rules(planning: PlanningArrays) -> Iterator[Cover]:
    """Each further spare nurse on a shift costs more than the one before."""
    counted = sorted(planning.counted)
    for code, needs in planning.needs.items() if planning.is_on("even_cover") else ():
        on_lines = (planning.lines[counted] == code).sum(axis=0)
        level = np.maximum([need.desired + 1 for need in needs], on_lines)
        for step in range(SPARE_STEPS):
            weight, most = planning.cost("even_cover") * (step + 1), tuple((level + step).tolist())
            yield Cover(f"even_cover:{code}", weight, frozenset({code}), 0, most, planning.counted)
