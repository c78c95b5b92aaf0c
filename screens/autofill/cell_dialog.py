"""Why one cell holds what it holds, and what each other code would do there."""

from collections.abc import Callable, Iterator
from functools import partial

from data.i18n import _, format_date
from data.records.wishes import Wish
from kiosk.autofill.granting import is_negotiable
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.reasons import Reasons
from kiosk.planning.drafts import Cell
from kiosk.rules.law import with_article
from kiosk.wishes.words import wish_words
from screens.widgets import Banner, Dialog, ListRow, Swatch, Text


def explain_cell(
    proposal: Proposal, reasons: Reasons, cell: Cell, try_granting: Callable[[Wish], None]
) -> None:
    planning, held = proposal.planning, proposal.code(cell)
    wish = next((w for w in proposal.wishes if (w.nurse_id, w.day) == cell), None)
    others = [
        ListRow(
            str(code.label),
            detail=reasons.harm(cell, code.id) or _("No rule stands in the way."),
            leading=Swatch(code.letter, code.colour),
        )
        for code in planning.settings.codes
        if code != held and code.is_movable
    ]
    dialog = Dialog(
        f"{planning.ward.nurse(cell[0]).name} · {format_date(cell[1], 'EEE d MMM')} · {held.label}",
        *_facts(proposal, reasons, cell, wish),
        Text(_("In its place:"), style="label", tone="muted"),
        *others,
        width=640,
    )
    dialog.add_action(_("Close"))
    if wish and wish in proposal.refused and is_negotiable(proposal, wish):
        dialog.add_action(_("What would it take?"), partial(try_granting, wish), kind="primary")
    dialog.open()


def _facts(proposal: Proposal, reasons: Reasons, cell: Cell, wish: Wish | None) -> Iterator[Banner]:
    if wish:
        words = wish_words(proposal.planning.settings, wish)
        if wish in proposal.refused:
            refused = _("Her wish is refused: {wish}.", wish=words)
            yield Banner(f"{refused} {reasons.refusal(wish)}", tone="warning")
        else:
            yield Banner(_("Her wish is granted: {wish}.", wish=words), tone="good")
    for finding in proposal.findings:
        if cell in finding.cells:
            text = with_article(proposal.planning.settings, finding.rule, finding.named)
            yield Banner(text, tone="danger" if finding.hard else "warning")
