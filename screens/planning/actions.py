"""What each action named in the command tree does."""

from collections.abc import Callable
from functools import partial
from inspect import signature
from typing import TYPE_CHECKING, Any

from data.commands import Command
from data.i18n import _
from screens.planning import help_dialogs
from screens.shell import leaving
from screens.shell.navigation import page_class
from screens.widgets import Action, choose

if TYPE_CHECKING:
    from screens.planning.home import PlanningHome


class Actions:
    """A `subject` is the `nurse_id` and perhaps the `day` that a command was called on."""

    def __init__(self, board: "PlanningHome") -> None:
        self._board = board

    def placed(self, place: str) -> list[Command]:
        return self._board.commands.placed(place, self._board.role)

    def handler(self, command: Command, **subject: Any) -> Callable[[], None]:
        return partial(self.run, command, **subject)

    def button(self, command: Command, **look: Any) -> Action:
        look |= {"icon": command.icon, "colour": command.colour}
        return Action(str(command.label), self.handler(command), **look)

    def run(self, command: Command, **subject: Any) -> None:
        board, editor = self._board, self._board.editor
        editor.write()
        verb, _space, argument = command.action.partition(" ")
        actions: dict[str, Callable[[], object]] = {
            "open": lambda: self.open(argument, **subject),
            "show": lambda: board.look_at(int(argument)),
            "record": lambda: self._record(subject.get("nurse_id")),
            "paint": lambda: editor.take(command.action),
            "brush": lambda: editor.take(command.action),
            "pin-cell": lambda: editor.pin(
                [(subject["nurse_id"], subject["day"])] if subject else []
            ),
            "undo": editor.undo,
            "redo": editor.redo,
            "save": editor.save,
            "discard": editor.discard,
            "legend": lambda: help_dialogs.legend(board),
            "display": lambda: help_dialogs.display_choices(board.ui),
            "full-screen": lambda: leaving.toggle_full_screen(board.ui),
            "quit": lambda: leaving.quit_kiosk(board.ui),
        }
        actions[verb]()

    def open(self, screen: str, **subject: Any) -> None:
        """A screen gets the planning and the subject, as far as its `setup` names them."""
        named = signature(page_class(screen).setup).parameters
        offered = {"planning": self._board.number, "period": self._board.period, **subject}
        self._board.ui.open(screen, **{key: each for key, each in offered.items() if key in named})

    def _record(self, nurse_id: str | None) -> None:
        nurses = [row.nurse for row in self._board.grid.sheet.rows]
        if nurse_id:
            self.open("staff.record", nurse_id=nurse_id)
        elif nurses:
            choose(_("Whose record?"), [(n.id, n.name, n.initials) for n in nurses], self._record)
        else:
            self.open("staff.nurses")
