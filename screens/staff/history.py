"""Closed periods on the grid, from which a supervisor can correct a day."""

from datetime import date
from functools import partial

from data.i18n import _, format_span
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.planning.drafts import Cell
from kiosk.planning.sheet import sheet
from screens.grid import Grid
from screens.page import Page
from screens.staff.pager import StaffPager
from screens.staff.record_pages.day import ask_correction
from screens.widgets import Action, EmptyState


class StaffHistory(Page):
    def setup(self, day: date | None = None) -> None:
        self.periods = [period for period in self.ward.periods if period.closed]
        if not self.periods:
            detail = _("Once the current planning is closed, it can be read here.")
            close = Action(_("Close the period"), partial(self.ui.replace, "staff.closing"))
            offered = [close] if self.session.is_supervisor else []
            self.body.show(
                EmptyState(_("No closed period yet"), *offered, detail=detail, icon="history")
            )
            return
        self.period = next((p for p in self.periods if day and day in p), self.periods[-1])
        self.pager = StaffPager(changed=self.show_period, pos_hint={"center_x": 0.5})
        self.grid = Grid()
        self.grid.name_tapped = self._open_record
        if self.session.is_supervisor:
            self.subtitle = _("Tap a day to correct it.")
            self.grid.tapped = self._correct
        self.body.show(self.pager, self.grid)

    def refresh(self) -> None:
        if self.periods:
            options = [(period, format_span(period.start, period.last)) for period in self.periods]
            self.pager.offer(_("Closed periods"), options, self.period)
            self.grid.sheet = sheet(self.session, self.period)

    def show_period(self, period: Period) -> None:
        self.period = period
        self.refresh()

    def _correct(self, cell: Cell) -> None:
        ask_correction(self.ui, self.ward.nurse(cell[0]), cell[1])

    def _open_record(self, nurse: Nurse) -> None:
        if self.session.may_see(nurse.id):
            self.ui.open("staff.record", nurse_id=nurse.id, day=self.period.start)
