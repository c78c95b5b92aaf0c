"""Brings each screen, then its tabs and dialogs, to the front in turn."""

from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

from data.errors import WardError
from data.i18n import _
from data.records.access import Role
from screens.context import HOME, TODAY
from screens.widgets import Action, Chips, Field, Segments
from screens.widgets.scroll import ancestors, descendants
from tests.harness import sight
from tests.tour.stops import BEFORE_A_WARD, Stop, stops_of

_ONLY_LOOKING = "Only looking."


def scenes(app, tabs=True, dialogs=False):
    """Yields the name of each scene while it is on screen."""
    if not app.ui.has_ward:
        for stop in BEFORE_A_WARD:
            yield from _visit(app, stop, "anyone", tabs=False, dialogs=False)
        return
    rows = app.page.grid.sheet.rows
    nurse = rows[0].nurse if rows else None
    app.become()
    stops = stops_of(app.session, nurse)
    for stop in stops:
        if stop.screen not in ("planning.sign_in", TODAY):
            yield from _visit(app, stop, "supervisor", tabs, dialogs)
    if nurse:
        app.become(nurse)
        for stop in stops:
            if stop.role is Role.NURSE or stop.screen == HOME:
                yield from _visit(app, stop, "nurse", tabs, dialogs)
    app.ui.sign_out()
    signing_in = Stop("planning.sign_in", Role.VISITOR, {"person_id": nurse and nurse.id})
    for stop in (*(each for each in stops if each.role is Role.VISITOR), signing_in):
        yield from _visit(app, stop, "visitor", tabs, dialogs)


def _go(app, stop):
    """Straight from the last screen: going by the planning would check its rules each time."""
    if stop.screen == HOME:
        app.ui.home()
    else:
        while len(app.ui.screens) > 2:
            app.ui.back()
        (app.ui.replace if app.ui.can_go_back else app.ui.open)(stop.screen, **stop.parameters)
    app.skip(0)


def _visit(app, stop, who, tabs, dialogs):
    _go(app, stop)
    name = f"{who} {stop.screen}"
    yield name
    for at in range(len(_tabs(app)) if tabs else 0):
        for value, label, *_look in _tabs(app)[at].options if at < len(_tabs(app)) else ():
            if value != (row := _tabs(app)[at]).value:
                app.tap(label, within=row)
                yield f"{name} / {label}"
    if dialogs:
        _go(app, stop)
        yield from _dialogs(app, name)


def _tabs(app):
    """A field with a name or a label is part of a form."""
    rows = app.widgets(Segments) + [each for each in app.widgets(Chips) if not each.multiple]
    return [each for each in rows if each.changed and not (each.name or each.label)]


def _dialogs(app, name):
    """Taps one of each kind of thing on the screen, and yields those that open a dialog."""
    page = app.page
    for tap in range(len(_taps(app))):
        if app.page is not page or tap >= len(taps := _taps(app)):
            break
        with _nothing_happens():
            app.tap(taps[tap])
        if app.dialog and not app.sees(_ONLY_LOOKING):
            yield f"{name} > {app.dialog.title}"
        while app.dialog:
            app.dialog.close()


def _taps(app):
    skipped, kinds = {_("Back"), _("Sign out"), _("Quit")}, {}
    for target in filter(sight.is_target, descendants(app.page)):
        in_field = any(isinstance(each, Field) for each in ancestors(target))
        if not (in_field or target.disabled or sight.words_of(target) in skipped):
            kind = target.text if isinstance(target, Action) else type(target)
            kinds.setdefault(kind, target)
    taps = list(kinds.values())
    if app.screen == HOME and (rows := app.page.grid.sheet.rows):
        taps += [app.name(rows[0].nurse), app.cell(rows[0].nurse, app.page.period.start)]
    return taps


@contextmanager
def _nothing_happens():
    def refuse(*_arguments, **_options):
        raise WardError(_ONLY_LOOKING)

    with (
        patch("data.store.folder.Memory.commit", refuse),
        patch("kiosk.autofill.search.FillSearch.__init__", refuse),
        patch("screens.shell.navigation.Navigator.go", refuse),
    ):
        yield


@contextmanager
def sealed_off(home):
    """Whatever touches export or print stays in `home`, and no device is disturbed."""
    with (
        patch.dict("os.environ", HOME=str(home), USERPROFILE=str(home)),
        patch("kiosk.files.printer.shutil.which", lambda _command: None),
        patch("kiosk.device.usb_drives", list),
        patch("kiosk.device.documents_folder", Path.home),
        patch("kiosk.device.notify", lambda *_words: True),
        patch("kiosk.device.battery", lambda: None),
        patch("screens.shell.leaving.toggle_full_screen", lambda _ui: None),
    ):
        yield
