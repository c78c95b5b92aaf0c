"""The published roster beside the worked one, on the grid."""

from datetime import date
from functools import partial

from data.i18n import _, format_span
from kiosk.negotiation.changes import Change, published_periods, since_publication
from kiosk.planning.drafts import Cell
from kiosk.planning.sheet import sheet
from screens.grid import Grid
from screens.negotiation.rows import change_row
from screens.page import Page
from screens.widgets import Action, Dialog, EmptyState, choose


class NegotiationChanges(Page):
    def setup(self, planning: int = 1) -> None:
        self.period = self.ward.planning(planning)
        self.ids.side.options = [(True, _("As published")), (False, _("As worked"))]
        self.ids.side.value = False
        self.set_actions(Action(_("Another period"), self._ask_period, icon="calendar_outline"))

    def refresh(self) -> None:
        changes = since_publication(self.session, self.period)
        self.changes = {(change.nurse.id, change.day): change for change in changes}
        self.subtitle = format_span(self.period.start, self.period.last)
        grid: Grid = self.ids.grid
        published = {cell: change.before.id for cell, change in self.changes.items()}
        overlay = published if self.ids.side.value else None
        grid.sheet = sheet(self.session, self.period, draft=False, overlay=overlay)
        grid.changed = grid.highlighted = set(self.changes)
        self.ids.rows.show_each(changes, self._row)
        if not changes:
            detail = _("A day that is changed after publication will show here.")
            self.ids.rows.show(EmptyState(_("No difference"), detail=detail, icon="equal"))

    def explain(self, cell: Cell) -> None:
        if change := self.changes.get(cell):
            Dialog(change.nurse.name, change_row(change)).open()

    def _row(self, change: Change) -> object:
        find = partial(self.ids.grid.scroll_to, change.nurse.id, change.day)
        return change_row(change, change.nurse.initials, action=find, chevron=False)

    def _ask_period(self) -> None:
        periods = {period.start: period for period in reversed(published_periods(self.ward))}

        def show(start: date) -> None:
            self.period = periods[start]
            self.refresh()

        options = [(start, format_span(start, period.last)) for start, period in periods.items()]
        choose(_("Another period"), options, show, self.period.start)
