"""A real keyboard on the planning: arrows move a cursor, and a code's key paints and steps on."""

from typing import TYPE_CHECKING

from screens.grid import Grid
from screens.planning import menus

if TYPE_CHECKING:
    from screens.planning.home import PlanningHome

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


def press_key(board: "PlanningHome", key: str, modifiers: list[str]) -> bool:
    grid = board.grid
    if grid.cursor and grid.cursor[0] not in grid.view.row_numbers:
        grid.cursor = None
    if key in _MOVES:
        _move(board, *_MOVES[key])
    elif key == "escape":
        grid.cursor, grid.highlighted = None, ()
    elif key == "enter" and grid.cursor and board.session.is_supervisor:
        menus.cell_menu(board, grid.cursor)
    else:
        return _run_command(board, f"ctrl+{key}" if "ctrl" in modifiers else key)
    return True


def _run_command(board: "PlanningHome", key: str) -> bool:
    keyed = [each for each in board.commands.walk() if key and each.key == key]
    command = next((each for each in reversed(keyed) if each.is_for(board.role)), None)
    cursor = board.grid.cursor
    if command is None:
        return False
    if command.code and cursor:
        board.editor.paint([cursor], command.code.id)
        _move(board, 0, 1)
    else:
        board.actions.run(command, **({"nurse_id": cursor[0], "day": cursor[1]} if cursor else {}))
    return True


def _move(board: "PlanningHome", down: int, on: int) -> None:
    grid: Grid = board.grid
    rows, days, view = grid.sheet.rows, grid.sheet.days, grid.view
    if not rows:
        return
    if grid.cursor and grid.cursor[1] in days:
        row = view.row_numbers[grid.cursor[0]] + down
        column = view.column_of(grid.cursor[1]) + on
    else:
        row = view.visible_rows().start
        column = view.column_of(board.ward.today) if board.ward.today in days else 0
    row, column = min(max(row, 0), len(rows) - 1), min(max(column, 0), len(days) - 1)
    grid.cursor = rows[row].nurse.id, days[column]
    grid.scroll_to(*grid.cursor)
