"""A search under way: its progress, and the curve of the best cost so far."""

from collections.abc import Callable
from typing import Any

from kivy.graphics import Color, InstructionGroup, Line
from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.errors import WardError
from data.i18n import _, format_number, ngettext
from kiosk.autofill.proposal import Proposal
from kiosk.autofill.search import FillSearch
from kiosk.autofill.workers import compiled_share
from screens.page import Page
from screens.theme import theme
from screens.widgets import Action, Banner, Column, Progress, Surface, Text

POLL_SECONDS = 0.1
OFFER_SECONDS = 60  # Unanswered, the offer to go on gives way to the proposal.


class CostCurve(Surface, Widget):
    """Falls by a step each time a better roster is found."""

    def __init__(self) -> None:
        super().__init__(size_hint_y=None, height=dp(150), fill="surface", outline="line")
        self.points: list[tuple[float, int]] = []
        self._now = self._span = 0.0
        self._line = InstructionGroup()
        self.canvas.add(self._line)
        self.fbind("pos", self._draw)
        self.fbind("size", self._draw)

    def plot(self, points: list[tuple[float, int]], now: float, span: float) -> None:
        self.points, self._now, self._span = points, now, max(span, now, 1e-3)
        self._draw()

    def _draw(self, *_args: Any) -> None:
        self._line.clear()
        if not self.points:
            return
        costs = [cost for _seconds, cost in self.points]
        lowest, drop, inset = min(costs), max(costs) - min(costs) or 1, dp(14)
        ends = [*(seconds for seconds, _cost in self.points[1:]), self._now]
        corners = []
        for (start, cost), end in zip(self.points, ends, strict=True):
            # The square root keeps late, small gains in sight beside the first large ones.
            y = self.y + inset + (self.height - 2 * inset) * ((cost - lowest) / drop) ** 0.5
            for seconds in (start, max(start, end)):
                share = min(1, seconds / self._span)
                corners += [self.x + inset + (self.width - 2 * inset) * share, y]
        self._line.add(Color(*theme.rgba("accent")))
        self._line.add(Line(points=corners, width=dp(1.3), joint="bevel"))


class Searching(Column):
    """Follows a filling for a page. `ended` gets the proposal, or None if there is none."""

    def __init__(
        self, page: Page, search: FillSearch, ended: Callable[[Proposal | None], None]
    ) -> None:
        self._doing = Text(_("Searching…"), style="heading")
        self._bar, self.curve = Progress(), CostCurve()
        self._cost = Text(style="small", tone="muted")
        super().__init__(self._doing, self._bar, self.curve, self._cost)
        self._page, self.search, self._ended = page, search, ended
        self._so_far: Proposal | None = None  # From before the offer to go on.
        self._timer = page.every(POLL_SECONDS, self._poll)
        page.busy = True

    def stop(self) -> None:
        """Keep the best so far, if there is one yet."""
        now = self.search.poll()
        if now.done and self._so_far:
            self._poll(offer=False)
        elif now.found:
            self.search.stop()
        else:
            self._end(self._so_far)

    def abandon(self) -> None:
        self._timer.cancel()
        self._page.busy = False
        self.search.close()

    def _poll(self, offer: bool = True) -> None:
        try:
            now = self.search.poll()
            proposal = self.search.proposal() if now.done else None
        except WardError:
            self._end(self._so_far)
            raise
        if proposal:
            if offer and not proposal.valid and self.search.needs_more_time():
                self._offer_more(proposal)
            else:
                self._end(proposal)
            return
        self._doing.text = (
            _("Preparing the solver, once only…") if now.preparing else _("Searching…")
        )
        self._bar.value = (compiled_share() or 0) if now.preparing else now.fraction
        self.curve.plot(now.curve, now.seconds, self.search.seconds)
        if now.curve:
            cost = format_number(now.curve[-1][1], "#,##0")
            self._cost.text = _(
                "Cost of the best roster so far: {cost}. Lower is better.", cost=cost
            )

    def _offer_more(self, proposal: Proposal) -> None:
        self._so_far = proposal
        self._repeat(OFFER_SECONDS, lambda: self._end(proposal))
        left = ngettext(
            "{count} breach of a hard rule is left. More time may mend it.",
            "{count} breaches of hard rules are left. More time may mend them.",
            len(proposal.broken),
        )
        self.show(
            Text(_("Time is up"), style="heading"),
            Banner(left, tone="warning"),
            Action(_("Keep searching"), self._go_on, icon="play", kind="primary", size_hint_x=1),
            Action(
                _("See the proposal"),
                lambda: self._end(proposal),
                icon="eye_outline",
                size_hint_x=1,
            ),
        )

    def _go_on(self) -> None:
        self.search.go_on()
        self._repeat(POLL_SECONDS, self._poll)
        self.show(self._doing, self._bar, self.curve, self._cost)
        self._bar.value = 0

    def _repeat(self, seconds: float, action: Callable[[], None]) -> None:
        self._timer.cancel()
        self._timer = self._page.every(seconds, action)

    def _end(self, proposal: Proposal | None) -> None:
        self.abandon()
        self._ended(proposal)
