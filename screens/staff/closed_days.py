"""Asking before a change of dates alters the payroll of a closed period."""

from collections.abc import Callable
from functools import partial

from data.i18n import _
from kiosk.staff.closed_days import ClosedDaysError
from screens.widgets import confirm


def asking_first(change: Callable[[bool], object]) -> None:
    """`change` is told whether it has been confirmed."""
    try:
        change(False)
    except ClosedDaysError as error:
        title = _("Change a closed period?")
        confirm(title, str(error), _("Change it"), partial(change, True), danger=True)
