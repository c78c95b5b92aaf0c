"""Correcting one day of one nurse."""

from datetime import date
from functools import partial

from data.i18n import _, format_date
from data.records.nurses import Nurse
from kiosk.rights.corrections import check_day, correct_day
from kiosk.rights.earned import check_rights
from screens.context import Context
from screens.theme import theme
from screens.widgets import Action, Banner, Columns, Dialog, TextField, confirm


def ask_correction(ui: Context, nurse: Nurse, day: date) -> None:
    ward = ui.session.ward
    check_day(ward, nurse, day)
    dialog = Dialog(f"{nurse.initials} · {format_date(day, 'EEEE d MMMM y')}", width=760)
    reason = TextField(name="reason", placeholder=_("Reason (optional)"))
    current = ward.days(nurse, day, day).get(day)

    def write(code: str) -> None:
        correct_day(ui.session, nurse.id, day, code, reason.value)
        dialog.close()
        ui.refresh()
        ui.toast(_("The record is corrected."), undo=True)

    def pick(code: str) -> None:
        if code == current:
            dialog.close()
        elif missing := check_rights(ui.session, {(nurse.id, day): code}):
            ui.beep()
            confirm(_("Not earned"), missing[0].reason, _("Give it anyway"), partial(write, code))
        else:
            write(code)

    buttons = (
        Action(
            f"{code.letter}  {code.label}",
            partial(pick, code.id),
            colour=theme.code(code.colour),
            icon="check" if code.id == current else "",
            size_hint_x=1,
        )
        for code in (ward.settings.codes_by_id | ward.settings_on(day).codes_by_id).values()
    )
    closed = Banner(_("This period is closed. The correction is logged."), icon="lock_outline")
    notice = [closed] if day < ward.planning(1).start else []
    dialog.body.show(*notice, reason, Columns(*buttons, least=220, even=True))
    overtime = partial(ui.open, "staff.overtime", nurse_id=nurse.id, day=day)
    dialog.add_action(_("Hours and overtime"), overtime, icon="clock_plus_outline")
    dialog.open()
