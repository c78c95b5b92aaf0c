"""The resting screen: a clock, and who is on now, next and tomorrow."""

from datetime import date, timedelta
from functools import cache, partial
from typing import Any

from kivy.metrics import dp
from kivy.uix.boxlayout import BoxLayout
from kivy.uix.widget import Widget

from data.i18n import _, format_date
from kiosk.today.glance import Glance, glance
from kiosk.today.roll import Roll, roll_of
from screens.page import Page
from screens.planning.demo import other_demo
from screens.theme import board_style, theme
from screens.today.day import day_words
from screens.today.panel import CrewPanel
from screens.widgets import Action, Column, EmptyState, Row, Spacer, Text
from screens.widgets.touch import CLAIMED, travel

_SWIPE = 80  # dp
_WEIGHTS = 2, 1.4, 1  # Of a name that is on now, next and tomorrow.
_LEAST_SHARES = 0.38, 0.27, 0.27


def _shares(seen: Glance) -> list[float]:
    """Of the screen, by how much each panel has to say. A heading takes three names' room."""
    needs = [
        weight * sum(len(crew.people) + 3 * (1 + len(crew.shortages)) for crew in roll.crews)
        for weight, roll in zip(_WEIGHTS, seen, strict=True)
    ]
    shares = (need / (sum(needs) or 1) for need in needs)
    return list(map(max, shares, _LEAST_SHARES))


class TodayBoard(Page):
    shown: Glance | None = None

    def setup(self) -> None:
        self.body.padding = theme.gap
        self._clock = Text(style="small clock" if theme.compact else "clock", fit=True)
        self._date = Text(style=board_style(26 if theme.narrow else 36), shrink=True)
        name = Text(self.ward.settings.name, tone="muted", wrap=False)
        sign_in = partial(self.ui.open, "planning.sign_in")
        buttons = (
            Action(_("Planning"), self.ui.home, icon="calendar_month", height=dp(56)),
            Action(_("Sign in"), sign_in, icon="login", kind="primary", height=dp(56)),
        )
        day = Column(self._date, name, spacing=0, padding=(dp(12), 0))
        self.title_bar.row.padding = theme.margin, 0
        self.title_bar.row.show(self._clock, day, *(() if theme.portrait else buttons))
        demo = [other_demo(self.ui)] if self.ui.launch.demo else []
        if demo or theme.portrait:
            self.add_widget(Row(*demo, Spacer(), *(buttons if theme.portrait else ())))
        self.every(1, self._follow_clock)

    def refresh(self) -> None:
        # Nobody changes the ward while this screen is in front.
        self._roll_of = cache(partial(roll_of, self.ward))
        self._minute: object = None
        self._follow_clock()

    def _follow_clock(self) -> None:
        now = self.ward.clock.now().replace(second=0, microsecond=0)
        if now == self._minute:
            return
        self._minute, today = now, now.date()
        self._clock.text, words = f"{now:%H:%M}", day_words(today)
        seen = glance(self._roll_of, now)
        if (seen, words) != (self.shown, self._date.text):
            self.shown, self._date.text = seen, words
            self.ids.panels.show(*self._panels(seen, today))

    def _panels(self, seen: Glance, today: date) -> list[Widget]:
        if not any(roll.crews for roll in (*seen, self._roll_of(today))):
            detail = _("Who is at work shows here once the planning is filled and saved.")
            calm = EmptyState(
                _("Nothing is planned for today"), detail=detail, icon="calendar_blank"
            )
            return [Spacer(size_hint_y=1), calm, Spacer(size_hint_y=1.4)]
        tomorrow = today + timedelta(1)
        next_day = max([today, *(crew.day for crew in seen.next.crews)])
        detail = _("Tomorrow") if next_day > today else ""
        now = self._panel(seen.now, _("On now"), "", today, outline="accent", outline_width=2)
        after = self._panel(seen.next, _("Coming next"), detail, next_day)
        last = self._panel(seen.tomorrow, _("Tomorrow"), format_date(tomorrow, "EEEE d"), tomorrow)
        box = BoxLayout(
            spacing=theme.gap, orientation="vertical" if theme.portrait else "horizontal"
        )
        for panel, share in zip((now, after, last), _shares(seen), strict=True):
            panel.size_hint = (1, share) if theme.portrait else (share, 1)
            box.add_widget(panel)
        return [box]

    def _panel(self, roll: Roll, title: str, detail: str, day: date, **look: Any) -> CrewPanel:
        return CrewPanel(roll, title, detail, partial(self.ui.open, "today.day", day=day), **look)

    def key_pressed(self, key: str, modifiers: list[str]) -> bool:
        if key in ("left", "right", "enter"):
            self.ui.home()
        return key in ("left", "right", "enter")

    def on_touch_down(self, touch: Any) -> bool:
        super().on_touch_down(touch)
        touch.grab(self)
        return True

    def on_touch_up(self, touch: Any) -> bool:
        if touch.grab_current is not self:
            return False
        touch.ungrab(self)
        across, up = travel(touch)
        if abs(across) > max(dp(_SWIPE), abs(up)) and self.parent and not touch.ud.get(CLAIMED):
            self.ui.home()
        return True
