"""What to do next, when the planning has nothing to show."""

from functools import partial

from data.i18n import _
from kiosk.planning.sheet import Sheet
from screens.context import Context
from screens.widgets import Action, Card, EmptyState

SHIFTS_SCREEN = "settings.labels.codes"


def notices(ui: Context, sheet: Sheet) -> list[Card]:
    supervising = ui.session.is_supervisor
    if not sheet.settings.shifts and supervising:
        add = Action(_("Add the shifts"), partial(ui.open, SHIFTS_SCREEN), kind="primary")
        detail = _("Start with the ward’s shifts. Then set the cover, and add the staff.")
        notice = EmptyState(_("No shifts yet"), add, detail=detail, icon="clock_plus_outline")
    elif not sheet.settings.shifts:
        detail = _("A supervisor adds them after signing in.")
        notice = EmptyState(_("No shifts yet"), detail=detail, icon="clock_plus_outline")
    elif not sheet.rows and supervising:
        add = Action(_("Add nurses"), partial(ui.open, "staff.nurses"), kind="primary")
        notice = EmptyState(_("No nurses yet"), add, icon="account_plus")
    elif not sheet.rows:
        detail = _("A supervisor adds them after signing in.")
        notice = EmptyState(_("No nurses yet"), detail=detail, icon="account_plus")
    elif sheet.is_blank and not sheet.public and not supervising:
        detail = _("Shifts show here once it is published. Tap your name for your calendar.")
        notice = EmptyState(_("This planning is being prepared"), detail=detail, icon="timer_sand")
    else:
        return []
    return [Card(notice)]
