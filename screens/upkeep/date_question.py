"""The question that a supervisor gets when the date has jumped."""

from functools import partial

from data.i18n import _, format_date
from screens.context import Context
from screens.widgets import Dialog, alert

_IN_FULL = "EEEE d MMMM y"


def ask_about_the_date(ui: Context) -> None:
    ward = ui.session.ward
    if not (last := ward.clock.jumped_from(ward.folder)):
        return

    def believe() -> None:
        ui.session.require_supervisor()
        ward.clock.believe(ward.folder)
        ui.refresh()

    dialog = Dialog(
        _("Is today {day}?", day=format_date(ward.today, _IN_FULL)),
        _(
            "The date has jumped: the last one that the kiosk knew was {day}.",
            day=format_date(last, _IN_FULL),
        ),
        width=620,
    )
    remedy = _(
        "Quit Roulement, and set the date in the system's settings. Until then, close no period. "
        "The plannings and the backups are safe."
    )
    dialog.add_action(_("No, the clock is wrong"), partial(alert, _("Set the clock"), remedy))
    dialog.add_action(_("Yes, that is today"), believe)
    dialog.open()
