"""What the screens of a sick call share: a person to call, a shift's cover, its volunteers."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from functools import partial

from kivy.metrics import dp

from data.i18n import N_, _, format_date
from data.records.calls import Call, Reply, Vacancy
from kiosk.negotiation.calls import open_shifts
from kiosk.planning.cover import Post, Status, Total
from kiosk.planning.drafts import Cell
from kiosk.planning.words import post_words
from kiosk.ward import Ward
from screens.page import Page
from screens.widgets import Action, Badge, Banner, Card, Column, Flow, ListRow, Row, Text

_LISTS = "negotiation.vacancies", "negotiation.inbox"
_TONES = {Status.EMERGENCY: "danger", Status.UNDER_MINIMUM: "danger", Status.MET: "good"}
_ANSWERS = {
    Reply.ACCEPTED: (N_("Accepted"), "good"),
    Reply.DECLINED: (N_("Declined"), "danger"),
    Reply.NO_ANSWER: (N_("No answer"), "warning"),
    Reply.VOLUNTEERED: (N_("Volunteers"), "good"),
}


def cover_tone(total: Total) -> str:
    return _TONES.get(total.status, "warning")


def cover_words(total: Total) -> str:
    return _(
        "{count} on the shift. Minimum {minimum}, desired {desired}.",
        count=total.count,
        minimum=total.need.minimum,
        desired=total.need.desired,
    )


def shift_title(ward: Ward, shift: Total | Vacancy) -> str:
    post = shift.post if isinstance(shift, Total) else Post(shift.shift, shift.profession)
    return f"{post_words(ward.settings, post)} · {format_date(shift.day, 'EEE d MMM')}"


def rest_words(day: date | None) -> str:
    return _("In return, a rest on {day}", day=format_date(day, "EEE d MMM")) if day else ""


def cover_banner(ward: Ward, total: Total) -> Banner:
    return Banner(f"{shift_title(ward, total)} · {cover_words(total)}", tone=cover_tone(total))


def call_card(
    name: str,
    phone: str,
    detail: str,
    call: Call | None,
    late: bool,
    answered: Callable[[Reply], object] | None,
) -> Card:
    """Without `answered`, it only tells what she said."""
    number = Text(phone, style="heading", tone="accent", fit=True)
    signs = Flow(spacing=dp(8))
    if answered:
        signs.add_widget(number if phone else Badge(_("No phone number"), tone="muted"))
    if call:
        said, tone = _ANSWERS[call.reply]
        moment = f"{format_date(call.at.date(), 'EEE')} {call.at:%H:%M}"
        signs.add_widget(Badge(f"{_(said)} · {moment}", tone=tone))
    if late:
        signs.add_widget(Badge(_("Short notice"), tone="warning"))
    words = Text(name, style="strong"), signs, Text(detail, style="small", tone="muted")
    row = Row(Column(*words, spacing=dp(2)), spacing=dp(8))
    for reply in (Reply.ACCEPTED, Reply.DECLINED, Reply.NO_ANSWER):
        if answered:
            kind = "selected" if call and call.reply is reply else "secondary"
            row.add_widget(Action(_(_ANSWERS[reply][0]), partial(answered, reply), kind=kind))
    return Card(row, padding=(dp(14), dp(8)))


def volunteer_rows(page: Page, vacancy: Vacancy) -> Iterator[ListRow]:
    def confirm(nurse_id: str) -> None:
        try:
            open_shifts.confirm(page.session, vacancy, nurse_id)
        finally:
            page.refresh()
        name = page.ward.nurse(nurse_id).name
        page.ui.toast(_("Saved: {name} takes the shift.", name=name), undo=True)

    for offer in open_shifts.volunteers(page.session, vacancy):
        nurse_id, terms = offer.nurse_id, rest_words(offer.rest_on)
        yield ListRow(
            _("{name} volunteers", name=page.ward.nurse(nurse_id).name),
            Action(_("Confirm"), partial(confirm, nurse_id), kind="primary"),
            icon="hand_back_right_outline",
            detail=" · ".join(filter(None, (shift_title(page.ward, vacancy), terms))),
        )


def leave_calls(page: Page, cells: Iterable[Cell]) -> None:
    """Back to the list that she came from, or else to the planning, on the days that changed."""
    if page.session.is_supervisor and page.ui.screens[-2] not in _LISTS:
        page.ui.home(cells=list(cells))
    else:
        page.ui.back()
