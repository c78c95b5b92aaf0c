"""Marks the cells that break a rule, and says why as soon as a hand edit does."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from kivy.clock import Clock

from data.i18n import ngettext
from kiosk.planning.drafts import Cell
from screens.context import Context
from screens.grid import Grid

if TYPE_CHECKING:
    from kiosk.rules.checks import RuleChecker
    from kiosk.rules.findings import Finding

_MOST_NOTES = 3


class RuleWatch:
    """Checks the planning that the grid shows, and calls `checked` after each check."""

    def __init__(self, ui: Context, grid: Grid, checked: Callable[[], None]) -> None:
        self._ui, self._grid, self._checked = ui, grid, checked
        self._findings: list[Finding] | None = None
        self._before: RuleChecker | None = None  # the planning as it was last checked
        self._painted: dict[Cell, str] = {}
        self._timer = Clock.create_trigger(self._check)

    @property
    def broken(self) -> int | None:
        """How many hard rules are broken; None until they have been checked."""
        return None if self._findings is None else sum(each.hard for each in self._findings)

    def reset(self) -> None:
        """What was found no longer holds: another planning, or a change made elsewhere."""
        self._findings, self._before, self._painted = None, None, {}
        self._grid.broken = self._grid.bent = ()
        self.check_soon()

    def check_soon(self, painted: Mapping[Cell, str] | None = None) -> None:
        """A frame later, so that the change shows first."""
        self._painted |= painted or {}
        if self._ui.session.is_supervisor:
            self._timer()

    def stop(self) -> None:
        self._timer.cancel()

    def notes_on(self, cell: Cell) -> list[tuple[str, str]]:
        """Words and tone."""
        by_rule = {each.rule: each for each in reversed(self._findings or ()) if cell in each.cells}
        found = sorted(by_rule.values(), key=lambda each: not each.hard)
        return [(each.text, "danger" if each.hard else "warning") for each in found[:_MOST_NOTES]]

    def _check(self, _seconds: float) -> None:
        from kiosk.rules.checks import RuleChecker  # numpy can wait until a supervisor needs it

        grid, painted = self._grid, self._painted
        self._painted = {}
        if painted and self._before:
            self._tell(self._before.would_break(painted))
        checker = self._before = RuleChecker(self._ui.session.ward, grid.sheet.period)
        findings = self._findings = checker.findings(checker.planning.wide)
        grid.broken = {cell for each in findings if each.hard for cell in _blamed(each)}
        # Soft rules give way all over a planning: only the draft's own days are worth a mark.
        drafted = {(row.nurse.id, day) for row in grid.sheet.rows for day in row.drafted}
        soft = {cell for each in findings if not each.hard for cell in each.cells}
        grid.bent = soft & drafted
        self._checked()

    def _tell(self, findings: "list[Finding]") -> None:
        if findings:
            more = len({each.rule for each in findings}) - 1
            others = ngettext("({count} more warning)", "({count} more warnings)", more)
            self._ui.toast(f"{findings[0].text} {others}" if more else findings[0].text)


def _blamed(finding: "Finding") -> tuple[Cell, ...]:
    """A breach that spans more than a week is marked on its last day alone."""
    return finding.cells if len(finding.cells) <= 8 else finding.cells[-1:]
