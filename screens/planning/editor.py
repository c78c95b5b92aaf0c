"""The supervisor's hand on the planning: painting, pinning, undoing, saving."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from kivy.clock import Clock

from data.i18n import _
from kiosk.planning import drafts
from kiosk.planning.drafts import Cell
from screens.planning import menus
from screens.widgets import confirm

if TYPE_CHECKING:
    from screens.planning.board import PlanningBoard

DETAILS, PIN = "brush", "brush pin"


class Editor:
    def __init__(self, board: "PlanningBoard") -> None:
        self._board = board
        self.tool = DETAILS
        """The action of the palette button in hand."""
        self.broken: int | None = None
        """How many hard rules are broken; None until they have been checked."""
        self._check = Clock.create_trigger(self._check_rules)

    def stop(self) -> None:
        self._check.cancel()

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
        board = self._board
        drafts.paint(board.session, board.period, dict.fromkeys(cells, code))
        self._changed()

    def pin(self, cells: Sequence[Cell]) -> None:
        """Pins them, or unpins them if the first is pinned."""
        if cells:
            board, (nurse_id, day) = self._board, cells[0]
            row = board.grid.sheet.rows[board.grid.view.row_numbers[nurse_id]]
            drafts.pin(board.session, board.period, cells, pinned=day not in row.pinned)
            board.show_days()

    def undo(self) -> None:
        what = self._board.session.undo(drafts.draft_topic(self._board.period))
        self._changed(_("Undone: {what}", what=what))

    def redo(self) -> None:
        what = self._board.session.redo(drafts.draft_topic(self._board.period))
        self._changed(_("Redone: {what}", what=what))

    def save(self) -> None:
        board = self._board
        if board.grid.sheet.has_draft:
            drafts.save(board.session, board.period)
        board.show_days()
        board.ui.toast(_("The planning is saved."))

    def discard(self) -> None:
        def discard() -> None:
            drafts.discard(self._board.session, self._board.period)
            self._changed(_("The draft is discarded."))

        question = _("The planning goes back to how it was last saved.")
        confirm(_("Discard the draft?"), question, _("Discard the draft"), discard, danger=True)

    def _changed(self, message: str = "") -> None:
        self._board.grid.highlighted = ()
        self._board.show_days()
        self.check_soon()
        if message:
            self._board.ui.toast(message)

    def check_soon(self) -> None:
        """A frame later, so that the painted cell shows first."""
        if self._board.session.is_supervisor:
            self._check()

    def notes_on(self, cell: Cell) -> list[tuple[str, str]]:
        return []

    def _check_rules(self, *_args: Any) -> None:
        pass
