"""The planning's title bar: the ward, the three plannings, the menu, and who is signed in."""

from functools import partial
from typing import TYPE_CHECKING

from kivy.metrics import dp

from data.commands import Command
from data.i18n import _
from data.records.access import Role
from screens.planning import menus
from screens.theme import theme
from screens.widgets import Action, Column, Segments, Text

if TYPE_CHECKING:
    from screens.planning.home import PlanningHome


class TopBar:
    def __init__(self, board: "PlanningHome") -> None:
        self._board = board
        self._drafts: dict[int, bool] = {}
        self._ward = Text(style="small", tone="muted", wrap=False)
        self._span = Text(style="heading", wrap=False)
        self._title = Column(self._span, self._ward, spacing=0, padding=(dp(4), 0))
        self._tabs = Segments(fit=True, changed=board.look_at, pos_hint={"center_y": 0.5})

    def rebuild(self) -> None:
        board = self._board
        ui, narrow = board.ui, theme.narrow
        self._ward.text = board.ward.settings.name
        self._span.style = "strong" if narrow else "heading"
        self._drafts = {}
        buttons = [self._bar_button(each, narrow) for each in board.actions.placed("bar")]
        menu = Action(_("Menu"), partial(menus.main_menu, board), icon="menu", kind="plain")
        menu.icon_only = theme.portrait
        if board.role is Role.VISITOR:
            sign_in = partial(ui.open, "planning.sign_in")
            door = Action(_("Sign in"), sign_in, icon="login", kind="primary")
        else:
            door = Action(_("Sign out"), ui.sign_out, icon="logout", kind="quiet")
            door.icon_only = theme.portrait
        board.title_bar.row.show(self._title, self._tabs, *buttons, menu, door)

    def _bar_button(self, command: Command, narrow: bool) -> Action:
        button = self._board.actions.button(command, kind="plain", icon_only=narrow)
        if command.action == "open negotiation.inbox":
            from kiosk.negotiation.inbox import waiting_count

            if count := waiting_count(self._board.session):
                button.text = str(count) if narrow else f"{button.text} · {count}"
                button.kind, button.icon_only = "selected", False
        return button

    def update(self, span: str) -> None:
        board = self._board
        self._span.text = span
        options = []
        for command in board.actions.placed("tabs"):
            number = int(command.action.split()[-1])
            if number == board.number or number not in self._drafts:
                self._drafts[number] = board.has_draft(number)
            icon = "pencil_circle" if self._drafts[number] else ""
            options.append((number, str(command.label), icon, command.colour))
        if options != self._tabs.options:
            self._tabs.options = options
        self._tabs.value = board.number
