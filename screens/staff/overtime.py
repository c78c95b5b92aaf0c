"""One day's own hours, half day away, note and overtime; and the year's overtime."""

from datetime import date
from functools import partial

from data.i18n import _, format_date, format_duration
from data.records.hours import Hours
from kiosk.planning.day_details import halves
from kiosk.rights.corrections import set_overtime
from kiosk.rights.counters import year_sheet
from kiosk.rights.earned import half_day_rights
from kiosk.rights.in_force import year_span
from kiosk.rights.own_day import OwnDay, code_on, own_day
from kiosk.staff.nurses import identity_of
from kiosk.staff.overtime import is_time_off, save_day
from screens.page import Page
from screens.settings.hours import HoursField
from screens.widgets import Action, Banner, ChoiceField, ListRow, Segments, Text, confirm


class StaffOvertime(Page):
    def setup(self, nurse_id: str, day: date | None = None, year: int | None = None) -> None:
        nurse = self.nurse = identity_of(self.session, nurse_id)
        self.subtitle, self.from_a_day = nurse.name, day is not None
        last = self.ward.plannings[-1].last
        self.ids.day.allowed = lambda day: nurse.serves(day) and day <= last
        today, spells = self.ward.today, nurse.spells_within(date.min, last)
        nearest = (_nearest(today, *spell) for spell in spells)
        usual = min(nearest, key=lambda day: abs(day - today), default=nurse.start)
        self.ids.day.value = day or (_nearest(usual, *year_span(year)) if year else usual)
        self._usual = Hours()  # Of the day's code.
        self._notices: list[Banner] = []
        self._hours = HoursField(name="hours", changed=self._show_choices)
        self._half = ChoiceField(name="half", label=_("Half a day away"), changed=self._pick_half)
        self._worked_half = Segments(changed=self._take_hours)
        self._reset = Action(_("Back to the usual hours"), self._take_usual, icon="restore")
        if self.session.is_supervisor:
            self.set_actions(Action(_("Save"), self.save, icon="check", kind="primary"))
        else:
            self.title = _("Overtime")
            self.ids.entry.parent.remove_widget(self.ids.entry)

    def refresh(self) -> None:
        if self.session.is_supervisor:
            self._fill_form(self.ids.day.value)
        self._list_overtime(self.ids.day.value.year)

    def show_day(self, _day: date) -> None:
        self.refresh()

    def save(self) -> None:
        day, half = self.ids.day.value, self._half.value
        is_new = half and half != own_day(self.session, self.nurse.id, day).half
        if is_new and (missing := half_day_rights(self.session, self.nurse, day, half)):
            self.ui.beep()
            confirm(_("Not earned"), missing[0].reason, _("Give it anyway"), self._write)
        else:
            self._write()

    def _write(self) -> None:
        ids, day = self.ids, self.ids.day.value
        minutes = 60 * ids.hours.value + ids.minutes.value
        wanted = OwnDay(self._hours.value, self._half.value, ids.note.value, minutes)
        changed = save_day(self.session, self.nurse.id, day, wanted, ids.time_off.value)
        (self.ui.back if self.from_a_day else self.refresh)()
        text = _("{name}, {day}: saved.", name=self.nurse.name, day=format_date(day))
        self.ui.toast(text, undo=changed)

    def _fill_form(self, day: date) -> None:
        ids, own = self.ids, own_day(self.session, self.nurse.id, day)
        code = code_on(self.session, self.nurse.id, day)
        ids.day.hint = f"{code.label} {code.hours}" if code else ""
        ids.hours.value, ids.minutes.value = divmod(own.overtime, 60)
        ids.note.value = own.note
        ids.time_off.value = is_time_off(self.ward, self.nurse.id, day)
        self._usual = code.hours if code and code.is_work else Hours()
        self._hours.value = (own.hours or self._usual) if self._usual else None
        away = (each for each in self.ward.settings_on(day).codes if each.is_away)
        self._half.options = [("", _("None")), *((each.id, str(each.label)) for each in away)]
        self._half.value = own.half or ""
        self._hours.error = self._half.error = ""
        self._notices = []
        if day < self.ward.planning(1).start:
            closed = _("This period is closed. The correction is logged.")
            self._notices.append(Banner(closed, icon="lock_outline"))
        elif code and self._usual and code.id != self.ward.days(self.nurse, day, day).get(day):
            drafted = _("This shift is in the draft: its hours count once the planning is saved.")
            self._notices.append(Banner(drafted, icon="pencil_outline"))
        self._show_choices()

    def _show_choices(self, _hours: Hours | None = None) -> None:
        worked, away = self.ids.worked, self.ids.away
        if not self._usual:
            words = _("Only a day of work has hours. Give her a shift that day first.")
            worked.show(*self._notices, Text(words, tone="muted"))
            away.show()
            return
        labels = _("Works the first half"), _("Works the second half")
        self._worked_half.options = list(zip(halves(self._usual), labels, strict=True))
        self._worked_half.value = self._hours.value
        is_usual = self._hours.value == self._usual and not self._half.value
        worked.show(*self._notices, self._hours, *([] if is_usual else [self._reset]))
        away.show(self._half, *([self._worked_half] if self._half.value else []))

    def _pick_half(self, code_id: str) -> None:
        """Proposes the half that she works, unless her hours are already shorter."""
        if not code_id:
            self._take_usual()
        elif self._hours.value.minutes >= self._usual.minutes:
            self._take_hours(halves(self._usual)[0])
        else:
            self._show_choices()

    def _take_usual(self) -> None:
        self._half.value = ""
        self._take_hours(self._usual)

    def _take_hours(self, hours: Hours) -> None:
        self._hours.value, self._hours.error = hours, ""
        self._show_choices()

    def _list_overtime(self, year: int) -> None:
        entered = year_sheet(self.session, self.nurse.id, year).overtime
        total = format_duration(sum(entered.values()))
        self.ids.total.text = _("Total for {year}: {hours}", year=year, hours=total)
        self.ids.rows.show(*(self._row(*entry) for entry in reversed(entered.items())))
        if not entered:
            self.ids.rows.show(Text(_("No overtime has been entered this year."), tone="muted"))

    def _remove(self, day: date) -> None:
        set_overtime(self.session, self.nurse.id, day, 0)
        if day == self.ids.day.value:
            self.ids.hours.value = self.ids.minutes.value = 0
        self._list_overtime(day.year)
        text = _("Overtime on {day}: {hours}", day=format_date(day), hours=format_duration(0))
        self.ui.toast(text, undo=True)

    def _row(self, day: date, minutes: int) -> ListRow:
        kept = _("Taken as time off") if is_time_off(self.ward, self.nurse.id, day) else _("Paid")
        row = ListRow(format_date(day, "EEEE d MMMM"), detail=kept, value=format_duration(minutes))
        if self.session.is_supervisor:
            row.add_widget(Action(_("Remove"), partial(self._remove, day), icon="delete_outline"))
        return row


def _nearest(day: date, first: date, last: date) -> date:
    return max(first, min(day, last))
