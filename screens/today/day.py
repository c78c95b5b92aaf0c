"""Who works on one day, as a visitor may see it."""

from datetime import date, timedelta
from functools import partial
from math import ceil

from data.i18n import _, format_date
from kiosk.calendar import holidays_between
from kiosk.today.roll import Roll, roll_of
from screens.page import Page
from screens.today.panel import CrewPanel
from screens.widgets import Action

_MOST_PANELS = 3


def day_words(day: date) -> str:
    words = format_date(day, "EEEE d MMMM")
    return words[:1].upper() + words[1:]


class TodayDay(Page):
    def setup(self, day: date | None = None) -> None:
        self.day = day or self.ward.today
        self.set_actions(
            Action(_("Day before"), partial(self._turn, -1), icon="chevron_left", icon_only=True),
            Action(_("Day after"), partial(self._turn, 1), icon="chevron_right", icon_only=True),
        )

    def _turn(self, days: int) -> None:
        self.day += timedelta(days)
        self.refresh()

    def refresh(self) -> None:
        day, roll = self.day, roll_of(self.ward, self.day)
        holiday = holidays_between(self.ward.settings_on(day), day, day).get(day)
        saved = _("As saved, without the draft") if self.session.is_supervisor else ""
        self.title, self.subtitle = day_words(day), " · ".join(filter(None, (holiday, saved)))
        each = ceil(len(roll.crews) / _MOST_PANELS) or 1
        parts = [Roll(roll.crews[at : at + each]) for at in range(0, len(roll.crews), each)]
        self.ids.panels.clear_widgets()
        for part in parts or [roll]:
            self.ids.panels.add_widget(CrewPanel(part, largest=36))
