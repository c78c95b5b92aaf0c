"""The one problem type, and the readable score of a roster."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.model.columns import ColumnRule
from solver.model.rule import REST_PENALTY, Breach, Row, RowRule, Shift

Roster = NDArray[np.integer]
"""A code for each [nurse, day] of the period."""

NOT_ALLOWED = "not-allowed"
"""The name of the breach of a cell that the mask forbids."""

MOST_CODES = 127


@dataclass(frozen=True)
class Score:
    """The cost of the cells, and every breach."""

    cells: int
    breaches: tuple[Breach, ...]

    @property
    def valid(self) -> bool:
        return not any(breach.hard for breach in self.breaches)

    @property
    def cost(self) -> int:
        """What the solver minimises, the penalties of hard breaches included."""
        return self.cells + sum(breach.cost for breach in self.breaches)

    @property
    def soft_cost(self) -> int:
        return self.cells + sum(breach.cost for breach in self.breaches if not breach.hard)


@dataclass(frozen=True, eq=False)
class Problem:
    """Give each nurse one code a day. Day 0 is a Monday; nurses, days and codes are indices.

    `shifts[code]` holds the code's hours, or None for any kind of day off. `cell_cost` and
    `allowed` are [nurse, day, code]. `before` and `after` are [nurse, day]: the fixed days on
    either side, as many as are known, which breaches number from -1 down and from `days` up.
    """

    shifts: Sequence[Shift | None]
    cell_cost: NDArray[np.integer]
    allowed: NDArray[np.bool_]
    row_rules: Sequence[Sequence[RowRule]]
    column_rules: Sequence[ColumnRule] = ()
    before: Roster | None = None
    after: Roster | None = None

    def __post_init__(self) -> None:
        if self.cell_cost.ndim != 3 or self.allowed.shape != self.cell_cost.shape:
            raise ValueError("cell_cost and allowed must both be [nurse, day, code]")
        if not np.issubdtype(self.cell_cost.dtype, np.integer):
            raise ValueError("costs must be whole numbers")
        if len(self.shifts) != self.codes or self.codes > MOST_CODES:
            raise ValueError(f"shifts needs one entry per code, and {MOST_CODES} at most")
        for per_nurse in (self.row_rules, self.before, self.after):
            if per_nurse is not None and len(per_nurse) != self.nurses:
                raise ValueError("row_rules, before and after need one entry per nurse")
        if not self.allowed.any(axis=2).all():
            raise ValueError("every cell needs at least one allowed code")

    @property
    def nurses(self) -> int:
        return self.cell_cost.shape[0]

    @property
    def days(self) -> int:
        return self.cell_cost.shape[1]

    @property
    def codes(self) -> int:
        return self.cell_cost.shape[2]

    def margins(self, nurse: int) -> tuple[list[int], list[int]]:
        """Her fixed codes before and after the period."""
        before = [] if self.before is None else self.before[nurse].tolist()
        after = [] if self.after is None else self.after[nurse].tolist()
        return before, after

    def row(self, nurse: int, codes: Sequence[int] | Roster) -> Row:
        before, after = self.margins(nurse)
        return Row(nurse, self.shifts, before, np.asarray(codes).tolist(), after)

    def row_breaches(self, nurse: int, codes: Sequence[int] | Roster) -> Iterator[Breach]:
        """What her own rules say of these codes, one for each day of the period."""
        row = self.row(nurse, codes)
        for rule in self.row_rules[nurse]:
            yield from rule.breaches(row)

    def column_breaches(self, roster: Roster) -> Iterator[Breach]:
        for rule in self.column_rules:
            yield from rule.breaches(roster, self.codes)

    def score(self, roster: Roster) -> Score:
        cells = (*np.indices(roster.shape), roster)
        breaches = [
            Breach(NOT_ALLOWED, nurse, (day,), REST_PENALTY, hard=True, found=1, limit=0)
            for nurse, day in np.argwhere(~self.allowed[cells]).tolist()
        ]
        for nurse, codes in enumerate(roster):
            breaches += self.row_breaches(nurse, codes)
        breaches += self.column_breaches(roster)
        return Score(int(self.cell_cost[cells].sum()), tuple(breaches))
