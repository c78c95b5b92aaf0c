"""A planning's findings, worked out a little at a time and kept up to date as it is edited."""

from collections.abc import Iterator, Mapping

from data.records.periods import Period
from kiosk.planning.drafts import Cell
from kiosk.rules.checks import RuleChecker
from kiosk.rules.findings import Finding, in_order, newly_broken
from kiosk.ward import Ward

Part = int | None  # A nurse's row, or None for the rules on whole days.


class RunningCheck:
    """`step` judges one part. Until `is_finished`, what it has found is not all there is."""

    def __init__(self, ward: Ward, period: Period) -> None:
        self._ward, self._period = ward, period
        self._start()

    def _start(self) -> None:
        self._checker = RuleChecker(self._ward, self._period)
        self._waiting: set[Part] = {None, *range(len(self._checker.planning.nurses))}
        self._found: dict[Part, list[Finding]] = {}
        self._hard: dict[Part, list[Finding]] = {}

    @property
    def is_finished(self) -> bool:
        return not self._waiting

    def step(self) -> None:
        self._judge(next(iter(self._waiting)))

    def hard(self) -> list[Finding]:
        return [each for part in self._hard.values() for each in part]

    def about(self, nurse_id: str) -> Iterator[Finding]:
        """Those that may have cells in her row."""
        yield from self._found.get(self._checker.planning.row_of[nurse_id], ())
        yield from (e for e in self._found.get(None, ()) if e.breach.nurse is not None)

    def change(self, cells: Mapping[Cell, str]) -> list[Finding]:
        """Take in cells that the ward's files already hold, and say what they newly break."""
        planning = self._checker.planning
        parts = (*{planning.row_of[nurse_id] for nurse_id, _day in cells}, None)
        before = [self._judge(p) if p in self._waiting else self._found[p] for p in parts]
        was_planned = planning.planned
        self._checker.apply(cells)
        opening = int(planning.before_records.sum())
        # Every row is judged anew once the planning counts as filled, or its first day moves.
        first = min(planning.column(day) for _nurse_id, day in cells)
        if planning.planned != was_planned or self._moves_opening(first, opening):
            self._start()
        after = map(self._judge, parts)
        return in_order(e for pair in zip(before, after, strict=True) for e in newly_broken(*pair))

    def _moves_opening(self, first: int, opening: int) -> bool:
        planning = self._checker.planning
        if first > opening or planning.day(first) >= self._ward.today:
            return False
        worked = planning.is_work[planning.roster].any(axis=0)
        return bool(worked[:opening].any() or not worked[opening : opening + 1].all())

    def _judge(self, part: Part) -> list[Finding]:
        found = self._found[part] = self._checker.as_it_stands(part)
        self._hard[part] = [each for each in found if each.hard]
        self._waiting.discard(part)
        return found
