"""A group's rules and cover as a search for cycles, and the verdict on what it finds."""

from collections.abc import Iterator

import numpy as np

from data.i18n import _
from data.records.cycles import Cycle
from data.records.nurses import Nurse
from data.records.rules import Level
from kiosk.cycles.flaws import Flaw, flaws_of, hours_words
from kiosk.cycles.ordinary import Frame, OrdinaryWard
from kiosk.cycles.shares import Shares
from kiosk.cycles.teams import Team, teams_of
from kiosk.planning.lines import first_week_offset
from kiosk.rules.builtin.aims import HOME_SHIFT
from kiosk.rules.constraint import HOUR
from kiosk.rules.hours import contract_hours
from kiosk.rules.times import times_of
from solver import HARD, Minutes
from solver.cycles import problem as cycles
from solver.kernels.arrays import Array
from solver.model.rule import SATURDAY

WEEKEND_COST = 15  # Under that of desired cover: only spare hours keep to weekdays.
AVERAGE_COST = 20  # For each hour that a turn of the cycle is from her contract.


class GroupProblem:
    def __init__(self, ward: OrdinaryWard, sought: Cycle, weeks: int) -> None:
        self.ward, self.weeks = ward, weeks
        self.teams, self.left_out = teams_of(ward, sought, weeks)
        self.nurses = [nurse for team in self.teams for nurse in team.nurses]
        shares = Shares(ward, self.nurses, weeks)
        self.planning, self.shares = shares.planning, list(shares)

    def problem(self) -> cycles.CycleProblem:
        shifts = self.planning.once(times_of).shifts
        teams = [self._team(team) for team in self.teams]
        return cycles.CycleProblem(self.weeks, shifts, teams, [each.heads for each in self.shares])

    def days(self, found: cycles.Cycles) -> list[tuple[str, ...]]:
        """By team."""
        return [tuple(self.planning.codes[code].id for code in row) for row in found.rows]

    def offsets(self, found: cycles.Cycles) -> dict[str, int]:
        """By nurse."""
        length = 7 * self.weeks
        first = first_week_offset(self.ward.settings, length, self.ward.since)
        return {
            n.id: (first + 7 * int(w)) % length
            for n, w in zip(self.nurses, found.ahead, strict=True)
        }

    def alike(self, team: Team) -> list[list[Nurse]]:
        """Its members, by what they count towards: those who can exchange lines unnoticed."""
        found: dict[bytes, list[Nurse]] = {}
        for nurse in team.nurses:
            heads = (each.heads.tally.heads[self.nurses.index(nurse)] for each in self.shares)
            found.setdefault(b"".join(each.tobytes() for each in heads), []).append(nurse)
        return list(found.values())

    def row_flaws(self, found: cycles.Cycles) -> list[list[Flaw]]:
        """By team, from every week: any line may be taken later."""
        every, flaws = range(0, 7 * self.weeks, 7), []
        for team, row, days in zip(self.teams, found.rows, self.days(found), strict=True):
            own = flaws_of(self.ward, days, [(team.nurses[0], offset) for offset in every])
            flaws.append([*self._average_flaws(team, row.tolist()), *own])
        return flaws

    def cover_flaws(self, found: cycles.Cycles) -> Iterator[Flaw]:
        """Its days are those of the calendar, from the week in which the cycles begin."""
        rows = np.repeat(found.rows, [len(team.nurses) for team in self.teams], axis=0)
        roster = np.array([np.roll(row, -7 * w) for row, w in zip(rows, found.ahead, strict=True)])
        for title, (tally, hard, _squared), _is_whole in self.shares:
            costs = tally.cost(np.take_along_axis(tally.heads, roster, axis=1).sum(axis=0))
            if title and costs.any():
                days = np.flatnonzero(np.roll(costs, -self.ward.settings.week_starts))
                yield Flaw(title, hard, set(days.tolist()))

    def _team(self, team: Team) -> cycles.Team:
        ward, nurse, planning = self.ward, team.nurses[0], self.planning
        allowed = [[code.id in shifts for code in planning.codes] for shifts in team.shifts]
        allowed = np.array(allowed) | (np.arange(len(planning.codes)) == planning.rest)
        average = cycles.Stretch(0, 7 * self.weeks, list(self._average(team)))
        return cycles.Team(
            [self.nurses.index(each) for each in team.nurses],
            allowed,
            self._cell_costs(team),
            _stretch(ward.running(nurse, self.weeks)),
            [*map(_stretch, ward.totals(nurse)), average],
        )

    def _cell_costs(self, team: Team) -> Array:
        """A shift costs when it is the home of other teams only, and at weekends."""
        cost, profession = HOME_SHIFT.applied(self.ward.settings).cost, team.nurses[0].profession
        homes = {nurse.shift for nurse in self.ward.nurses if nurse.profession == profession}
        homes -= {nurse.shift for nurse in team.nurses}
        weekends = np.outer(np.arange(7) >= SATURDAY, WEEKEND_COST * self.planning.is_work)
        return weekends + np.array([cost * (code.id in homes) for code in self.planning.codes])

    def _average(self, team: Team) -> Iterator[Minutes]:
        """As near to her contract as can be. If the ward requires it, within one shift."""
        worth = tuple(code.hours.minutes * code.is_work for code in self.planning.codes)
        due = round(team.weekly_minutes * self.weeks)
        yield Minutes("average", AVERAGE_COST, worth, minimum=due, maximum=due, unit=HOUR)
        if contract_hours.setting(self.ward.settings.rules).level is Level.HARD:
            leeway = max(worth[self.planning.index[s]] for day in team.shifts for s in day) - 1
            yield Minutes(
                "contract", HARD, worth, minimum=due - leeway, maximum=due + leeway, unit=HOUR
            )

    def _average_flaws(self, team: Team, row: list[int]) -> Iterator[Flaw]:
        for rule in self._average(team):
            minutes = sum(rule.worth[code] for code in row)
            if rule.hard and rule.cost(minutes):
                figures = hours_words(minutes / self.weeks, [team.weekly_minutes])
                yield Flaw(_("Hours on average"), hard=True, figures=figures)


def _stretch(frame: Frame) -> cycles.Stretch:
    period = frame.checker.planning.period
    rules = [each.rule for each in frame.constraints if each.rule.unit_cost]
    return cycles.Stretch(period.start.weekday(), period.length, rules)
