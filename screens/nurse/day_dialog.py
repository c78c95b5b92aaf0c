"""A day of a published planning: her hours, colleagues, requests and wish, and a swap."""

from collections.abc import Iterator
from datetime import date
from functools import partial

from data.i18n import _, format_duration
from data.records.negotiation import Swap
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.hours import WorkedDay
from kiosk.negotiation.offers import swappable_days
from kiosk.negotiation.outcomes import refusals
from kiosk.negotiation.own_days import colleagues
from screens.negotiation.rows import day_title, outcome_row, swap_card
from screens.nurse.days import OwnDays
from screens.nurse.glance import open_shift_row
from screens.page import Page
from screens.staff.leave_rows import request_row
from screens.widgets import Banner, Dialog, ListRow, Swatch, Text


def open_day(page: Page, nurse: Nurse, period: Period, day: date, days: OwnDays) -> None:
    dialog = Dialog(day_title(day))
    worked = days.worked.get(day)
    dialog.body.show(*(_rows(worked) if worked else ()))
    if others := colleagues(page.session, nurse.id, day):
        names = ", ".join(each.name for each in others)
        dialog.body.add_widget(Text(_("With {names}", names=names), tone="muted"))
    for request in days.awaiting.get(day, ()):
        dialog.body.add_widget(
            swap_card(page.ward, request)
            if isinstance(request, Swap)
            else request_row(page.ward, request, named=False)
        )
    for shift, offered in days.open:
        if shift.day == day:
            dialog.body.add_widget(open_shift_row(page, nurse, shift, offered, dialog.close))
    if note := days.notes.get(day):
        dialog.body.add_widget(Banner(note, icon="note_text_outline", tone="muted"))
    if outcome := days.outcomes.get(day):
        reason = refusals(page.session, nurse.id, period).get(day, "")
        dialog.body.add_widget(outcome_row(page.ward.settings, outcome, reason))
    if worked and worked.code.is_shift and day in swappable_days(page.session, nurse.id, period):
        swap = partial(page.ui.open, "nurse.partners", nurse_id=nurse.id, day=day)
        dialog.add_action(_("Swap this shift"), swap, icon="swap_horizontal", kind="primary")
    else:
        dialog.add_action(_("OK"), kind="primary")
    dialog.open()


def _rows(worked: WorkedDay) -> Iterator[ListRow]:
    code, hours = worked.code, worked.hours
    row = ListRow(str(code.label), leading=Swatch(code.letter, code.colour))
    if hours:
        row.detail, row.value = str(hours), format_duration(worked.minutes)
    if hours.break_minutes:
        row.detail += " · " + _("Unpaid break: {count} min", count=hours.break_minutes)
    yield row
    if half := worked.half:
        yield ListRow(
            str(half.label), leading=Swatch(half.letter, half.colour), value=_("Half a day")
        )
