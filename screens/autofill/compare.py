"""Up to three proposals side by side: in figures, and row under row on the grid."""

from dataclasses import replace
from functools import partial

from msgspec import structs

from data.i18n import _, ngettext
from kiosk.autofill.figures import all_figures
from kiosk.autofill.shortlist import NAMES, Shortlist
from kiosk.planning.sheet import Row, sheet
from screens.page import Page
from screens.widgets import Action, Heading


class AutofillCompare(Page):
    def setup(self, shortlist: Shortlist, planning: int = 2) -> None:
        self.shortlist = shortlist
        self.names = NAMES[: len(shortlist.proposals)]
        self.set_actions(
            *(
                Action(_("Choose {name}", name=name), partial(self._choose, number), kind="primary")
                for number, name in enumerate(self.names)
            )
        )

    def refresh(self) -> None:
        shortlist, disputed = self.shortlist, self.shortlist.disputed()
        self.subtitle = ngettext("{count} day differs", "{count} days differ", len(disputed))
        figures = [all_figures(self.session, proposal) for proposal in shortlist.proposals]
        self.ids.figures.show_rows(
            [Heading("", weight=2.2), *(Heading(name, align="right") for name in self.names)],
            [[title, *(each[title] for each in figures)] for title in figures[0]],
        )
        sheets = [sheet(self.session, p.period, overlay=p.changes) for p in shortlist.proposals]
        differing = {nurse_id for nurse_id, _day in disputed}
        rows = [
            _named(row, name)
            for hers in zip(*(each.rows for each in sheets), strict=True)
            for row, name in zip(hers, self.names, strict=True)
            if row.nurse.id in differing
        ]
        self.ids.grid.sheet = replace(sheets[0], rows=rows)
        self.ids.grid.highlighted = {(who + n, day) for who, day in disputed for n in self.names}

    def _choose(self, number: int) -> None:
        self.shortlist.shown = number
        self.ui.back()


def _named(row: Row, name: str) -> Row:
    """Her row in one proposal. The grid tells rows apart by nurse, so it gets an id of its own."""
    nurse = structs.replace(row.nurse, id=row.nurse.id + name, first_name=name, last_name="")
    return replace(row, nurse=nurse)
