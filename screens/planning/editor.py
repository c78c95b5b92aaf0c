"""The supervisor's edits: painting, pinning, undoing, saving."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from kivy.clock import Clock

from data.i18n import N_, _, ngettext
from data.records.history import LogMessage, Step
from data.records.periods import Period
from kiosk.notice import is_late
from kiosk.planning import drafts
from kiosk.planning.drafts import Cell
from kiosk.planning.sheet import redrafted
from kiosk.planning.step_words import with_names
from kiosk.undo import cells_of
from screens.context import Context
from screens.grid import Grid
from screens.planning.rule_watch import RuleWatch
from screens.widgets import Dialog, confirm

DETAILS, PIN = "brush", "brush pin"


class Editor:
    """Edits the draft that the grid shows.

    It calls `reload` when the sheet must be read again, `written` once painted cells are on disk,
    and `tool_changed` when another palette button is chosen.
    """

    def __init__(
        self,
        ui: Context,
        grid: Grid,
        rules: RuleWatch,
        reload: Callable[[], None],
        written: Callable[[], None],
        tool_changed: Callable[[str], None],
    ) -> None:
        self._ui, self._grid, self._rules = ui, grid, rules
        self._reload, self._written, self._tool_changed = reload, written, tool_changed
        self.tool = DETAILS
        """The action of the chosen palette button."""
        self._unwritten: dict[Cell, str] = {}  # shown, and written at the start of the next frame
        self._write_soon = Clock.create_trigger(self.write)

    @property
    def _period(self) -> Period:
        period: Period = self._grid.sheet.period
        return period

    def take(self, tool: str) -> None:
        """Choose a palette button. Choosing it again goes back to Details."""
        grid = self._grid
        self.tool = DETAILS if tool == self.tool else tool
        grid.brush = self.tool.removeprefix("paint ") if self.tool.startswith("paint ") else None
        grid.swept = None if self.tool == DETAILS else self.apply
        self._tool_changed(self.tool)

    def apply(self, cells: Sequence[Cell]) -> None:
        if self.tool == PIN:
            self.pin(cells)
        else:
            self.paint(cells, self._grid.brush)

    def paint(self, cells: Sequence[Cell], code: str) -> None:
        from kiosk.rights.earned import check_rights

        self.write()
        painted = {cell: code for cell in cells if self._grid.sheet.code_at(cell) != code}
        if missing := check_rights(self._ui.session, painted):
            self._ui.beep()
            name = self._ui.session.ward.nurse(missing[0].nurse_id).name
            reasons = "\n".join(each.reason for each in missing)
            insist = partial(self._show, painted)
            confirm(_("{name} has no right to this", name=name), reasons, _("Paint anyway"), insist)
        elif painted:
            self._show(painted)

    def _show(self, painted: dict[Cell, str]) -> None:
        self._ui.hide_toast()  # its words, and any Undo on it, are about an earlier change
        self._grid.highlighted = ()
        self._grid.sheet = redrafted(self._ui.session, self._grid.sheet, painted)
        (nurse_id, _day), code = next(iter(painted.items()))
        self._grid.show_totals_of(nurse_id, code)
        self._rules.hold()
        self._unwritten = painted
        self._write_soon()

    def write(self, *_args: Any) -> None:
        """If the disk refuses, the cells go back to what it holds."""
        painted, self._unwritten = self._unwritten, {}
        if not painted:
            return
        try:
            drafts.paint(self._ui.session, self._period, painted)
        except BaseException:
            self._reload()
            self._rules.check_soon()
            raise
        self._grid.recount()
        self._written()
        self._rules.check_soon(by_hand=True)

    def pin(self, cells: Sequence[Cell]) -> None:
        """Pins them, or unpins them if the first is pinned."""
        if cells:
            nurse_id, day = cells[0]
            pinned = day in self._grid.sheet.row_of(nurse_id).pinned
            self._ui.hide_toast()
            drafts.pin(self._ui.session, self._period, cells, pinned=not pinned)
            self._reload()

    def undo(self) -> None:
        session, question = self._ui.session, _("Undo an earlier change?")
        self._turn(session.last_done(), session.undo_last, N_("Undone: {what}"), question)

    def redo(self) -> None:
        session, question = self._ui.session, _("Redo an earlier change?")
        self._turn(session.last_undone(), session.redo_last, N_("Redone: {what}"), question)

    def _turn(self, step: Step | None, turn: Callable[[], LogMessage], done: str, ask: str) -> None:
        """It asks first for what was saved before this sign-in, which she may not have in mind."""
        ui, draft = self._ui, drafts.draft_topic(self._period)

        def turn_and_show() -> None:
            message = _(done, what=with_names(ui.session.ward, turn()))
            if step and step.topic != draft:
                ui.refresh()
                if (cells := cells_of(step)) and not any(day in self._period for _n, day in cells):
                    ui.page.look_at(cells=cells)
            self._changed(message)

        if step and not (step.final or step.topic == draft or ui.session.has_made(step)):
            dialog = Dialog(ask, with_names(ui.session.ward, step.what))
            dialog.add_action(_("Leave it"))
            dialog.add_action(_("Confirm"), turn_and_show, kind="primary")
            dialog.open()
        else:
            turn_and_show()

    def save(self) -> None:
        late = self._count_late()
        if self._grid.sheet.has_draft:
            drafts.save(self._ui.session, self._period)
        hurried = ngettext(
            "Saved. {count} change is at short notice: tell the nurse.",
            "Saved. {count} changes are at short notice: tell the nurses.",
            late,
        )
        self._changed(hurried if late else _("The planning is saved."))

    def _count_late(self) -> int:
        ward = self._ui.session.ward
        return sum(
            is_late(
                ward, row.nurse.id, day, ward.days(row.nurse, day, day).get(day), row.codes[day]
            )
            for row in self._grid.sheet.rows
            for day in row.drafted & row.codes.keys()
        )

    def discard(self) -> None:
        def discard() -> None:
            drafts.discard(self._ui.session, self._period)
            self._changed(_("The draft is discarded."))

        question = _("The planning goes back to how it was last saved.")
        confirm(_("Discard the draft?"), question, _("Discard the draft"), discard, danger=True)

    def _changed(self, message: str) -> None:
        self._grid.highlighted = ()
        self._reload()
        self._rules.check_soon()
        self._ui.toast(message)
