"""The supervisor's hand on the planning: painting, pinning, undoing, saving."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from kivy.clock import Clock

from data.i18n import _, ngettext
from kiosk.notice import is_late
from kiosk.planning import drafts
from kiosk.planning.drafts import Cell
from kiosk.planning.sheet import redrafted
from screens.planning import menus
from screens.widgets import confirm

if TYPE_CHECKING:
    from screens.planning.home import PlanningHome

DETAILS, PIN = "brush", "brush pin"


class Editor:
    def __init__(self, board: "PlanningHome") -> None:
        self._board = board
        self.tool = DETAILS
        """The action of the palette button in hand."""
        self._wet: dict[Cell, str] = {}  # shown, and written at the start of the next frame
        self._write_soon = Clock.create_trigger(self.write)

    def take(self, tool: str) -> None:
        """Tapping the button in hand puts it down."""
        grid = self._board.grid
        self.tool = DETAILS if tool == self.tool else tool
        grid.brush = self.tool.removeprefix("paint ") if self.tool.startswith("paint ") else None
        grid.swept = None if self.tool == DETAILS else self.apply
        if self._board.palette:
            self._board.palette.show_choice()

    def tap(self, cell: Cell) -> None:
        grid = self._board.grid
        grid.highlighted, grid.cursor = (), grid.cursor and cell
        if self.tool == DETAILS:
            menus.cell_menu(self._board, cell)
        else:
            self.apply([cell])

    def apply(self, cells: Sequence[Cell]) -> None:
        if self.tool == PIN:
            self.pin(cells)
        else:
            self.paint(cells, self._board.grid.brush)

    def paint(self, cells: Sequence[Cell], code: str) -> None:
        from kiosk.rights.earned import check_rights

        self.write()
        board = self._board
        painted = {cell: code for cell in cells if board.grid.sheet.code_at(cell) != code}
        if missing := check_rights(board.session, painted):
            board.ui.beep()
            name = board.ward.nurse(missing[0].nurse_id).name
            reasons = "\n".join(each.reason for each in missing)
            insist = partial(self._show, painted)
            confirm(_("{name} has no right to this", name=name), reasons, _("Paint anyway"), insist)
        elif painted:
            self._show(painted)

    def _show(self, painted: dict[Cell, str]) -> None:
        board = self._board
        board.ui.hide_toast()  # its words, and any Undo on it, are about an earlier change
        board.grid.highlighted = ()
        board.grid.sheet = redrafted(board.session, board.grid.sheet, painted)
        self._wet = painted
        self._write_soon()

    def write(self, *_args: Any) -> None:
        """If the disk refuses, the cells go back to what it holds."""
        board, painted, self._wet = self._board, self._wet, {}
        if not painted:
            return
        try:
            drafts.paint(board.session, board.grid.sheet.period, painted)
        except BaseException:
            board.show_days()
            raise
        board.update_status()
        board.rules.check_soon(painted)

    def pin(self, cells: Sequence[Cell]) -> None:
        """Pins them, or unpins them if the first is pinned."""
        if cells:
            board, (nurse_id, day) = self._board, cells[0]
            pinned = day in board.grid.sheet.row_of(nurse_id).pinned
            board.ui.hide_toast()
            drafts.pin(board.session, board.period, cells, pinned=not pinned)
            board.show_days()

    def undo(self) -> None:
        what = self._board.session.undo(drafts.draft_topic(self._board.period))
        self._changed(_("Undone: {what}", what=what))

    def redo(self) -> None:
        what = self._board.session.redo(drafts.draft_topic(self._board.period))
        self._changed(_("Redone: {what}", what=what))

    def save(self) -> None:
        board = self._board
        late = self._count_late()
        if board.grid.sheet.has_draft:
            drafts.save(board.session, board.period)
        hurried = ngettext(
            "Saved. {count} change is at short notice: tell the nurse.",
            "Saved. {count} changes are at short notice: tell the nurses.",
            late,
        )
        self._changed(hurried if late else _("The planning is saved."))

    def _count_late(self) -> int:
        ward = self._board.ward
        return sum(
            is_late(
                ward, row.nurse.id, day, ward.days(row.nurse, day, day).get(day), row.codes[day]
            )
            for row in self._board.grid.sheet.rows
            for day in row.drafted & row.codes.keys()
        )

    def discard(self) -> None:
        def discard() -> None:
            drafts.discard(self._board.session, self._board.period)
            self._changed(_("The draft is discarded."))

        question = _("The planning goes back to how it was last saved.")
        confirm(_("Discard the draft?"), question, _("Discard the draft"), discard, danger=True)

    def _changed(self, message: str) -> None:
        self._board.grid.highlighted = ()
        self._board.show_days()
        self._board.rules.check_soon()
        self._board.ui.toast(message)
