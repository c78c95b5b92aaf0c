"""Page 2 of the record: each recoverable date, and what became of it."""

from datetime import date
from functools import partial

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.errors import FormError
from data.i18n import _, format_date, format_number
from data.records.corrections import Counter
from data.records.nurses import Nurse
from kiosk.rights.corrections import correct_recovery, remove_correction
from kiosk.rights.counters import counters
from kiosk.rights.recoveries import Recovery, State, recovery_table
from screens.context import Context
from screens.staff.record_pages.adjusting import show_counter
from screens.widgets import Badge, Chips, Columns, DateField, Dialog, Form, ListRow, Text, TextField

TONES = {
    State.NOT_YET: "muted",
    State.DUE: "warning",
    State.TAKEN: "good",
    State.PLANNED: "accent",
    State.NOT_ENTITLED: "muted",
}


def recoveries_page(ui: Context, nurse: Nurse, year: int) -> list[Widget]:
    table = recovery_table(ui.session, nurse.id, year)
    due = counters(ui.session, nurse.id, year).recovery_due
    as_of = format_date(min(ui.session.ward.planning(1).last, date(year, 12, 31)), "d MMM y")
    rows = [
        ListRow(
            text,
            Text(format_number(days), style="title", fit=True),
            icon=icon,
            action=partial(show_counter, ui, nurse, year, (Counter.RECOVERY_DUE,)),
        )
        for text, days, icon in (
            (_("Carried into {year}", year=year), table.carried, "calendar_import"),
            (_("Due on {day}", day=as_of), due, "calendar_clock"),
        )
    ]
    entries = (_row(ui, nurse, entry) for entry in table.entries)
    layout = {"least": 440, "most": 2, "spacing": dp(8)}
    return [Columns(*rows, **layout), Columns(*entries, even=True, **layout)]


def _row(ui: Context, nurse: Nurse, entry: Recovery) -> ListRow:
    corrected = entry.correction and _("Corrected: {reason}", reason=entry.correction.reason)
    return ListRow(
        format_date(entry.holiday, "EEE d MMMM"),
        Badge(str(entry), tone=TONES[entry.state]),
        detail=corrected or entry.name,
        action=partial(_correct, ui, nurse, entry) if ui.session.is_supervisor else None,
    )


def _correct(ui: Context, nurse: Nurse, entry: Recovery) -> None:
    choices = [
        (State.DUE, _("Entitled")),
        (State.TAKEN, _("Already taken")),
        (State.NOT_ENTITLED, _("Not entitled")),
    ]
    now = State.TAKEN if entry.taken_on else entry.state
    state = Chips(options=choices, value=State.DUE if now is State.NOT_YET else now)
    day = DateField(
        name="taken_on", label=_("Taken on"), value=entry.taken_on, around=entry.holiday
    )
    reason = TextField(name="reason", label=_("Reason"))
    form = Form()

    def arrange(_state: object = None) -> None:
        form.show(state, *([day] if state.value is State.TAKEN else []), reason)

    def save() -> None:
        taken = state.value is State.TAKEN
        if taken and not day.value:
            raise FormError({"taken_on": _("Choose the day she took.")})
        entitled, taken_on = state.value is not State.NOT_ENTITLED, day.value if taken else None
        correct_recovery(ui.session, nurse.id, entry.holiday, entitled, reason.value, taken_on)
        done()

    def restore() -> None:
        assert entry.correction
        remove_correction(ui.session, entry.correction)
        done()

    def done() -> None:
        ui.refresh()
        ui.toast(_("The record is corrected."), undo=True)

    state.changed = arrange
    arrange()
    dialog = Dialog(f"{format_date(entry.holiday, 'd MMMM y')} · {entry.name}", form, width=620)
    if entry.correction:
        reason.value = entry.correction.reason
        dialog.add_action(_("Remove the correction"), restore, icon="undo")
    dialog.add_action(_("Save"), save, kind="primary")
    dialog.open()
