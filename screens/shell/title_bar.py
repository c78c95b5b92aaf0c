"""The bar at the top of a page, and the foot that takes its actions when it is full."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from kivy.clock import Clock
from kivy.metrics import dp

from data.i18n import _
from data.records.access import Role
from screens.theme import theme
from screens.widgets import Action, Column, Flow, Row, Text

if TYPE_CHECKING:
    from screens.context import Context

_LEAST_TITLE = 240


class TitleBar:
    def __init__(self, ui: "Context", go_back: Callable[[], None]) -> None:
        self.row = Row(fill="surface", radius=0, padding=(theme.gap, dp(6)), spacing=dp(8))
        self.row.least_height = theme.touch + dp(12)
        self.foot = Column(fill="surface", radius=0)
        self.title = Text(style="title", wrap=False)
        self.subtitle = Text(style="small", tone="muted", wrap=False)
        self._actions: tuple[Action, ...] = ()
        self._slot = Row(size_hint_x=None, width=0, spacing=dp(8))
        self._overflow = Flow(align="right", spacing=dp(8))
        self.foot.add_widget(self._overflow)
        if ui.can_go_back:
            back = Action(_("Back"), go_back, icon="arrow_left", icon_only=True, kind="plain")
            self.row.add_widget(back)
        self.row.add_widget(Column(self.title, self.subtitle, spacing=0, padding=(dp(8), 0)))
        self.row.add_widget(self._slot)
        if ui.has_ward and ui.session.actor.role is not Role.VISITOR:
            self.row.add_widget(Action(_("Sign out"), ui.sign_out, icon="logout", kind="quiet"))
        self._place_soon = Clock.create_trigger(self._place_actions, -1)
        self.row.fbind("width", self._place_soon)
        for text in (self.title, self.subtitle):
            text.fbind("text", self._place_soon)

    def set_actions(self, actions: tuple[Action, ...]) -> None:
        self._actions = actions
        for action in actions:
            action.fbind("width", self._place_soon)
        self._place_soon()

    def _place_actions(self, *_args: Any) -> None:
        fixed = (each for each in self.row.children if isinstance(each, Action))
        room = self.row.width - sum(each.width + dp(8) for each in fixed) - 3 * theme.gap - dp(8)
        needed = sum(each.width + dp(8) for each in self._actions)
        titles = max(dp(_LEAST_TITLE), self.title.natural_width, self.subtitle.natural_width)
        at_foot = bool(self._actions) and needed + titles > room
        self._slot.clear_widgets()
        self._overflow.clear_widgets()
        (self._overflow if at_foot else self._slot).show(*self._actions)
        self._slot.width = 0 if at_foot else needed
        self.foot.padding = (theme.margin, dp(8)) if at_foot else 0
        self.subtitle.wrap = self.subtitle.natural_width > room
