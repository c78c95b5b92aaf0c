"""The panel beside a proposal: its figures, what it breaks, and what to do with it next."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import _, ngettext
from kiosk.autofill.figures import main_figures
from kiosk.autofill.orders import orders_heading, shifts_to_order
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.shortlist import NAMES
from screens.autofill.rows import finding_rows
from screens.widgets import Action, Banner, Card, Flow, ListRow, Row, Segments, Text, alert

if TYPE_CHECKING:
    from screens.autofill.fill import AutofillFill

_MOST_BREACHES = 12  # The rest are on the score screen.


def review_widgets(page: "AutofillFill", chosen: Widget) -> list[Widget]:
    shortlist = page.shortlist
    proposal = shortlist.current
    assert proposal
    tabs = Segments(
        options=list(enumerate(NAMES[: len(shortlist.proposals)])),
        value=shortlist.shown,
        changed=page.show,
    )
    figures = [
        Row(Text(name), Text(value, style="strong", fit=True))
        for name, value in main_figures(proposal).items()
    ]
    return [
        *([tabs] if len(shortlist.proposals) > 1 else []),
        _verdict(proposal),
        *([page.clash] if page.clash else []),
        *_to_order(proposal),
        Card(*figures, spacing=dp(6)),
        _next_steps(page),
        chosen,
        *finding_rows(proposal, proposal.broken[:_MOST_BREACHES], page.ids.grid),
    ]


def _verdict(proposal: Proposal) -> Banner:
    if count := len(proposal.broken):
        text = ngettext("{count} breach of a hard rule:", "{count} breaches of hard rules:", count)
        return Banner(text + " " + _("see below."), tone="danger")
    quality = f" {proposal.quality}." if proposal.quality else ""
    return Banner(_("No hard rule is broken.") + quality, tone="good")


def _to_order(proposal: Proposal) -> Iterator[ListRow]:
    if orders := shifts_to_order(proposal):
        title = orders_heading(orders)
        lines = "\n".join(map(str, orders))
        yield ListRow(title, icon="account_clock_outline", action=partial(alert, title, lines))


def _next_steps(page: "AutofillFill") -> Flow:
    shortlist = page.shortlist

    def opener(screen: str) -> partial[None]:
        return partial(page.ui.open, screen, planning=page.planning, shortlist=shortlist)

    steps = [
        Action(_("Why?"), opener("autofill.score"), icon="help_circle_outline"),
        Action(_("Fairness"), opener("autofill.fairness"), icon="scale_balance"),
        Action(_("Refill"), page.fill, icon="refresh"),
    ]
    if not shortlist.is_full:
        steps.append(Action(_("Another one"), page.fill_another, icon="plus"))
    if len(shortlist.proposals) > 1:
        steps.append(Action(_("Compare"), opener("autofill.compare"), icon="compare_horizontal"))
    return Flow(*steps, spacing=dp(8))
