"""Overtime: entered on a day, and listed for the year."""

from datetime import date
from functools import partial

from data.i18n import _, format_date, format_duration
from kiosk.rights.corrections import overtime_on, set_overtime
from kiosk.rights.counters import year_sheet
from kiosk.rights.in_force import year_span
from kiosk.staff.nurses import identity_of
from screens.page import Page
from screens.widgets import Action, ListRow, Text


class StaffOvertime(Page):
    def setup(self, nurse_id: str, day: date | None = None, year: int | None = None) -> None:
        nurse = self.nurse = identity_of(self.session, nurse_id)
        self.subtitle, self.from_a_day = nurse.name, day is not None
        last = self.ward.plannings[-1].last
        self.ids.day.allowed = lambda day: nurse.serves(day) and day <= last
        usual = _nearest(self.ward.today, nurse.start, min(nurse.end or last, last))
        self.ids.day.value = day or (_nearest(usual, *year_span(year)) if year else usual)
        if not self.session.is_supervisor:
            self.ids.entry.parent.remove_widget(self.ids.entry)

    def refresh(self) -> None:
        day = self.ids.day.value
        entered = year_sheet(self.session, self.nurse.id, day.year).overtime
        if self.session.is_supervisor:
            minutes = overtime_on(self.session, self.nurse.id, day)
            self.ids.hours.value, self.ids.minutes.value = divmod(minutes, 60)
        total = format_duration(sum(entered.values()))
        self.ids.total.text = _("Total for {year}: {hours}", year=day.year, hours=total)
        self.ids.rows.show(*(self._row(*entry) for entry in reversed(entered.items())))
        if not entered:
            self.ids.rows.show(Text(_("No overtime has been entered this year."), tone="muted"))

    def show_day(self, _day: date) -> None:
        self.refresh()

    def save(self) -> None:
        day, minutes = self.ids.day.value, 60 * self.ids.hours.value + self.ids.minutes.value
        changed = minutes != overtime_on(self.session, self.nurse.id, day)
        set_overtime(self.session, self.nurse.id, day, minutes)
        (self.ui.back if self.from_a_day else self.refresh)()
        self._confirm(day, minutes, changed)

    def _remove(self, day: date) -> None:
        set_overtime(self.session, self.nurse.id, day, 0)
        self.refresh()
        self._confirm(day, 0, True)

    def _confirm(self, day: date, minutes: int, changed: bool) -> None:
        text = _("Overtime on {day}: {hours}", day=format_date(day), hours=format_duration(minutes))
        self.ui.toast(text, undo=changed)

    def _row(self, day: date, minutes: int) -> ListRow:
        row = ListRow(format_date(day, "EEEE d MMMM"), value=format_duration(minutes))
        if self.session.is_supervisor:
            row.add_widget(Action(_("Remove"), partial(self._remove, day), icon="delete_outline"))
        return row


def _nearest(day: date, first: date, last: date) -> date:
    return max(first, min(day, last))
