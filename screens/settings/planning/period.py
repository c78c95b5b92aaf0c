"""Months or weeks, with the dates that the open plannings would have."""

from datetime import timedelta
from typing import Any

from msgspec.structs import replace

from data.commands import command_tree
from data.i18n import _, format_date, format_span, ngettext
from data.records.periods import Period
from data.records.settings import Settings
from kiosk.settings.period_length import (
    ONLY_NEW_PLANNINGS,
    earliest_cut,
    next_opening,
    plannings_after,
    set_period_length,
)
from screens.settings.pages import FormPage, Values
from screens.widgets import Heading, Text


class PeriodSettings(FormPage):
    def setup(self) -> None:
        super().setup()
        tabs = {each.action: str(each.label) for each in command_tree(self.ward.settings).walk()}
        self._names = {number: tabs.get(f"show {number}", str(number)) for number in (1, 2, 3)}
        names = self._names | {ONLY_NEW_PLANNINGS: _("New plannings only")}
        self.ids.first.options = [
            each for each in names.items() if each[0] >= earliest_cut(self.ward)
        ]
        self._week_fields = self.ids.weeks.children[::-1]

    def stored(self) -> Values:
        ward, settings = self.ward, self.ward.settings
        opens_on = settings.week_starts if settings.monthly else next_opening(ward).weekday()
        # Saving the page as it opens must move no date.
        harmless = (
            number
            for number in range(earliest_cut(ward), ONLY_NEW_PLANNINGS + 1)
            if plannings_after(ward, settings, number, opens_on) == ward.plannings
        )
        return {
            "monthly": settings.monthly,
            "period_weeks": settings.period_weeks,
            "opens_on": opens_on,
            "week_starts": settings.week_starts,
            "from_planning": next(harmless),
        }

    def store(self, values: Values) -> None:
        set_period_length(
            self.session,
            values["period_weeks"],
            values["from_planning"],
            monthly=values["monthly"],
            opens_on=self.ids.form.values().get("opens_on"),
            week_starts=values["week_starts"],
        )

    def adapt(self, *_changed: Any) -> None:
        self._show_fields(self.values())
        ward, values = self.ward, self.values()
        new = replace(ward.settings, monthly=values["monthly"], period_weeks=values["period_weeks"])
        after = plannings_after(ward, new, values["from_planning"], values["opens_on"])
        periods = zip(
            _with_next(ward.settings, ward.plannings), _with_next(new, after), strict=True
        )
        rows = [
            (name, format_span(old.start, old.last), _("Unchanged") if old == cut else _dates(cut))
            for name, (old, cut) in zip([*self._names.values(), _("Then")], periods, strict=True)
        ]
        headings = [Heading(_("Planning")), Heading(_("Now"), 2), Heading(_("After saving"), 3)]
        self.ids.dates.show_rows(headings, rows)

    def _show_fields(self, values: Values) -> None:
        """Only an open planning can make the transition to another weekday."""
        hidden = {"period_weeks", "opens_on"} if values["monthly"] else set()
        if values["from_planning"] == ONLY_NEW_PLANNINGS:
            hidden.add("opens_on")
        shown = [field for field in self._week_fields if field.name not in hidden]
        if shown != self.ids.weeks.children[::-1]:
            self.ids.weeks.show(*shown)


def _with_next(settings: Settings, plannings: list[Period]) -> list[Period]:
    return [*plannings, settings.period_from(plannings[-1].last + timedelta(1))]


def _dates(period: Period) -> Text:
    span = f"{format_date(period.start, 'EEE')} {format_span(period.start, period.last)}"
    days = ngettext("{count} day", "{count} days", period.length)
    return Text(f"{span} ({days})", style="strong")
