"""The planning's title bar: the ward, the three plannings, the menu, and who is signed in."""

from collections.abc import Callable
from functools import partial

from kivy.metrics import dp

from data.commands import Command
from data.i18n import _
from data.records.access import Role
from kiosk.planning.drafts import drafted
from kiosk.planning.sheet import Sheet
from screens.context import Context
from screens.planning import menus
from screens.planning.actions import Actions
from screens.theme import theme
from screens.widgets import Action, Column, Row, Segments, Text


class TopBar:
    """Fills `row`. A tab calls `show_planning` with its number."""

    def __init__(
        self, ui: Context, row: Row, actions: Actions, show_planning: Callable[[int], None]
    ) -> None:
        self._ui, self._row, self._actions = ui, row, actions
        self._drafts: dict[int, bool] = {}
        self._ward = Text(style="small", tone="muted", wrap=False)
        self._span = Text(style="heading", wrap=False)
        self._title = Column(self._span, self._ward, spacing=0, padding=(dp(4), 0))
        self._tabs = Segments(fit=True, changed=show_planning, pos_hint={"center_y": 0.5})

    def rebuild(self) -> None:
        ui, narrow = self._ui, theme.narrow
        self._ward.text = ui.session.ward.settings.name
        self._span.style = "strong" if narrow else "heading"
        self._drafts = {}
        buttons = [self._bar_button(each, narrow) for each in self._actions.placed("bar")]
        menu = Action(
            _("Menu"),
            partial(menus.main_menu, ui.session, self._actions),
            icon="menu",
            kind="plain",
        )
        menu.icon_only = theme.portrait
        if self._actions.role is Role.VISITOR:
            sign_in = partial(ui.open, "planning.sign_in")
            sign_in_or_out = Action(_("Sign in"), sign_in, icon="login", kind="primary")
        else:
            sign_in_or_out = Action(_("Sign out"), ui.sign_out, icon="logout", kind="quiet")
            sign_in_or_out.icon_only = theme.portrait
        self._row.show(self._title, self._tabs, *buttons, menu, sign_in_or_out)

    def _bar_button(self, command: Command, narrow: bool) -> Action:
        button = self._actions.button(command, kind="plain", icon_only=narrow)
        if command.action == "open negotiation.inbox":
            from kiosk.negotiation.inbox import waiting_count

            if count := waiting_count(self._ui.session):
                button.text = str(count) if narrow else f"{button.text} · {count}"
                button.kind, button.icon_only = "selected", False
        return button

    def update(self, sheet: Sheet, shown: int) -> None:
        """`shown` is the number of the planning that `sheet` holds."""
        self._span.text = sheet.title
        options = []
        for command in self._actions.placed("tabs"):
            number = int(command.action.split()[-1])
            if number == shown:
                self._drafts[number] = sheet.has_draft
            elif number not in self._drafts:
                self._drafts[number] = self._has_draft(number)
            icon = "pencil_circle" if self._drafts[number] else ""
            options.append((number, str(command.label), icon, command.colour))
        if options != self._tabs.options:
            self._tabs.options = options
        self._tabs.value = shown

    def _has_draft(self, number: int) -> bool:
        session = self._ui.session
        return session.is_supervisor and bool(drafted(session.ward, session.ward.planning(number)))
