"""A real keyboard on the planning: arrows move a cursor, and a code's key paints and steps on."""

from collections.abc import Callable
from datetime import date

from kiosk.planning.drafts import Cell
from screens.grid import Grid
from screens.planning.actions import Actions
from screens.planning.editor import Editor

_FAR = 10_000
# key: (rows down, days on)
_MOVES = {
    "left": (0, -1),
    "right": (0, 1),
    "up": (-1, 0),
    "down": (1, 0),
    "pageup": (-10, 0),
    "pagedown": (10, 0),
    "home": (0, -_FAR),
    "end": (0, _FAR),
}


class Keys:
    """`open_menu` opens the menu of a cell; it is None for those who may not edit."""

    def __init__(
        self,
        grid: Grid,
        actions: Actions,
        editor: Editor,
        today: Callable[[], date],
        open_menu: Callable[[Cell], None] | None,
    ) -> None:
        self._grid, self._actions, self._editor = grid, actions, editor
        self._today, self._open_menu = today, open_menu

    def press(self, key: str, modifiers: list[str]) -> bool:
        """True if the key was used."""
        grid = self._grid
        if grid.cursor and grid.cursor[0] not in grid.view.row_numbers:
            grid.cursor = None
        if key in _MOVES:
            self._move(*_MOVES[key])
        elif key == "escape":
            grid.cursor, grid.highlighted = None, ()
        elif key == "enter" and grid.cursor and self._open_menu:
            self._open_menu(grid.cursor)
        else:
            return self._run_command(f"ctrl+{key}" if "ctrl" in modifiers else key)
        return True

    def _run_command(self, key: str) -> bool:
        actions, cursor = self._actions, self._grid.cursor
        keyed = [each for each in actions.commands.walk() if key and each.key == key]
        command = next((each for each in reversed(keyed) if each.is_for(actions.role)), None)
        if command is None:
            return False
        if command.code and cursor:
            self._editor.paint([cursor], command.code.id)
            self._move(0, 1)
        else:
            actions.run(command, **({"nurse_id": cursor[0], "day": cursor[1]} if cursor else {}))
        return True

    def _move(self, down: int, on: int) -> None:
        grid, today = self._grid, self._today()
        rows, days, view = grid.sheet.rows, grid.sheet.days, grid.view
        if not rows:
            return
        if grid.cursor and grid.cursor[1] in days:
            row = view.row_numbers[grid.cursor[0]] + down
            column = view.column_of(grid.cursor[1]) + on
        else:
            row = view.visible_rows().start
            column = view.column_of(today) if today in days else 0
        row, column = min(max(row, 0), len(rows) - 1), min(max(column, 0), len(days) - 1)
        grid.cursor = rows[row].nurse.id, days[column]
        grid.scroll_to(*grid.cursor)
