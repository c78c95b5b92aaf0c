"""The benchmark's results, as the lines of a Markdown table that can be printed one by one."""

from collections.abc import Iterator
from math import inf
from statistics import fmean
from typing import NamedTuple

from data.i18n import _, format_number
from solver.bench.runs import Run

NARROWEST = 7
NAME_WIDTH = 12
NOTHING = "–"


class Entry(NamedTuple):
    name: str
    best_known: int | None
    run: Run
    peer: Run | None

    def gap(self, run: Run) -> float | None:
        if run.cost is None or self.best_known is None:
            return None
        return 100 * (run.cost - self.best_known) / max(1, self.best_known)


class Table:
    def __init__(self, with_peer: bool, names: list[str]) -> None:
        measures = [_("Gap %"), _("Valid at s"), _("Peak MB")]
        self.titles = [
            _("Instance"),
            _("Best known"),
            _("Cost"),
            *measures,
            _("Bound"),
            _("Took s"),
        ]
        self.titles += ["CP-SAT", *measures] if with_peer else []
        first = max(NAME_WIDTH, *map(len, names))
        self.widths = [first, *(max(NARROWEST, len(title)) for title in self.titles[1:])]

    def heading(self) -> str:
        rule = [f"{'-' * (width - 1)}:" for width in self.widths]
        return f"{self._line(self.titles)}\n{self._line(rule)}"

    def line(self, entry: Entry) -> str:
        cells = [entry.name, _figure(entry.best_known), *_measures(entry, entry.run)]
        cells += [_figure(entry.run.bound), _figure(entry.run.seconds, "0.0")]
        return self._line(cells + (_measures(entry, entry.peer) if entry.peer else []))

    def _line(self, cells: list[str]) -> str:
        padded = (cell.rjust(width) for cell, width in zip(cells, self.widths, strict=True))
        return f"| {' | '.join(padded)} |"


def _measures(entry: Entry, run: Run) -> list[str]:
    gap, first_valid = _figure(entry.gap(run), "0.00"), _figure(run.first_valid, "0.00")
    return [_figure(run.cost), gap, first_valid, _figure(run.memory / 1e6 or None)]


def _figure(value: float | None, pattern: str = "0") -> str:
    return NOTHING if value is None else format_number(value, pattern)


def summary(entries: list[Entry]) -> Iterator[str]:
    valid = [entry for entry in entries if entry.run.cost is not None]
    yield _("Valid rosters: {count} of {total}.", count=len(valid), total=len(entries))
    if gaps := [gap for entry in entries if (gap := entry.gap(entry.run)) is not None]:
        yield _(
            "Mean gap: {gap}%. Best known reached: {count} of {total}.",
            gap=_figure(fmean(gaps), "0.00"),
            count=sum(gap <= 0 for gap in gaps),
            total=len(gaps),
        )
    if duels := [(_rank(entry.run), _rank(entry.peer)) for entry in entries if entry.peer]:
        yield _(
            "Against CP-SAT: {better} better, {equal} equal, {worse} worse.",
            better=sum(ours < theirs for ours, theirs in duels),
            equal=sum(ours == theirs < inf for ours, theirs in duels),
            worse=sum(ours > theirs for ours, theirs in duels),
        )


def _rank(run: Run) -> float:
    return inf if run.cost is None else run.cost
