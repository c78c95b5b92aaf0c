"""What has changed for a nurse since she last looked, and what became of her wishes."""

from collections.abc import Iterator
from contextlib import suppress

from kivy.uix.widget import Widget

from data.errors import StoreError
from data.i18n import _, format_date, format_span
from kiosk.negotiation.news import mark_read, news
from kiosk.negotiation.outcomes import outcomes, refusals
from screens.negotiation.rows import change_row, outcome_row, swap_card
from screens.page import Page
from screens.staff.leave_rows import request_row
from screens.widgets import Banner, EmptyState, Text


class NurseNews(Page):
    def setup(self, nurse_id: str | None = None) -> None:
        self.nurse = self.ward.nurse(nurse_id or self.session.actor.id)
        self.subtitle = self.nurse.name
        self.news = news(self.session, self.nurse.id)
        with suppress(StoreError):  # On a full disk she still reads it, and is told it again.
            mark_read(self.session, self.nurse.id)

    def refresh(self) -> None:
        self.ids.rows.show(*self._news(), *self._wishes())

    def _news(self) -> Iterator[Widget]:
        if not self.news:
            detail = _("A new planning, a changed day or an answer to a request will show here.")
            yield EmptyState(_("Nothing new"), detail=detail, icon="bell_check_outline")
        for period in self.news.published:
            span = format_span(period.start, period.last)
            text = _("The planning for {span} is published.", span=span)
            yield Banner(text, tone="good", icon="bullhorn_outline")
        for day, code in self.news.spent:
            text = _(
                "Your wish for {day} was granted with one of your own days: {code}.",
                day=format_date(day, "EEE d MMM"),
                code=code.label,
            )
            yield Banner(text, icon="auto_fix")
        for shift in self.news.passed_over:
            text = _(
                "Thank you for volunteering. You are not needed for {shift} on {day}.",
                shift=shift.shift.label,
                day=format_date(shift.day, "EEE d MMM"),
            )
            yield Banner(text, icon="hand_back_right_outline")
        if self.news.changes:
            yield Text(_("Changed since you last looked"), style="heading")
            yield from map(change_row, self.news.changes)
        if self.news.swaps or self.news.leave:
            yield Text(_("Answers to requests"), style="heading")
            yield from (swap_card(self.ward, swap) for swap in self.news.swaps)
            yield from (request_row(self.ward, request, named=False) for request in self.news.leave)

    def _wishes(self) -> Iterator[Widget]:
        for period in reversed(self.ward.plannings):
            if results := outcomes(self.session, self.nurse.id, period):
                reasons = refusals(self.session, self.nurse.id, period)
                span = format_span(period.start, period.last)
                yield Text(_("Your wishes for {span}", span=span), style="heading")
                for day, outcome in results.items():
                    yield outcome_row(self.ward.settings, outcome, reasons.get(day, ""))
