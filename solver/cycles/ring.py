"""Compiles a search for cycles."""

from collections import Counter
from math import ceil, floor
from typing import NamedTuple

import numpy as np

from solver.cycles.arrays import Heads, Machines, Ring, Sums, Terms, Walk
from solver.cycles.automata import Weekly, fold
from solver.cycles.kernel import LONGEST_BLOCK, LONGEST_MEMORY
from solver.cycles.problem import CycleProblem, Cycles, HeadCount, Team
from solver.cycles.sums import NO_LIMIT, Sum, SumRule, sums_of
from solver.kernels.arrays import Array
from solver.kernels.splitmix import new_random
from solver.model.rule import COVER_PENALTY, SATURDAY, RowRule

HARD_WEIGHT = 150.0
"""What a breach weighs in a move at first, for one nurse: more than most soft rules."""


class _Term(NamedTuple):
    least: int = 0
    most: int = 0
    unit: int = 1
    squared: bool = False
    cost: float = 0
    weight: float = 0


class CompiledCycles:
    """`ring` is for the kernel, and `walk` counts all its values afresh from some cycles."""

    def __init__(self, problem: CycleProblem) -> None:
        self.problem, teams = problem, problem.teams
        self._terms = [_Term()] * (len(teams) * problem.days + problem.nurses)
        self._decisions = len(self._terms)
        self._patterns = [
            [rule for rule in team.running.rules if not isinstance(rule, SumRule)] for team in teams
        ]
        states = [self._add([_Term()] * problem.days) for each in self._patterns for _rule in each]
        first = len(self._terms)
        machines, sums, heads = self._machines(states), self._sums(), self._heads()
        columns = zip(
            zip(*self._terms, strict=True), (int, int, int, bool, float, float), strict=True
        )
        sizes = np.array([len(team.nurses) for team in teams])
        members, team_of = np.full((len(teams), sizes.max()), -1), np.zeros(problem.nurses, int)
        for place, team in enumerate(teams):
            members[place, : sizes[place]], team_of[list(team.nurses)] = team.nurses, place
        allowed = np.array([team.allowed for team in teams])
        self.ring = Ring(
            days=problem.days,
            works=np.array([hours is not None for hours in problem.shifts]),
            choices=np.array(
                [[np.resize(np.flatnonzero(d), 120) for d in team] for team in allowed]
            ),
            allowed=allowed,
            members=members,
            team=team_of,
            size=sizes,
            draws=np.repeat(np.arange(len(teams)), np.ceil(np.sqrt(sizes)).astype(int)),
            terms=Terms(first, *(np.array(column, kind) for column, kind in columns)),
            machines=machines,
            sums=sums,
            heads=heads,
        )

    def _add(self, terms: list[_Term]) -> int:
        self._terms += terms
        return len(self._terms) - len(terms)

    def _machines(self, states: list[int]) -> Machines:
        problem, folded, terms = self.problem, dict[RowRule, Weekly](), []
        for team, rules in zip(problem.teams, self._patterns, strict=True):
            for rule in rules:
                if rule not in folded:
                    folded[rule] = fold(rule, problem.shifts, team.running.days)
                term = _row_term(team, rule, share=1 / folded[rule].phases)
                terms.append(self._add([term] * problem.days))
        layers = [layer for each in folded.values() for layer in each.layers]
        lines = np.cumsum([0, *(len(layer.arc) for layer in layers)])[:-1].reshape(-1, 7)
        order = [list(folded).index(rule) for rules in self._patterns for rule in rules]
        ends = np.cumsum([0, *map(len, self._patterns)])
        nothing = np.zeros((0, len(problem.shifts)), int)
        return Machines(
            span=np.column_stack([ends[:-1], ends[1:]]),
            layer=lines[order],
            arc=np.concatenate([nothing, *(each.arc for each in layers)]).astype(np.int32),
            units=np.concatenate([nothing, *(each.units for each in layers)]).astype(np.int32),
            states=np.array(states, int),
            terms=np.array(terms, int),
        )

    def _sums(self) -> Sums:
        problem, starts, terms, amounts = self.problem, [], list[Array](), []
        for team in problem.teams:
            sums = sums_of(problem, team)
            sizes = Counter[str]()
            for each in sums:
                sizes[each.rule.name] += each.amounts.any(axis=1).sum()
            code_costs = np.zeros((problem.days + problem.weeks, len(problem.shifts)), np.int32)
            code_costs[: problem.days] = np.tile(team.cell_cost, (problem.weeks, 1))
            first = self._add([_Term(cost=len(team.nurses), weight=len(team.nurses))])
            self._add([_sum_term(team, s, sizes[s.rule.name] / problem.days) for s in sums])
            table = np.stack([code_costs, *(each.amounts for each in sums)], axis=1)
            cells, places = np.nonzero(table.any(axis=2))
            starts.append(sum(map(len, terms)) + np.searchsorted(cells, range(len(table) + 1)))
            terms.append(first + places)
            amounts.append(table[cells, places])
        return Sums(np.array(starts), np.concatenate(terms), np.concatenate(amounts))

    def _heads(self) -> Heads:
        problem, codes = self.problem, len(self.problem.shifts)
        firsts = np.array([self._add(_head_terms(each)) for each in problem.head_counts], int)
        table = np.zeros((problem.nurses, codes, len(firsts)), int)
        for at, each in enumerate(problem.head_counts):
            table[..., at] = each.tally.heads
        nurse, code, place = np.nonzero(table)
        cells = codes * np.arange(problem.nurses)[:, None] + np.arange(codes + 1)
        start = np.searchsorted(codes * nurse + code, cells)
        return Heads(start, firsts[place], table[nurse, code, place])

    def walk(self, cycles: Cycles, rng: np.random.Generator) -> Walk:
        values = np.zeros(len(self._terms), int)
        values[: self._decisions] = np.append(cycles.rows, cycles.ahead)
        for team, row in enumerate(cycles.rows):
            self._count_row(values, team, row)
        heads, days = self.ring.heads, np.arange(self.problem.days)
        for nurse, team in enumerate(self.ring.team):
            for day, code in zip(
                days, np.roll(cycles.rows[team], -7 * cycles.ahead[nurse]), strict=True
            ):
                entries = slice(*heads.start[nurse, code : code + 2])
                values[heads.term[entries] + day] += heads.sign[entries]
        return Walk(
            values=values,
            saved=values.copy(),
            touched=np.zeros(len(values) + 1, int),
            is_touched=np.zeros(len(values), bool),
            block=np.zeros((2, LONGEST_BLOCK), int),
            cost=np.full(2, self.units(values) @ self.ring.terms.cost),
            best=values[: self._decisions].copy(),
            random=new_random(rng),
        )

    def _count_row(self, values: Array, team: int, row: Array) -> None:
        sums, machines = self.ring.sums, self.ring.machines
        saturdays = row[SATURDAY::7]
        weekends = np.where(self.ring.works[saturdays], saturdays, row[SATURDAY + 1 :: 7])
        entries = np.arange(sums.start[team, 0], sums.start[team, -1])
        codes = np.repeat(np.append(row, weekends), np.diff(sums.start[team]))
        np.add.at(values, sums.term[entries], sums.amount[entries, codes])
        for machine in range(*machines.span[team]):
            state = 0
            for step in range(len(row) + LONGEST_MEMORY):
                day = step % len(row)
                arc = machines.layer[machine, day % 7] + state, row[day]
                values[machines.states[machine] + day] = state = machines.arc[arc]
                values[machines.terms[machine] + day] = machines.units[arc]

    def units(self, values: Array) -> Array:
        terms = self.ring.terms
        gaps = np.maximum(np.maximum(terms.least - values, values - terms.most), 0)
        units: Array = (-(-gaps // terms.unit)) ** (1 + terms.squared)
        return units

    def cycles(self, values: Array) -> Cycles:
        """Each row opens with the week of its team's first member."""
        problem = self.problem
        rows, ahead = np.split(values[: self._decisions].copy(), [self._decisions - problem.nurses])
        rows = rows.reshape(len(problem.teams), -1)
        for row, team in zip(rows, problem.teams, strict=True):
            first = ahead[team.nurses[0]]
            row[:] = np.roll(row, -7 * first)
            ahead[list(team.nurses)] -= first
        return Cycles(rows, ahead % problem.weeks)


def _row_term(team: Team, rule: RowRule, share: float = 1, hard_share: float = 1) -> _Term:
    size = len(team.nurses)
    if rule.hard:
        return _Term(cost=rule.unit_cost, weight=size * HARD_WEIGHT * hard_share)
    return _Term(cost=size * share * rule.unit_cost, weight=size * share * rule.unit_cost)


def _sum_term(team: Team, each: Sum, overlap: float) -> _Term:
    """A day too many shows in `overlap` sums at once, and in each for several units."""
    units = max(1, each.amounts.max() / each.unit)
    term = _row_term(team, each.rule, each.share, 1 / np.sqrt(units * max(1, overlap)))
    squared = getattr(each.rule, "squared", False)
    return term._replace(
        least=ceil(each.least), most=floor(each.most), unit=each.unit, squared=squared
    )


def _head_terms(each: HeadCount) -> list[_Term]:
    tally = each.tally
    return [
        _Term(
            least,
            min(most, NO_LIMIT),
            1,
            each.squared,
            *((COVER_PENALTY, HARD_WEIGHT) if each.hard else (cost, cost)),
        )
        for least, most, cost in zip(tally.minimum, tally.maximum, tally.unit_cost, strict=True)
    ]
