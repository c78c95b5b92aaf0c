"""The dates that earn a recovery day: the ward's own, beside the whole year's."""

from datetime import date
from functools import partial

from data.i18n import N_, _, format_date, ngettext
from data.records.codes import Label
from data.records.settings import OwnHoliday, Repeat
from kiosk.calendar import holidays_between
from kiosk.settings.rights import remove_holiday, save_holiday
from screens.settings.fields import LabelField
from screens.settings.pages import SettingsPage
from screens.widgets import Action, DateField, Heading, ListRow, Segments, Text

REPEATS = {
    Repeat.ONCE: N_("Once"),
    Repeat.YEARLY: N_("Every year"),
    Repeat.EASTER: N_("Moves with Easter"),
}


class HolidaySettings(SettingsPage):
    def setup(self) -> None:
        super().setup()
        year, this_year = self.ids.year, self.ward.today.year
        year.least, year.most, year.value = this_year - 1, this_year + 10, this_year
        self.set_actions(Action(_("Add a date"), self._edit, icon="plus", kind="primary"))

    def refresh(self) -> None:
        settings, year = self.ward.settings, self.ids.year.value
        none = Text(_("None. Add a bridge day or a local holiday."), tone="muted")
        own = settings.rights.own_holidays
        to_come = (h for h in own if h.repeat is not Repeat.ONCE or h.day.year >= year)
        self.ids.own.show(*(list(map(self._row, to_come)) or [none]))
        dates = holidays_between(settings, date(year, 1, 1), date(year, 12, 31))
        self.ids.all.title = ngettext(
            "{count} date in {year}", "{count} dates in {year}", len(dates), year=year
        )
        rows = [(format_date(day, "EEE d MMM"), name) for day, name in dates.items()]
        self.ids.dates.show_rows([Heading(_("Date"), 2), Heading(_("Occasion"), 3)], rows)

    def _row(self, holiday: OwnHoliday) -> ListRow:
        pattern = {Repeat.ONCE: "d MMMM y", Repeat.YEARLY: "d MMMM"}.get(holiday.repeat)
        day = f" · {format_date(holiday.day, pattern)}" if pattern else ""
        detail = _(REPEATS[holiday.repeat]) + day
        return ListRow(str(holiday.label), detail=detail, action=partial(self._edit, holiday))

    def _edit(self, old: OwnHoliday | None = None) -> None:
        shown = old or OwnHoliday(self.ward.today, Label("", ""))
        repeats = [(repeat, _(words)) for repeat, words in REPEATS.items()]
        self.edit(
            str(shown.label) or _("Add a date"),
            LabelField(name="label", value=shown.label),
            DateField(name="day", label=_("Date"), value=shown.day),
            Segments(name="repeat", options=repeats, value=shown.repeat),
            save=lambda values: save_holiday(self.session, OwnHoliday(**values), old),
            remove=partial(remove_holiday, self.session, old) if old else None,
        )
