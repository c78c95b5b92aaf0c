"""What the supervisor chooses before a search: scope, duration, method, nurses and days."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from kivy.uix.widget import Widget

from data.i18n import N_, _, ngettext
from kiosk.autofill.request import Scope
from kiosk.autofill.search import DEFAULT_METHOD, DEFAULT_SECONDS, methods
from kiosk.autofill.shortlist import Shortlist
from screens.widgets import Action, Banner, ChoiceField, Segments, Text

_DURATIONS = {2: "2 s", DEFAULT_SECONDS: "10 s", 30: "30 s", 120: "2 min"}
_SCOPES = {
    Scope.WHOLE: (
        N_("Whole planning"),
        N_("Chooses every shift and rest day. Pins, leave and past days stay."),
    ),
    Scope.DAYS_OFF: (
        N_("Days off only"),
        N_("Shifts stay. Places the recovery days earned, and annual leave for a wished day."),
    ),
}
_METHODS = {
    "hn": N_("Recommended method"),
    "cyclic": N_("Staggered cycle"),
    "warner": N_("One valid row for each nurse"),
    "miller": N_("One nurse at a time"),
    "smith-wiggins": N_("Week by week"),
    "monte-carlo": N_("Best of many random draws"),
    "quench": N_("One random draw, improved"),
    "annealing": N_("Simulated annealing"),
    "hn-1987": N_("1987: keeps the best"),
    "hn-1987-b": N_("1987: keeps the four best"),
    "hn-1987-c": N_("1987: keeps the nearly best"),
    "hn-1987-d": N_("1987: keeps the most different"),
}


@dataclass
class Options:
    seconds: float = DEFAULT_SECONDS
    method: str = DEFAULT_METHOD
    advanced: bool = False


def option_widgets(
    shortlist: Shortlist, options: Options, show: Callable[[], None]
) -> list[Widget]:
    def change(holder: object, name: str, value: object) -> None:
        setattr(holder, name, value)
        show()

    scope = Segments(
        label=_("What to fill"),
        options=[(scope, _(words[0])) for scope, words in _SCOPES.items()],
        value=shortlist.scope,
        hint=_(_SCOPES[shortlist.scope][1]),
        changed=partial(change, shortlist, "scope"),
    )
    duration = Segments(
        label=_("Time to search"),
        options=list(_DURATIONS.items()),
        value=options.seconds,
        changed=partial(change, options, "seconds"),
    )
    if not options.advanced:
        reveal = partial(change, options, "advanced", True)
        return [scope, duration, Action(_("Advanced"), reveal, icon="tune", kind="quiet")]
    method = ChoiceField(
        label=_("Method"),
        options=[(name, _(_METHODS.get(name, name)), name) for name in methods()],
        value=options.method,
        changed=partial(change, options, "method"),
    )
    return [scope, duration, method]


def choice_banner(shortlist: Shortlist, choose_all: Callable[[], None]) -> Widget:
    """Which nurses and days the next search may change, or how to choose some."""
    nurses, days = len(shortlist.nurses), len(shortlist.days)
    if nurses or days:
        counts = [ngettext("{count} nurse", "{count} nurses", nurses)] if nurses else []
        counts += [ngettext("{count} day", "{count} days", days)] if days else []
        undo = Action(_("Fill them all"), choose_all, icon="close", icon_only=True, kind="quiet")
        return Banner(_("Only: {chosen}", chosen=", ".join(counts)), undo, icon="filter_outline")
    hint = _("Tap names or dates to fill only those.")
    if shortlist.current:
        hint = _(
            "Tap the days that are agreed to pin them, and names or dates to refill only those."
        )
    return Text(hint, style="small", tone="muted")
