"""Find a cycle: how many weeks, then the search's progress."""

from collections.abc import Callable
from datetime import date
from typing import Any

from msgspec.structs import replace

from data.i18n import _
from data.records.cycles import Cycle
from kiosk.cycles.search import DEFAULT_SECONDS, CycleSearch, Found
from kiosk.settings.checks import LIMITS
from screens.page import Page
from screens.settings.cycles.audience import AudienceField
from screens.widgets import Columns, Dialog, Progress, Segments, Stepper, Text

POLL_SECONDS = 0.1
LONG_SECONDS = 60


class Finder:
    """`ended` gets what was found, unless the search is cancelled."""

    def __init__(self, page: Page, ended: Callable[[Found], None]) -> None:
        self._page, self._ended = page, ended
        self._search: CycleSearch | None = None
        self._timer: Any = None

    def ask(self, sought: Cycle, since: date) -> None:
        least, most, _step = LIMITS["cycle_weeks"]
        audience = AudienceField(
            label=_("Given to"), ward=self._page.ward, value=(sought.who, sought.shift)
        )
        weeks = Stepper(
            label=_("Weeks in the cycle"), value=len(sought.days) // 7, least=least, most=most
        )
        lengths = [(DEFAULT_SECONDS, _("Quick")), (LONG_SECONDS, _("Thorough"))]
        seconds = Segments(label=_("Length of the search"), options=lengths, value=DEFAULT_SECONDS)

        def start() -> None:
            who, shift = audience.value
            cycle = replace(sought, who=who, shift=shift)
            self._start(
                CycleSearch(self._page.session, cycle, int(weeks.value), since, seconds.value)
            )

        aim = _(
            "The search aims at the ward's rules, each person's hours and the cover. "
            "Nothing is saved yet."
        )
        dialog = Dialog(_("Find a cycle"), aim, audience, Columns(weeks, seconds, least=220))
        dialog.add_action(_("Cancel"))
        dialog.add_action(_("Search"), start, icon="auto_fix", kind="primary")
        dialog.open()

    def abandon(self) -> None:
        if self._search:
            self._search.stop()
            self._timer.cancel()
            self._search, self._page.busy = None, False

    def _start(self, search: CycleSearch) -> None:
        doing, bar = Text(), Progress()
        dialog = Dialog(_("Find a cycle"), doing, bar, closable=False)
        dialog.add_action(_("Cancel"), self.abandon)
        keep = dialog.add_action(_("Stop and show"), search.stop, closes=False, kind="primary")

        def poll() -> None:
            now = search.progress
            doing.text = _("Preparing the solver…") if now.preparing else _("Searching…")
            bar.value, keep.disabled = now.fraction, not now.fraction
            if now.done:  # Also when it failed, which `background` tells.
                self._timer.cancel()
                self._page.busy = False
                dialog.close()

        def ended(_nothing: None) -> None:
            if self._search is search:
                poll()
                self._search = None
                self._ended(search.found())

        self._search, self._page.busy = search, True
        self._timer = self._page.every(POLL_SECONDS, poll)
        poll()
        dialog.open()
        self._page.ui.background(search.run, ended)
