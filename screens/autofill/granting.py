"""“What would it take?”: a short search, then the changes that would grant a wish."""

from collections.abc import Callable
from functools import partial

from data.i18n import _, format_date, ngettext
from data.records.codes import Code
from data.records.wishes import Wish
from kiosk.autofill.granting import SECONDS, granting_request, price
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.search import FillSearch
from kiosk.planning.drafts import Cell
from screens.autofill.searching import Searching
from screens.page import Page
from screens.widgets import Banner, Dialog, Icon, ListRow, Swatch


class Granting:
    def __init__(
        self, page: Page, proposal: Proposal, wish: Wish, grant: Callable[[Proposal], None]
    ) -> None:
        self._before, self._grant, self._ward = proposal, grant, page.ward
        search = FillSearch(page.session, granting_request(proposal, wish), SECONDS)
        self._searching = Searching(page, search, self._ended)
        self.abandon = self._searching.abandon
        self._waiting = Dialog(_("What would it take?"), self._searching)
        self._waiting.add_action(_("Cancel"))
        self._waiting.closed = self.abandon
        self._waiting.open()

    def _ended(self, after: Proposal | None) -> None:
        self._waiting.close()
        if after is None:
            return
        cost = price(self._before, after)
        if cost.broken:
            no_way = _("No way was found to grant it within the hard rules. At best:")
            parts = [no_way, *(Banner(finding.named, tone="danger") for finding in cost.broken)]
        else:
            count = len(cost.changes)
            parts = [
                ngettext("{count} day would change.", "{count} days would change.", count),
                *(Banner(self._lost(wish), tone="warning") for wish in cost.lost),
                *(self._row(cell, *codes) for cell, codes in cost.changes.items()),
            ]
        dialog = Dialog(_("What would it take?"), *parts)
        dialog.add_action(_("Close"))
        if not cost.broken:
            dialog.add_action(_("Grant the wish"), partial(self._grant, after), kind="primary")
        dialog.open()

    def _lost(self, wish: Wish) -> str:
        name, day = self._ward.nurse(wish.nurse_id).name, format_date(wish.day, "EEE d MMM")
        return _("{name} would lose her wish for {day}.", name=name, day=day)

    def _row(self, cell: Cell, old: Code, new: Code) -> ListRow:
        return ListRow(
            self._ward.nurse(cell[0]).name,
            Swatch(old.letter, old.colour),
            Icon("arrow_right"),
            Swatch(new.letter, new.colour),
            detail=format_date(cell[1], "EEE d MMM"),
        )
