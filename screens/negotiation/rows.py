"""List rows that the nurse's and the supervisor's screens share."""

from datetime import date
from typing import Any

from kivy.uix.widget import Widget

from data.i18n import _, format_date
from data.records.codes import Code
from data.records.negotiation import Swap, SwapState
from data.records.settings import Settings
from kiosk.negotiation.changes import Change
from kiosk.negotiation.outcomes import Outcome
from kiosk.negotiation.swaps import state_words, swap_words
from kiosk.ward import Ward
from kiosk.wishes.words import wish_words
from screens.widgets import Badge, Card, Flow, ListRow, Row, Swatch, Text

_SWAP_TONES = {
    SwapState.ASKED: "accent",
    SwapState.AGREED: "accent",
    SwapState.APPROVED: "good",
    SwapState.WITHDRAWN: "muted",
}


def day_title(day: date) -> str:
    words = format_date(day, "EEEE d MMMM")
    return words[0].upper() + words[1:]


def shift_row(text: str, code: Code, **options: Any) -> ListRow:
    return ListRow(text, leading=Swatch(code.letter, code.colour), value=str(code.hours), **options)


def change_words(change: Change) -> str:
    return _("{after}, in place of {before}", after=change.after.label, before=change.before.label)


def change_row(change: Change, who: str = "", compact: bool = False, **options: Any) -> ListRow:
    """A `compact` one has no room for a badge."""
    day = format_date(change.day, "EEE d MMM")
    return ListRow(
        f"{who} · {day}" if who else day,
        *([Badge(_("Short notice"), tone="warning")] if change.late and not compact else []),
        leading=Swatch(change.after.letter, change.after.colour),
        detail=change_words(change),
        **options,
    )


def outcome_row(settings: Settings, outcome: Outcome, reason: str) -> ListRow:
    wish, granted = outcome.wish, outcome.granted
    return ListRow(
        f"{format_date(wish.day, 'EEE d MMM')} · {wish_words(settings, wish)}",
        Badge(_("Wish granted"), tone="good")
        if granted
        else Badge(_("Not granted"), tone="warning"),
        icon="heart" if granted else "heart_off_outline",
        tone="good" if granted else "warning",
        detail=reason,
    )


def swap_card(ward: Ward, swap: Swap, *buttons: Widget, verdict: Widget | None = None) -> Card:
    names = " / ".join(ward.nurse(each).name for each in (swap.nurse_id, swap.colleague_id))
    state = Badge(state_words(ward, swap), tone=_SWAP_TONES.get(swap.state, "warning"))
    lines = swap_words(ward, swap)
    card = Card(Row(Text(names, style="strong"), state), Text("\n".join(lines)))
    if verdict:
        card.add_widget(verdict)
    if buttons:
        card.add_widget(Flow(*buttons, align="right"))
    return card
