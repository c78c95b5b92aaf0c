"""A nurse's record: identity, recovery table, year sheet and hours."""

from datetime import date

from data.i18n import _
from kiosk.rights.counters import current_year, years_of
from kiosk.staff.nurses import identity_of
from screens.page import Page
from screens.staff.record_pages.hours import hours_page
from screens.staff.record_pages.identity import identity_page
from screens.staff.record_pages.recoveries import recoveries_page
from screens.staff.record_pages.year import year_page
from screens.widgets import Action


class StaffRecord(Page):
    def setup(
        self, nurse_id: str | None = None, day: date | None = None, tab: str | None = None
    ) -> None:
        self.nurse_id = nurse_id or self.session.actor.id
        self.year = day.year if day else current_year(self.ward)
        self.ids.tab.value = tab or (
            "year" if day or not self.session.is_supervisor else "identity"
        )
        self.set_actions(Action(_("Print"), self.print_out, icon="printer"))

    def refresh(self) -> None:
        nurse, tab = identity_of(self.session, self.nurse_id), self.ids.tab.value
        self.title, self.subtitle = nurse.name, nurse.initials
        years = years_of(self.ward, nurse)
        self.year = min(max(self.year, years[0]), years[-1])
        if tab == "identity":
            self.ids.years.show()
            self.ids.content.show(*identity_page(self.ui, nurse))
        elif tab == "hours":
            self.ids.years.show()
            self.ids.content.show(*hours_page(self.ui, nurse))
        else:
            self.ids.years.offer_years(years, self.year)
            page = year_page if tab == "year" else recoveries_page
            self.ids.content.show(*page(self.ui, nurse, self.year))

    def turn_to(self, _tab: str) -> None:
        self.ids.content.offset = 0
        self.refresh()

    def show_year(self, year: int) -> None:
        self.year = year
        self.refresh()

    def print_out(self) -> None:
        self.ui.open("files.exports", what="record", nurse_id=self.nurse_id, year=self.year)
