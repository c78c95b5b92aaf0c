"""What a nurse sees first: her next shift, what has changed, and the shifts open to her."""

from collections.abc import Callable, Iterator
from functools import partial

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import _, format_date
from data.records.nurses import Nurse
from kiosk.hours import WorkedDay
from kiosk.negotiation.calls.open_shifts import OpenShift, volunteer
from kiosk.negotiation.news import News
from kiosk.negotiation.own_days import colleagues
from screens.negotiation.call_rows import rest_words
from screens.negotiation.rows import change_row, day_title
from screens.page import Page
from screens.theme import theme
from screens.widgets import Action, Card, Column, ListRow, Row, Swatch, Text

MOST_CHANGES = 3
MOST_NAMES = 8


def next_shift_card(page: Page, nurse: Nurse, worked: WorkedDay | None) -> Card:
    card = Card(padding=theme.gap, spacing=dp(6))
    if worked is None:
        card.show(Text(_("No shift of yours is published for the days to come."), tone="muted"))
        return card
    code, ahead = worked.code, (worked.day - page.ward.today).days
    when = {0: _("Today"), 1: _("Tomorrow")}.get(ahead) or day_title(worked.day)
    words = Text(when, style="title"), Text(f"{code.label} {worked.hours}".strip())
    card.show(
        Text(_("Your next shift"), style="label", tone="muted"),
        Row(Swatch(code.letter, code.colour, side=44), Column(*words, spacing=0)),
    )
    if others := colleagues(page.session, nurse.id, worked.day):
        names = ", ".join(each.first_name or each.last_name for each in others[:MOST_NAMES])
        names += "…" if others[MOST_NAMES:] else ""
        card.add_widget(Text(_("With {names}", names=names), style="small", tone="muted"))
    return card


def change_rows(page: Page, nurse: Nurse, news: News) -> Iterator[Widget]:
    """The nearest ones. Each leads to all her news, which marks it as read."""
    if news.changes:
        yield Text(_("Changed since you last looked"), style="label", tone="danger")
    read = partial(page.ui.open, "nurse.news", nurse_id=nurse.id)
    for change in sorted(news.changes, key=lambda c: c.day < page.ward.today)[:MOST_CHANGES]:
        yield change_row(change, compact=True, action=read)


def open_shift_row(
    page: Page,
    nurse: Nurse,
    shift: OpenShift,
    offered: bool,
    close: Callable[[], object] | None = None,
) -> ListRow:
    """`close` is called once she has answered."""

    def answer() -> None:
        try:
            volunteer(page.session, nurse.id, shift, willing=not offered)
        finally:
            if close:
                close()
            page.refresh()
        page.ui.toast(_("Offer withdrawn") if offered else _("It is yours only once confirmed."))

    text = _("Withdraw") if offered else _("Volunteer")
    button = Action(text, answer, kind="secondary" if offered else "primary")
    waiting = _("Waiting to be confirmed") if offered else ""
    lines = f"{shift.shift.label} {shift.shift.hours}", rest_words(shift.rest_on), waiting
    return ListRow(
        format_date(shift.day, "EEE d MMM"),
        *([button] if page.session.actor.id == nurse.id else []),
        detail="\n".join(filter(None, lines)),
    )
