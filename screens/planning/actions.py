"""What each action named in the command tree does."""

from collections.abc import Callable
from functools import partial
from inspect import signature
from typing import Any

from data.commands import Command, command_tree
from data.i18n import _
from screens.context import Context
from screens.grid import Grid
from screens.planning import help_dialogs
from screens.planning.editor import Editor
from screens.shell import leaving
from screens.shell.navigation import page_class
from screens.widgets import Action, choose


class Actions:
    """A `subject` is the `nurse_id` and perhaps the `day` that a command was called on."""

    def __init__(
        self, ui: Context, grid: Grid, editor: Editor, show_planning: Callable[[int], None]
    ) -> None:
        self.ui, self._grid, self._editor = ui, grid, editor
        self._show_planning = show_planning
        self.role = ui.session.actor.role
        self.reload()

    def reload(self) -> None:
        """Read the command tree again: the ward's codes and labels may have changed."""
        self.commands = command_tree(self.ui.session.ward.settings)

    def placed(self, place: str) -> list[Command]:
        return self.commands.placed(place, self.role)

    def handler(self, command: Command, **subject: Any) -> Callable[[], None]:
        return partial(self.run, command, **subject)

    def button(self, command: Command, **look: Any) -> Action:
        look |= {"icon": command.icon, "colour": command.colour}
        return Action(str(command.label), self.handler(command), **look)

    def run(self, command: Command, **subject: Any) -> None:
        ui, editor = self.ui, self._editor
        editor.write()
        verb, _space, argument = command.action.partition(" ")
        actions: dict[str, Callable[[], object]] = {
            "open": lambda: self.open(argument, **subject),
            "show": lambda: self._show_planning(int(argument)),
            "record": lambda: self._record(subject.get("nurse_id")),
            "paint": lambda: editor.take(command.action),
            "brush": lambda: editor.take(command.action),
            "pin-cell": lambda: editor.pin(
                [(subject["nurse_id"], subject["day"])] if subject else []
            ),
            "slips": self._print_slips,
            "undo": editor.undo,
            "redo": editor.redo,
            "save": editor.save,
            "discard": editor.discard,
            "legend": lambda: help_dialogs.legend(self._grid.sheet, ui.session.is_supervisor),
            "display": lambda: help_dialogs.display_choices(ui),
            "full-screen": lambda: leaving.toggle_full_screen(ui),
            "quit": lambda: leaving.quit_kiosk(ui),
        }
        actions[verb]()

    def open(self, screen: str, **subject: Any) -> None:
        """A screen gets the planning and the subject, as far as its `setup` names them."""
        named = signature(page_class(screen).setup).parameters
        period = self._grid.sheet.period
        offered = {"planning": self.ui.session.ward.number_of(period), "period": period, **subject}
        self.ui.open(screen, **{key: each for key, each in offered.items() if key in named})

    def _print_slips(self) -> None:
        from screens.staff.slips import print_slips

        print_slips(self.ui.page)

    def _record(self, nurse_id: str | None) -> None:
        nurses = [row.nurse for row in self._grid.sheet.rows]
        if nurse_id:
            self.open("staff.record", nurse_id=nurse_id)
        elif nurses:
            choose(_("Whose record?"), [(n.id, n.name, n.initials) for n in nurses], self._record)
        else:
            self.open("staff.nurses")
