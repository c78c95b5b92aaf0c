"""Marks the cells that break a rule, and says why as soon as a hand edit does."""

import gc
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from kivy.clock import Clock

from data.i18n import ngettext
from kiosk.planning.drafts import Cell
from kiosk.planning.sheet import Sheet
from screens.context import Context
from screens.grid import Grid
from screens.grid.changes import changed_cells

if TYPE_CHECKING:
    from kiosk.rules.findings import Finding
    from kiosk.rules.running_check import RunningCheck

FRAME_SECONDS = 0.004  # What the check may take of each frame.
_MOST_NOTES = 3


class RuleWatch:
    """Checks the planning that the grid shows, and calls `checked` when `broken` changes."""

    def __init__(self, ui: Context, grid: Grid, checked: Callable[[], None]) -> None:
        self._ui, self._grid, self._checked = ui, grid, checked
        self._check: RunningCheck | None = None
        self._taken: Sheet | None = None  # the sheet as the check has it
        self._is_told = False
        self._was_reread = False  # the whole sheet was read again since the last collection
        self._timer = Clock.create_trigger(self._advance)
        self.broken: int | None = None
        """How many hard rules are broken; None until all that is shown has been checked."""

    def reset(self) -> None:
        """What was found no longer holds: another planning, or a change made elsewhere."""
        self._check = self.broken = None
        self._is_told = False
        self._grid.broken = self._grid.bent = ()
        if self._ui.session.is_supervisor:
            self._timer()

    def hold(self) -> None:
        """The grid shows cells that are not written yet; `check_soon` follows."""
        self._timer.cancel()
        if self.broken is not None:
            self.broken = None
            self._checked()

    def check_soon(self, by_hand: bool = False) -> None:
        """A frame later, so that the change shows first. What is done `by_hand` is explained."""
        self.hold()
        self._is_told |= by_hand
        self._timer()

    def stop(self) -> None:
        self._timer.cancel()

    def notes_on(self, cell: Cell) -> list[tuple[str, str]]:
        """Words and tone."""
        hers = [*self._check.about(cell[0])] if self._check else []
        hers.sort(key=lambda each: not each.hard)
        by_rule = {each.rule: each for each in reversed(hers) if cell in each.cells}
        found = sorted(by_rule.values(), key=lambda each: not each.hard)
        return [(each.named, "danger" if each.hard else "warning") for each in found[:_MOST_NOTES]]

    def _advance(self, _seconds: float) -> None:
        from kiosk.rules.running_check import RunningCheck  # numpy can wait for a supervisor

        sheet, deadline = self._grid.sheet, Clock.time() + FRAME_SECONDS
        check = self._check
        if not (check and self._taken):
            check = self._check = RunningCheck(self._ui.session.ward, sheet.period)
        elif cells := changed_cells(self._taken, sheet):
            self._take(check, cells)
        self._was_reread |= not self._is_told
        self._taken, self._is_told = sheet, False
        while not check.is_finished and Clock.time() <= deadline:
            check.step()
        if check.is_finished:
            self._show(check)
            if self._was_reread:  # Or collecting so many new objects would fall on a later stroke.
                self._was_reread = False
                gc.collect(0)
        else:
            self._timer()

    def _take(self, check: "RunningCheck", cells: Mapping[Cell, str]) -> None:
        findings = check.change(cells)
        if findings and self._is_told:
            more = len({each.rule for each in findings}) - 1
            others = ngettext("({count} more warning)", "({count} more warnings)", more)
            self._ui.toast(f"{findings[0].named} {others}" if more else findings[0].named)

    def _show(self, check: "RunningCheck") -> None:
        grid, hard = self._grid, check.hard()
        grid.broken = {cell for each in hard for cell in _blamed(each)}
        # Soft rules give way all over a planning: only the draft's own days are worth a mark.
        grid.bent = {
            (nurse_id, day)
            for row in grid.sheet.rows
            if row.drafted
            for each in check.about(row.nurse.id)
            if not each.hard
            for nurse_id, day in each.cells
            if nurse_id == row.nurse.id and day in row.drafted
        }
        self.broken = len(hard)
        self._checked()


def _blamed(finding: "Finding") -> tuple[Cell, ...]:
    """A breach that spans more than a week is marked on its last day alone."""
    return finding.cells if len(finding.cells) <= 8 else finding.cells[-1:]
