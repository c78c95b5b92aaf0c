"""A day of a published planning: the shift, what became of her wish, and the way to a swap."""

from datetime import date
from functools import partial

from data.i18n import _
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.negotiation.offers import swappable_days
from kiosk.negotiation.outcomes import refusals
from screens.negotiation.rows import day_title, outcome_row, shift_row
from screens.nurse.days import OwnDays
from screens.page import Page
from screens.widgets import Dialog


def open_day(page: Page, nurse: Nurse, period: Period, day: date, days: OwnDays) -> None:
    dialog = Dialog(day_title(day))
    if code := days.code(day):
        dialog.body.add_widget(shift_row(str(code.label), code))
    if outcome := days.outcomes.get(day):
        reason = refusals(page.session, nurse.id, period).get(day, "")
        dialog.body.add_widget(outcome_row(page.ward.settings, outcome, reason))
    if day in swappable_days(page.session, nurse.id, period):
        swap = partial(page.ui.open, "nurse.partners", nurse_id=nurse.id, day=day)
        dialog.add_action(_("Swap this shift"), swap, icon="swap_horizontal", kind="primary")
    else:
        dialog.add_action(_("OK"), kind="primary")
    dialog.open()
