"""Quitting, and leaving full screen: in kiosk mode both need a supervisor."""

from collections.abc import Callable

from kivy.core.window import Window

from data.errors import WardError
from data.i18n import _, format_span
from kiosk.planning import drafts
from screens.context import RESCUE, Context
from screens.widgets import Dialog


def is_locked_in(ui: Context) -> bool:
    """In full screen with a ward that cannot be opened, nobody can show that she may leave."""
    return bool(Window.fullscreen) and ui.screens[:1] == [RESCUE]


def _as_supervisor(ui: Context, then: Callable[[Context], None]) -> None:
    if is_locked_in(ui):
        raise WardError(_("Only a supervisor can leave full screen, once the ward is open."))
    if not Window.fullscreen or not ui.is_in_service or ui.session.is_supervisor:
        then(ui)
    elif ui.screens[-1] != "planning.sign_in":
        ui.open("planning.sign_in", supervisors_only=True, then=lambda: then(ui))


def toggle_full_screen(ui: Context) -> None:
    if Window.fullscreen or ui.screens[:1] != [RESCUE]:  # There would be no way back.
        _as_supervisor(ui, _toggle)


def _toggle(_ui: Context) -> None:
    Window.fullscreen = False if Window.fullscreen else "auto"


def quit_kiosk(ui: Context) -> None:
    _as_supervisor(ui, _offer_to_save)


def _offer_to_save(ui: Context) -> None:
    unsaved = []
    if ui.has_ward and ui.session.is_supervisor:
        ward = ui.session.ward
        unsaved = [period for period in ward.plannings if drafts.drafted(ward, period)]
    if not unsaved:
        ui.stop()
        return

    def save_and_quit() -> None:
        for period in unsaved:
            drafts.save(ui.session, period)
        ui.stop()

    dialog = Dialog(
        _("Save before quitting?"),
        _(
            "Not saved yet: {plannings}. A draft is kept for next time, but nurses do not see it.",
            plannings=", ".join(format_span(period.start, period.last) for period in unsaved),
        ),
        width=620,
    )
    dialog.add_action(_("Keep the draft and quit"), ui.stop)
    dialog.add_action(_("Save and quit"), save_and_quit, kind="primary")
    dialog.open()
