"""A breach as the ward reads it: names, dates and a sentence."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from data.i18n import _, format_date, format_duration, format_number
from kiosk.planning.drafts import Cell
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import Constraint
from solver import Breach
from solver.model.totals import Total


@dataclass(frozen=True)
class Finding:
    planning: PlanningArrays
    constraint: Constraint[Any]
    breach: Breach

    @property
    def rule(self) -> str:
        return self.constraint.source.id

    @property
    def title(self) -> str:
        return self.constraint.title

    @property
    def hard(self) -> bool:
        return self.breach.hard

    @property
    def cost(self) -> int:
        return self.breach.cost

    @property
    def is_under(self) -> bool:
        return self.breach.found < self.breach.limit

    @property
    def nurse_id(self) -> str | None:
        return None if self.breach.nurse is None else self.planning.nurses[self.breach.nurse].id

    @property
    def shifts(self) -> tuple[str, ...]:
        """Those whose cover is at fault, for a finding that is nobody's."""
        needs = self.constraint.needs
        return needs.requirement.shifts if needs else ()

    @property
    def shift(self) -> str | None:
        return next(iter(self.shifts), None)

    @property
    def days(self) -> tuple[date, ...]:
        return tuple(self.planning.day(day) for day in self.breach.days)

    @property
    def words(self) -> str:
        return self._words()

    def _words(self, **values: str) -> str:
        constraint, breach = self.constraint, self.breach
        show = format_duration if constraint.in_minutes else format_number
        days = [format_date(day, "EEE d MMM") for day in self.days] or [""]
        text = constraint.words if isinstance(constraint.words, str) else constraint.words(breach)
        figures = {"found": show(breach.found), "limit": show(breach.limit)}
        named = {**figures, **constraint.values, **values}
        return _(text, first=days[0], last=days[-1], days=", ".join(days), **named)

    @property
    def text(self) -> str:
        """A whole sentence, which opens with her initials if it is about one nurse."""
        if self.breach.nurse is None:
            return self.words
        nurse = self.planning.nurses[self.breach.nurse].initials
        return _("{nurse}: {what}", nurse=nurse, what=self.words)

    @property
    def named(self) -> str:
        """The same for the screen, with names in place of initials."""
        nurses, row, other = self.planning.nurses, self.breach.nurse, self.constraint.other
        if row is None:
            return self.words
        words = self.words if other is None else self._words(other=nurses[other].name)
        return _("{nurse}: {what}", nurse=nurses[row].name, what=words)

    @cached_property
    def cells(self) -> tuple[Cell, ...]:
        """Within the period. Cover has none: its place is the total."""
        planning, breach, other = self.planning, self.breach, self.constraint.other
        if breach.nurse is None:
            return ()
        rows = [breach.nurse] if other is None else [breach.nurse, other]
        days = [day for day in breach.days if 0 <= day < len(planning.days)]
        if self.constraint.is_total:
            whole = isinstance(self.constraint.rule, Total)
            drafted = [day for day in planning.drafted(breach.nurse) if whole or day in days]
            days = drafted or days or list(range(len(planning.days)))
        return tuple(planning.cell(row, day) for row in rows for day in days)

    def __repr__(self) -> str:
        return f"Finding({self.text!r})"


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    """Hard first, then by day."""
    return sorted(findings, key=lambda f: (not f.hard, min(f.breach.days, default=0)))


def newly_broken(before: list[Finding], after: list[Finding]) -> Iterator[Finding]:
    """The findings of `after` that cost more than what stood in their place in the same period."""
    old, new = ({each.breach for each in findings} for findings in (before, after))
    gone = defaultdict(list)
    for breach in old - new:
        gone[breach.rule, breach.nurse].append(breach)
    for finding in after:
        breach, whole = finding.breach, isinstance(finding.constraint.rule, Total)
        replaced = (
            other
            for other in gone[breach.rule, breach.nurse]
            if whole or not set(other.days).isdisjoint(breach.days)
        )
        if breach not in old and all(breach.cost > other.cost for other in replaced):
            yield finding
