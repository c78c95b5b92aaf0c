"""One month of a nurse's year sheet, large enough to tap a day and correct it."""

from calendar import monthrange
from datetime import date
from functools import partial

from data.i18n import _, format_duration
from kiosk.calendar import month_label
from kiosk.rights.counters import year_sheet, years_of
from kiosk.rights.in_force import recoverable_dates
from kiosk.staff.nurses import identity_of
from screens.page import Page
from screens.staff.record_pages.day import ask_correction
from screens.theme import theme
from screens.widgets import DayLook


class StaffMonth(Page):
    def setup(self, nurse_id: str, day: date) -> None:
        self.nurse, self.month = identity_of(self.session, nurse_id), day.replace(day=1)
        self.title = self.nurse.name
        if self.session.is_supervisor:
            self.subtitle = _("Tap a day to correct it.")
            self.ids.calendar.picked = partial(ask_correction, self.ui, self.nurse)

    def refresh(self) -> None:
        first, calendar = self.month, self.ids.calendar
        self.sheet = year_sheet(self.session, self.nurse.id, first.year)
        months = [
            (date(year, month, 1), f"{month_label(self.ward.settings, month)} {year}")
            for year in years_of(self.ward, self.nurse)
            for month in range(1, 13)
        ]
        self.ids.months.offer(_("Month"), months, first)
        calendar.first = first
        calendar.last = first.replace(day=monthrange(first.year, first.month)[1])
        calendar.refresh()

    def show_month(self, month: date) -> None:
        self.month = month
        self.refresh()

    def look(self, day: date) -> DayLook:
        code, overtime = self.sheet.days.get(day), self.sheet.overtime.get(day)
        return DayLook(
            fill=theme.code(code.colour) if code else "surface",
            text=code.letter if code else "",
            note=f"+{format_duration(overtime)}" if overtime else "",
            icon="star" if day in recoverable_dates(self.ward, day.year) else "",
            outline="ink" if day == self.ward.today else None,
            enabled=self.nurse.serves(day) and bool(code or day <= self.ward.plannings[-1].last),
        )
