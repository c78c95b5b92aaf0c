"""A breach as the ward reads it: names, dates and a sentence."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from data.i18n import _
from kiosk.planning.drafts import Cell
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.personal import rule_id
from kiosk.rules.wording import title_of, words_of
from solver import Breach

# Sums over the period: no one day is to blame.
TOTALS = ("hours", "line_shifts", "night_quota")
PAIRS = ("apart", "together")


@dataclass(frozen=True)
class Finding:
    planning: PlanningArrays
    breach: Breach

    @property
    def rule(self) -> str:
        return rule_id(self.breach.rule)

    @property
    def title(self) -> str:
        return title_of(self.rule)

    @property
    def hard(self) -> bool:
        return self.breach.hard

    @property
    def cost(self) -> int:
        return self.breach.cost

    @property
    def nurse_id(self) -> str | None:
        return None if self.breach.nurse is None else self.planning.nurses[self.breach.nurse].id

    @property
    def shift(self) -> str | None:
        """The shift whose cover falls short, for a finding that is nobody's."""
        if self.breach.nurse is not None:
            return None
        return self.planning.codes[int(self.breach.rule.split(":")[1])].id

    @property
    def days(self) -> tuple[date, ...]:
        return tuple(self.planning.day(day) for day in self.breach.days)

    @property
    def words(self) -> str:
        return words_of(self.planning, self.breach)

    @property
    def text(self) -> str:
        """A whole sentence, which opens with her initials if it is about one nurse."""
        if self.breach.nurse is None:
            return self.words
        nurse = self.planning.nurses[self.breach.nurse].initials
        return _("{nurse}: {what}", nurse=nurse, what=self.words)

    @cached_property
    def cells(self) -> tuple[Cell, ...]:
        """Within the period. Cover has none: its place is the total."""
        planning, breach = self.planning, self.breach
        if breach.nurse is None:
            return ()
        rows = [breach.nurse]
        if self.rule in PAIRS:
            rows.append(int(breach.rule.split(":")[1]))
        days = [day for day in breach.days if 0 <= day < len(planning.days)]
        if self.rule in TOTALS:
            days = planning.drafted(breach.nurse) or days or list(range(len(planning.days)))
        return tuple(planning.cell(row, day) for row in rows for day in days)

    def __repr__(self) -> str:
        return f"Finding({self.text!r})"


def in_order(findings: list[Finding]) -> list[Finding]:
    """Hard first, then by day."""
    return sorted(findings, key=lambda f: (not f.hard, min(f.breach.days, default=0)))
