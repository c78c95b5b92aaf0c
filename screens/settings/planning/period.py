"""The length of a period, with the dates that the open plannings would have."""

from typing import Any

from data.commands import command_tree
from data.i18n import _, format_span
from kiosk.settings.period_length import (
    ONLY_NEW_PLANNINGS,
    earliest_cut,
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

    def stored(self) -> Values:
        weeks = self.ward.settings.period_weeks
        settled = all(period.length == 7 * weeks for period in self.ward.plannings)
        first = earliest_cut(self.ward) if settled else ONLY_NEW_PLANNINGS
        return {"period_weeks": weeks, "from_planning": first}

    def store(self, values: Values) -> None:
        set_period_length(self.session, values["period_weeks"], values["from_planning"])

    def adapt(self, *_changed: Any) -> None:
        values = self.values()
        after = plannings_after(self.ward, values["period_weeks"], values["from_planning"])
        rows = [
            (
                name,
                format_span(old.start, old.last),
                _("Unchanged")
                if new == old
                else Text(format_span(new.start, new.last), style="strong"),
            )
            for name, old, new in zip(self._names.values(), self.ward.plannings, after, strict=True)
        ]
        headings = [Heading(_("Planning")), Heading(_("Now"), 2), Heading(_("After saving"), 2)]
        self.ids.dates.show_rows(headings, rows)
