"""Two dialogs open to anyone: the legend, and the language and look of the kiosk."""

from functools import partial

from kivy.metrics import dp

from data.i18n import N_, _, language
from kiosk.display import display
from kiosk.planning.sheet import Sheet
from screens.context import Context
from screens.shell.touch_source import can_pinch
from screens.widgets import Columns, Dialog, Icon, Row, Segments, Swatch, Text, Toggle

_MARKS = (
    ("circle_medium", "ink", N_("A wish was made for that day")),
    ("pin", "ink", N_("Pinned: auto-fill leaves it alone")),
    ("swap_vertical_bold", "ink", N_("A permutation starts")),
    ("minus_thick", "ink", N_("Changed, not saved yet")),
    ("clock_alert_outline", "ink", N_("Changed at short notice")),
    ("timer_outline", "ink", N_("Her own hours that day")),
    ("circle_half_full", "ink", N_("Half a day away")),
    ("note", "ink", N_("Private note")),
    ("alert", "warning", N_("A preferred rule gives way")),
    ("alert_circle", "danger", N_("A rule is broken")),
    ("star", "warning", N_("Public holiday")),
)
_TOTALS = (
    ("square_rounded", "warning_soft", N_("Under the desired number")),
    ("exclamation_thick", "danger", N_("Under the minimum; two marks for an emergency")),
    ("plus_thick", "danger", N_("Over the maximum")),
)


def legend(sheet: Sheet, supervising: bool) -> None:
    codes = (
        Row(Swatch(code.letter, code.colour), Text(str(code.label)))
        for code in sheet.codes.values()
    )
    marks = (
        Row(Icon(icon, tone=tone), Text(_(text), style="small"))
        for icon, tone, text in (*_MARKS, *_TOTALS)
    )
    gestures = (
        _("Swipe to scroll, pinch to zoom. Tap a total to see what the shift needs.")
        if can_pinch()
        else _(
            "Swipe to scroll, and zoom with the magnifiers. "
            "Tap a total to see what the shift needs."
        )
    )
    if supervising:
        gestures += " " + _(
            "Choose a colour, then tap a day; press, then drag, for several days. "
            "On a keyboard, arrows move a cursor and a code’s key paints."
        )
    columns = Columns(*codes, least=210, spacing=dp(8)), Columns(*marks, least=320, spacing=dp(8))
    Dialog(_("Legend"), *columns, Text(gestures, tone="muted"), width=760).open()


def display_choices(ui: Context) -> None:
    def choose(name: str, value: object) -> None:
        ui.set_display(**{name: value})
        display_choices(ui)

    chosen = display(ui.session.ward)
    languages = [("fr", "Français"), ("en", "English")]
    Dialog(
        _("Language and display"),
        Segments(options=languages, value=language(), changed=partial(choose, "language")),
        Toggle(
            text=_("Dark theme, for the night"), value=chosen.dark, changed=partial(choose, "dark")
        ),
        Toggle(
            text=_("Colours for colour-blind eyes"),
            value=chosen.colour_blind,
            changed=partial(choose, "colour_blind"),
        ),
        width=460,
    ).open()
