"""The one problem type, and the readable score of a roster."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.model.columns import ColumnRule
from solver.model.hours import ClockChange, Hours, Shift
from solver.model.rule import REST_PENALTY, Breach, Row, RowRule

Roster = NDArray[np.integer]
"""A code for each [nurse, day] of the period."""

NOT_ALLOWED = "not-allowed"
"""The name of the breach of a cell that the mask forbids."""

UNKNOWN = -1
"""Pads the far ends of `before` and `after`, where a nurse's days are not known."""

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
    """Give each nurse one code a day. Nurses, days and codes are indices.

    `shifts[code]` holds the code's hours, or None for any kind of day off. `cell_cost` and
    `allowed` are [nurse, day, code]. `before` and `after` are [nurse, day]: the fixed days on
    either side, as many as are known, which breaches number from -1 down and from `days` up.

    `weekday` is that of day 0, from 0 for Monday. `own_hours[nurse, day, code]` replaces a
    code's hours in one cell. The last `ahead` days belong to the next period, and only show that it
    can begin: a row rule reads them if it `looks_ahead`. Cells and column rules cover all the days.
    """

    shifts: Sequence[Shift | Hours | None]
    cell_cost: NDArray[np.integer]
    allowed: NDArray[np.bool_]
    row_rules: Sequence[Sequence[RowRule]]
    column_rules: Sequence[ColumnRule] = ()
    before: Roster | None = None
    after: Roster | None = None
    weekday: int = 0
    own_hours: Mapping[tuple[int, int, int], Hours] = field(default_factory=dict)
    clock_changes: Sequence[ClockChange] = ()
    ahead: int = 0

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
        if self.weekday not in range(7):
            raise ValueError("weekday goes from 0, Monday, to 6")
        if self.ahead not in range(max(1, self.days)):
            raise ValueError("the look-ahead must leave at least one day to the period")
        for nurse, day, code in self.own_hours:
            if not (0 <= nurse < self.nurses and 0 <= code < self.codes):
                raise ValueError(f"own hours need a nurse and a code: {nurse, day, code}")
        for margin in (None if self.before is None else self.before[:, ::-1], self.after):
            if margin is not None and ((margin[:, :-1] == UNKNOWN) & (margin[:, 1:] >= 0)).any():
                raise ValueError("only the far ends of before and after may be unknown")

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
        return before[before.count(UNKNOWN) :], after[: len(after) - after.count(UNKNOWN)]

    @cached_property
    def _own_hours(self) -> list[dict[tuple[int, int], Hours]]:
        by_nurse: list[dict[tuple[int, int], Hours]] = [{} for _ in range(self.nurses)]
        for (nurse, day, code), hours in self.own_hours.items():
            by_nurse[nurse][day, code] = hours
        return by_nurse

    def row(self, nurse: int, codes: Sequence[int] | Roster, ahead: bool = True) -> Row:
        """Her row. Without `ahead` it ends before any look-ahead, and nothing is known after."""
        (before, after), days = self.margins(nurse), np.asarray(codes).tolist()
        if self.ahead and not ahead:
            days, after = days[: self.days - self.ahead], []
        return Row(
            nurse,
            self.shifts,
            before,
            days,
            after,
            weekday=self.weekday,
            own_hours=self._own_hours[nurse],
            clock_changes=self.clock_changes,
        )

    def row_breaches(self, nurse: int, codes: Sequence[int] | Roster) -> Iterator[Breach]:
        """What her own rules say of these codes, one for each day of the arrays."""
        rows = self.row(nurse, codes, ahead=False), self.row(nurse, codes)
        for rule in self.row_rules[nurse]:
            yield from rule.breaches(rows[rule.looks_ahead])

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
