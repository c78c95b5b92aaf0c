"""A counter explained, with its adjustments, and the form for one more."""

from collections.abc import Iterator
from functools import partial

from data.i18n import N_, _, format_date, format_number, ngettext
from data.records.corrections import Adjustment, Counter
from data.records.nurses import Nurse
from kiosk.rights.corrections import (
    LARGEST_ADJUSTMENT,
    adjust,
    counter_name,
    in_figures,
    remove_adjustment,
    signed,
)
from kiosk.rights.counters import YearSheet, year_sheet
from kiosk.staff.figures import figures
from screens.context import Context
from screens.widgets import Action, Chips, Dialog, Form, ListRow, Stepper, Text, TextField


def show_counter(ui: Context, nurse: Nurse, year: int, counters: tuple[Counter, ...]) -> None:
    """`counters` go together, as nights done and nights left do."""
    sheet = year_sheet(ui.session, nurse.id, year)
    values = figures(ui.session.ward, sheet)
    dialog = Dialog(f"{nurse.name} · {year}", width=620)
    rows = [
        ListRow(counter_name(ui.session.ward, counter), value=in_figures(counter, values[counter]))
        for counter in counters
    ]
    notes = (Text(note, tone="muted") for note in _notes(sheet, counters[0]))
    made = (_made(ui, dialog, each) for each in sheet.adjustments if each.counter in counters)
    dialog.body.show(*rows, *notes, *made)
    if ui.session.is_supervisor:
        ask = partial(_ask_adjustment, ui, nurse, year, counters)
        dialog.add_action(_("Adjust"), ask, icon="plus_minus", kind="primary")
    dialog.open()


def _notes(sheet: YearSheet, counter: Counter) -> Iterator[str]:
    if counter is Counter.HOURS:
        yield _("Hours worked less hours due, over the closed periods. Under zero, she owes them.")
        return
    yield _("Counted from her days up to {day}.", day=format_date(sheet.counted_to))
    if counter is Counter.NIGHTS_DONE and sheet.night_quota:
        yield ngettext(
            "Her quota is {count} night.", "Her quota is {count} nights.", sheet.night_quota
        )
    elif counter is Counter.LEAVE_TAKEN:
        yield _(
            "Days for the year: {base}. Bonus: {bonus}. What is left on 31 December lapses.",
            base=sheet.leave.base,
            bonus=sheet.leave.bonus,
        )
        for until, days in sheet.leave.carried.items():
            text = N_("Carried over after illness or family leave: {days}, to take by {day}.")
            yield _(text, days=format_number(days), day=format_date(until, "d MMMM y"))
        if saved := sheet.leave.saved:
            yield _("Put into her savings account: {days}.", days=format_number(saved))
    elif counter is Counter.HOUR_39_DUE and (sheet.rtt or sheet.sunday_rest):
        yield _(
            "RTT days for the year: {rtt}. For Sundays and holidays worked: {rest}.",
            rtt=format_number(sheet.rtt),
            rest=format_number(sheet.sunday_rest),
        )
    elif counter is Counter.SAVINGS:
        yield _("Days are saved at the year's last closing, and asked for like leave.")
    elif counter is Counter.RECOVERY_DUE:
        yield _("Carried days are spent first, then the oldest holiday.")


def _made(ui: Context, dialog: Dialog, made: Adjustment) -> ListRow:
    def remove() -> None:
        remove_adjustment(ui.session, made)
        _done(ui)

    bin_ = Action(_("Remove"), partial(dialog.answer, remove), icon="delete_outline", kind="danger")
    return ListRow(
        f"{counter_name(ui.session.ward, made.counter)} {signed(made.counter, made.exact)}",
        *([bin_] if ui.session.is_supervisor else []),
        detail=f"{made.reason}\n{made.by} · {format_date(made.made_on, 'd MMM y')}",
        icon="plus_minus",
    )


def _ask_adjustment(ui: Context, nurse: Nurse, year: int, counters: tuple[Counter, ...]) -> None:
    names = [(counter, counter_name(ui.session.ward, counter)) for counter in counters]
    which = Chips(options=names, value=counters[-1])
    limits = {"least": -LARGEST_ADJUSTMENT, "most": LARGEST_ADJUSTMENT}
    amount = Stepper(name="amount", label=_("Add or remove"), **limits)
    in_hours = counters == (Counter.HOURS,)
    if in_hours:
        amount.step, amount.unit = 0.25, "h"
    reason = TextField(name="reason", label=_("Reason"))

    def save() -> None:
        size = round(amount.value * (60 if in_hours else 1))
        adjust(ui.session, nurse.id, year, which.value, size, reason.value)
        _done(ui)

    dialog = Dialog(_("Adjust"), Form(which, amount, reason))
    dialog.add_action(_("Cancel"))
    dialog.add_action(_("Save"), save, kind="primary")
    dialog.open()


def _done(ui: Context) -> None:
    ui.refresh()
    ui.toast(_("The record is corrected."), undo=True)
