"""Why a planning or a proposal is as it is: breaches, refused wishes, cost by rule and nurse."""

from datetime import date
from functools import partial

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import _, format_date, format_number, format_span, ngettext
from data.records.wishes import Wish
from kiosk.autofill.granting import is_negotiable
from kiosk.autofill.proposal import Proposal, accept
from kiosk.autofill.reasons import Reasons
from kiosk.autofill.score import Score, ScoreLine, as_it_stands
from kiosk.autofill.shortlist import NAMES, Shortlist
from kiosk.planning.drafts import Cell, draft_topic
from kiosk.rules.law import with_article
from kiosk.wishes.words import wish_words
from screens.autofill.cell_dialog import explain_cell
from screens.autofill.granting import Granting
from screens.autofill.overlay import lay_proposal
from screens.autofill.rows import finding_rows, no_nurses, point_at
from screens.page import Page
from screens.widgets import Action, Badge, Card, EmptyState, ListRow, Tappable, Text


class WishCard(Tappable, Card):
    pass


class AutofillScore(Page):
    granting: Granting | None = None

    def setup(
        self,
        planning: int = 2,
        shortlist: Shortlist | None = None,
        nurse_id: str | None = None,
        day: date | None = None,
    ) -> None:
        self.period, self.shortlist = self.ward.planning(planning), shortlist
        self._asked_about = (nurse_id, day) if nurse_id and day else None
        self.ids.tab.options = [
            ("breaches", _("Breaches")),
            ("wishes", _("Refusals")),
            ("rules", _("By rule")),
            ("nurses", _("By nurse")),
        ]

    def refresh(self) -> None:
        shortlist, span = self.shortlist, format_span(self.period.start, self.period.last)
        self.proposal = (shortlist and shortlist.current) or as_it_stands(self.session, self.period)
        self.score, self.reasons = Score(self.session, self.proposal), Reasons.about(self.proposal)
        name = _("Proposal {name}", name=NAMES[shortlist.shown]) if shortlist else span
        self.subtitle = _("{what} · cost {cost}", what=name, cost=_number(self.score.cost))
        lay_proposal(self.ids.grid, self.session, self.period, self.proposal)
        self.ids.tab.value = self.ids.tab.value or ("wishes" if self.proposal.valid else "breaches")
        self.show_tab()
        if self._asked_about:
            cell, self._asked_about = self._asked_about, None
            point_at(self.ids.grid, [cell])
            self.explain(cell)

    def show_tab(self) -> None:
        rows, tab, proposal = self.ids.rows, self.ids.tab.value, self.proposal
        self.ids.grid.highlighted, rows.offset = set(), 0
        if not proposal.planning.nurses:
            rows.show(no_nurses(self))
        elif tab == "breaches":
            found = finding_rows(proposal, proposal.findings, self.ids.grid)
            rows.show_each(found, lambda row: row)
        elif tab == "wishes":
            rows.show_each(sorted(proposal.refused, key=lambda w: -w.points), self._wish_card)
        else:
            lines = self.score.by_rule() if tab == "rules" else self.score.by_nurse()
            rows.show_each(lines, partial(self._line_row, detailed=tab == "nurses"))
        if not rows.column.children:
            text = _("No wish is refused.") if tab == "wishes" else _("Every rule is met.")
            detail = _("Tap a day on the grid to see why it is as it is.")
            rows.show(EmptyState(text, detail=detail, icon="check_circle_outline"))

    def explain(self, cell: Cell) -> None:
        explain_cell(self.proposal, self.reasons, cell, self._what_would_it_take)

    def _line_row(self, line: ScoreLine, detailed: bool) -> ListRow:
        times = ngettext("{count} time", "{count} times", line.count)
        settings = self.proposal.planning.settings
        return ListRow(
            line.title,
            *([Badge(str(line.broken), tone="danger")] if line.broken else []),
            detail=line.causes
            if detailed
            else with_article(settings, line.items[0].source.id, times),
            value=_number(line.cost) if line.cost or not line.broken else "",
            action=partial(point_at, self.ids.grid, line.cells, line.days),
            chevron=False,
        )

    def _wish_card(self, wish: Wish) -> Widget:
        nurse, day = self.ward.nurse(wish.nurse_id), format_date(wish.day, "EEE d MMM")
        points = ngettext("{count} point", "{count} points", wish.points)
        card = WishCard(
            Text(f"{nurse.name} · {day}", style="strong"),
            Text(f"{wish_words(self.ward.settings, wish)} · {points}", style="small", tone="muted"),
            Text(self.reasons.refusal(wish)),
            action=partial(point_at, self.ids.grid, [(wish.nurse_id, wish.day)]),
            spacing=dp(6),
        )
        if is_negotiable(self.proposal, wish):
            card.add_widget(
                Action(_("What would it take?"), partial(self._what_would_it_take, wish))
            )
        return card

    def _what_would_it_take(self, wish: Wish) -> None:
        self.granting = Granting(self, self.proposal, wish, partial(self._grant, wish))

    def _grant(self, wish: Wish, granted: Proposal) -> None:
        cell = wish.nurse_id, wish.day
        if self.shortlist:
            self.shortlist.take(granted)
            self.shortlist.agreed[cell] = granted.code(cell).id
            self.ui.toast(_("The wish is granted in the proposal."))
        else:
            accept(self.session, granted, pins=[cell])
            undo = partial(self.session.undo, draft_topic(self.period))
            self.ui.toast(_("The wish is granted in the draft."), undo)
        self.refresh()

    def close(self) -> None:
        if self.granting:
            self.granting.abandon()


def _number(cost: int) -> str:
    return format_number(cost, "#,##0")
