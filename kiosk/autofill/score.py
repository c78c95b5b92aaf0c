"""A proposal's cost, broken down by rule and by nurse."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np

from data.i18n import _
from data.records.periods import Period
from kiosk.autofill.problem import FillProblem
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.request import FillRequest
from kiosk.planning.drafts import Cell
from kiosk.rules.constraint import AppliedRule
from kiosk.rules.findings import Finding
from kiosk.rules.times import known_days
from kiosk.session import Session


@dataclass(frozen=True)
class Item:
    """One breach, or one nurse's cells under one rule. A hard breach has no cost: it counts."""

    source: AppliedRule
    nurse_id: str | None
    cost: int
    count: int
    hard: bool
    cells: tuple[Cell, ...]
    days: tuple[date, ...] = ()  # For cover, which has no cells.

    @property
    def title(self) -> str:
        return self.source.title


@dataclass(frozen=True)
class ScoreLine:
    title: str
    items: tuple[Item, ...]

    @property
    def cost(self) -> int:
        return sum(item.cost for item in self.items)

    @property
    def count(self) -> int:
        return sum(item.count for item in self.items)

    @property
    def broken(self) -> int:
        return sum(item.hard for item in self.items)

    @property
    def causes(self) -> str:
        """Its three dearest rules."""
        return ", ".join(line.title for line in _lines(self.items, lambda item: item.title)[:3])

    @property
    def cells(self) -> set[Cell]:
        return {cell for item in self.items for cell in item.cells}

    @property
    def days(self) -> set[date]:
        return {day for item in self.items for day in item.days}


def as_it_stands(session: Session, period: Period) -> Proposal:
    """The planning with its draft, as a proposal that changes nothing."""
    fill = FillProblem(session, FillRequest(period), scoring=True)
    return fill.proposal(fill.standing)


class Score:
    """On one scale for a scope's proposals, whatever each was asked to keep or differ from."""

    def __init__(self, session: Session, proposal: Proposal) -> None:
        self.planning = proposal.planning
        request = FillRequest(proposal.period, proposal.fill.request.scope, base=proposal.changes)
        fill = FillProblem(session, request, scoring=True)
        proposal = fill.proposal(proposal.roster)
        self.items = [*_of_cells(proposal), *_of_breaches(proposal)]

    @property
    def cost(self) -> int:
        return sum(item.cost for item in self.items)

    def by_rule(self) -> list[ScoreLine]:
        return _lines(self.items, lambda item: item.title)

    def by_nurse(self) -> list[ScoreLine]:
        names = {n.id: f"{n.initials} · {n.name}" for n in self.planning.nurses}
        return _lines(self.items, lambda i: names.get(i.nurse_id or "") or _("The whole ward"))


def _lines(items: Iterable[Item], title: Callable[[Item], str]) -> list[ScoreLine]:
    groups = defaultdict(list)
    for item in items:
        groups[title(item)].append(item)
    lines = [ScoreLine(name, tuple(group)) for name, group in groups.items()]
    return sorted(lines, key=lambda line: (-line.broken, -line.cost))


def _of_cells(proposal: Proposal) -> Iterator[Item]:
    planning = proposal.planning
    for rule, costs in proposal.fill.costs.items():
        paid = np.take_along_axis(costs, proposal.roster[:, :, None], axis=2)[:, :, 0]
        for row in np.flatnonzero(paid.any(axis=1)).tolist():
            cells = tuple(planning.cell(row, day) for day in np.flatnonzero(paid[row]).tolist())
            yield Item(
                rule, planning.nurses[row].id, int(paid[row].sum()), len(cells), False, cells
            )


def _of_breaches(proposal: Proposal) -> Iterator[Item]:
    for found in (*proposal.broken, *_soft_breaches(proposal)):
        cost, days = (
            0 if found.hard else found.cost,
            found.days if found.breach.nurse is None else (),
        )
        yield Item(found.constraint.source, found.nurse_id, cost, 1, found.hard, found.cells, days)


def _soft_breaches(proposal: Proposal) -> Iterator[Finding]:
    """Of all that the search weighs, the aims included."""
    planning, fill, roster = proposal.planning, proposal.fill, proposal.roster
    for row, constraints in enumerate(fill.row_rules):
        days = known_days(planning, row, roster[row].tolist()).row()
        for each in (each for each in constraints if not each.rule.hard):
            yield from (Finding(planning, each, breach) for breach in each.rule.breaches(days))
    for column in (column for column in fill.column_rules if not column.rule.hard):
        breaches = column.rule.breaches(roster, len(planning.codes))
        yield from (Finding(planning, column, breach) for breach in breaches)
