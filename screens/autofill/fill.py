"""Auto-fill: choose what to fill, watch the search, then accept or drop the proposal."""

from dataclasses import replace
from datetime import date
from functools import partial

from data.i18n import _, format_span
from data.records.nurses import Nurse
from kiosk import device
from kiosk.autofill.proposal import Proposal, accept
from kiosk.autofill.request import FillRequest
from kiosk.autofill.search import FillSearch
from kiosk.autofill.shortlist import shortlist_of
from kiosk.planning.drafts import Cell, draft_topic
from screens.autofill.clash import ClashCard
from screens.autofill.options import Options, choice_banner, option_widgets
from screens.autofill.overlay import lay_proposal
from screens.autofill.review import review_widgets
from screens.autofill.rows import no_nurses
from screens.autofill.searching import Searching
from screens.page import Page
from screens.widgets import Action, confirm

DISCUSSION_SECONDS = 600  # A proposal is talked over with no finger on the screen.


class AutofillFill(Page):
    searching: Searching | None = None
    clash: ClashCard | None = None

    def setup(self, planning: int = 2) -> None:
        self.planning = planning
        self.shortlist = shortlist_of(self.session, planning)
        self.options = Options()
        self.subtitle = format_span(self.shortlist.period.start, self.shortlist.period.last)

    def refresh(self) -> None:
        # A rule relaxed from here ends the proposals that were made under it.
        self.shortlist = shortlist_of(self.session, self.planning)
        self._follow_clash(None if self.searching else self.shortlist.current)
        self.patience = DISCUSSION_SECONDS if self.shortlist.current else 0
        self._show_grid()
        chosen = choice_banner(self.shortlist, self._choose_all)
        if self.searching:
            self.ids.panel.show(self.searching)
            self.set_actions(Action(_("Stop"), self.searching.stop, icon="stop", kind="primary"))
        elif self.shortlist.current:
            self.ids.panel.show(*review_widgets(self, chosen))
            self.set_actions(
                Action(_("Drop"), self._drop, icon="close"),
                Action(_("Accept"), self._accept, icon="check", kind="primary"),
            )
        elif not self.ids.grid.sheet.rows:
            self.ids.panel.show(no_nurses(self))
        else:
            self.ids.panel.show(*option_widgets(self.shortlist, self.options, self.refresh), chosen)
            self.set_actions(Action(_("Start the search"), self.fill, icon="play", kind="primary"))

    def _follow_clash(self, proposal: Proposal | None) -> None:
        if self.clash and self.clash.proposal is not proposal:
            self.clash.stop()
            self.clash = None
        if proposal and not (proposal.valid or self.clash):
            self.clash = ClashCard(self.ui, proposal)

    def _show_grid(self) -> None:
        grid, shortlist = self.ids.grid, self.shortlist
        lay_proposal(grid, self.session, shortlist.period, shortlist.current)
        pins = shortlist.pins
        rows = [
            replace(row, pinned=row.pinned | {day for who, day in pins if who == row.nurse.id})
            for row in grid.sheet.rows
        ]
        grid.sheet = replace(grid.sheet, rows=rows)
        grid.selected_nurses, grid.selected_days = set(shortlist.nurses), set(shortlist.days)

    def choose_nurse(self, nurse: Nurse) -> None:
        if not self.searching:
            self.shortlist.nurses ^= {nurse.id}
            self.refresh()

    def choose_day(self, day: date) -> None:
        if not self.searching:
            self.shortlist.days ^= {day}
            self.refresh()

    def _choose_all(self) -> None:
        self.shortlist.nurses, self.shortlist.days = set(), set()
        self.refresh()

    def agree(self, cells: list[Cell]) -> None:
        if not self.searching:
            self.shortlist.agree(list(cells))
            self.refresh()

    def show(self, number: int) -> None:
        self.shortlist.shown = number
        self.refresh()

    def fill(self) -> None:
        self._search(self.shortlist.refill())

    def fill_another(self) -> None:
        self._search(self.shortlist.another())

    def _search(self, request: FillRequest) -> None:
        options, seed = self.options, self.shortlist.searches
        search = FillSearch(self.session, request, options.seconds, options.method, seed)
        self.shortlist.searches += 1
        self.searching = Searching(self, search, self._ended)
        self.ids.panel.offset = 0
        self.refresh()

    def _ended(self, proposal: Proposal | None) -> None:
        self.searching = None
        try:
            if proposal:
                self.shortlist.take(proposal)
                self._announce(proposal)
        finally:
            self.refresh()

    def _announce(self, proposal: Proposal) -> None:
        title = _("The proposal is ready.")
        wishes = _(
            "Wishes granted: {granted} of {asked}.", granted=proposal.granted, asked=proposal.asked
        )
        self.ui.background(partial(device.notify, title, wishes), lambda _shown: None)

    def _accept(self) -> None:
        session, shortlist = self.session, self.shortlist
        assert shortlist.current
        accept(session, shortlist.current, shortlist.pins)
        self.ui.home(planning=self.planning)
        if shortlist.current.changes or shortlist.pins:
            undo = partial(session.undo, draft_topic(shortlist.period))
            self.ui.toast(_("The proposal is in the draft. Save it when you are ready."), undo)
        shortlist.clear()

    def _drop(self) -> None:
        self.shortlist.clear()
        self.refresh()

    def go_back(self) -> None:
        if self.shortlist.current or self.searching:
            text = _("The planning stays as it is, and the proposal is lost.")
            confirm(_("Leave Auto-fill?"), text, _("Drop the proposal"), self._give_up)
        else:
            self._give_up()

    def _give_up(self) -> None:
        self.shortlist.clear()
        self.ui.back()

    def close(self) -> None:
        self._follow_clash(None)
        if self.searching:
            self.searching.abandon()
