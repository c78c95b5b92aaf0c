"""Where a nurse lands after her PIN: her next shift, her calendar, and all that is hers."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from functools import partial

from kivy.uix.widget import Widget

from data.errors import StoreError
from data.i18n import _, format_date, format_span, ngettext
from data.records.negotiation import SwapState
from data.records.periods import Period
from data.records.settings import Settings
from kiosk.calendar import month_label
from kiosk.negotiation.news import mark_read, news
from kiosk.negotiation.own_days import next_shift
from kiosk.negotiation.swaps import swaps_of, waits_for
from kiosk.periods.stages import stage_name, stage_of
from kiosk.staff.hours import periods_seen, totals, usual_period
from kiosk.staff.words import done_and_due, signed_hours
from kiosk.wishes.deadline import wish_deadline, wishes_open
from kiosk.wishes.points import budget
from screens.nurse.day_dialog import open_day
from screens.nurse.days import OwnDays
from screens.nurse.glance import change_rows, next_shift_card, open_shift_row
from screens.nurse.pin_dialog import change_pin
from screens.nurse.wish_dialog import WishDialog
from screens.page import Page
from screens.widgets import Badge, Calendar, ListRow, Progress, Scroll, Text, alert

WEEKS_THAT_FIT = 6


class NurseHome(Page):
    def setup(self, nurse_id: str | None = None, planning: int | None = None) -> None:
        self.nurse_id = nurse_id or self.session.actor.id
        nurse, plannings = self.ward.nurse(self.nurse_id), self.ward.plannings
        hers = [p for p in plannings if nurse.serves(p.start, p.last)] or plannings
        self.start = next((p for p in hers if wishes_open(self.ward, p)), hers[0]).start
        coming = None if self.session.is_supervisor else next_shift(self.session, nurse.id)
        if coming:
            self.start = next((p.start for p in plannings if coming.day in p), self.start)
        if planning:
            self.start = self.ward.planning(planning).start
        week_of = self.ward.settings.week_of
        fits = all((p.last - week_of(p.start)).days < 7 * WEEKS_THAT_FIT for p in plannings)
        self.calendar = Calendar(picked=self.pick, day_height=72, size_hint_y=1 if fits else None)
        self.ids.days.add_widget(self.calendar if fits else Scroll(self.calendar))
        if not news(self.session, nurse.id):
            # What she sees now is what later changes are told against. A full disk must not
            # keep her from her planning.
            with suppress(StoreError):
                mark_read(self.session, nurse.id)

    def refresh(self) -> None:
        ward = self.ward
        self.nurse = ward.nurse(self.nurse_id)
        self.period = ward.period_of(self.start) or ward.planning(1)
        self.news = news(self.session, self.nurse_id)
        changed = {change.day for change in self.news.changes}
        self.days = OwnDays(self.session, self.nurse, self.period, changed)
        self.title = self.nurse.name
        span = format_span(self.period.start, self.period.last)
        stage = stage_name(stage_of(ward, self.period))
        self.subtitle = span if self.days.public else f"{span} · {stage}"
        self.ids.periods.options = [(p.start, _tab(ward.settings, p)) for p in ward.plannings]
        self.ids.periods.value = self.start
        calendar = self.calendar
        calendar.first, calendar.last = self.period.start, self.period.last
        calendar.look = self.days.look
        calendar.swept = self.wish if self._may_wish else None
        self.ids.glance.show(*self._glance())
        self.ids.status.show(*self._status())
        self.ids.links.show(*self._links())

    def show_period(self, start: date) -> None:
        self.start = start
        self.refresh()

    def pick(self, day: date) -> None:
        if self.days.public:
            open_day(self, self.nurse, self.period, day, self.days)
        elif self._may_wish:
            self.wish(day, day)
        else:
            alert(_("Wishes are closed"), _("Speak to your supervisor, who can still enter one."))

    def wish(self, first: date, last: date) -> None:
        WishDialog(self, self.nurse, self.period, first, last).open()

    @property
    def _may_wish(self) -> bool:
        late = self.session.is_supervisor and not self.days.public
        return late or wishes_open(self.ward, self.period)

    def _glance(self) -> Iterator[Widget]:
        if self.session.is_supervisor:
            return
        yield next_shift_card(self, self.nurse, next_shift(self.session, self.nurse_id))
        if self.session.is_deputy:
            calls = partial(self.ui.open, "negotiation.vacancies")
            yield ListRow(_("Sick calls"), icon="phone_outline", action=calls)
        yield from change_rows(self, self.nurse, self.news)
        if self.days.open:
            yield Text(_("Open shifts"), style="label", tone="accent")
            yield from (open_shift_row(self, self.nurse, *each) for each in self.days.open)

    def _status(self) -> list[Widget]:
        if self._may_wish:
            return self._points()
        if not self.days.public:
            hint = _("You will see your shifts here once the planning is published.")
            return [Text(_("Wishes are closed"), style="heading"), _hint(hint)]
        outcomes = self.days.outcomes.values()
        hint = _("Tap a day for its details, or to swap a shift.")
        if not outcomes:
            return [Text(_("Your shifts"), style="heading"), _hint(hint)]
        granted = sum(outcome.granted for outcome in outcomes)
        figure = _("Wishes granted: {granted} of {asked}", granted=granted, asked=len(outcomes))
        bar = Progress(value=granted / len(outcomes), tone="good")
        return [Text(figure, style="heading"), bar, _hint(hint)]

    def _points(self) -> list[Widget]:
        points = budget(self.session, self.nurse_id, self.period)
        left = ngettext("{count} point left", "{count} points left", max(0, points.left))
        share = _(
            "Out of {total}, with {carried} carried over.",
            total=points.total,
            carried=points.carried,
        )
        deadline = format_date(wish_deadline(self.ward, self.period), "EEEE d MMMM")
        return [
            Text(left, style="heading"),
            Progress(value=points.left / max(1, points.total)),
            _hint(share if points.carried else _("Out of {total}.", total=points.total)),
            _hint(
                _("Tap a day, or slide across several. Last day for wishes: {day}.", day=deadline)
            ),
        ]

    def _links(self) -> list[ListRow]:
        asked = sum(
            swap.colleague_id == self.nurse_id and waits_for(self.ward, swap, SwapState.ASKED)
            for swap in swaps_of(self.session, self.nurse_id)
        )
        swaps = self._link(_("Swaps"), "swap_horizontal", "nurse.swaps", asked)
        leave = self._link(_("Ask for leave"), "beach", "staff.leave_ask")
        if self.session.is_supervisor:
            tastes = self._link(_("Her preferences"), "heart_cog_outline", "nurse.preferences")
            return [tastes, leave, swaps]
        return [
            self._link(_("My news"), "bell_outline", "nurse.news", len(self.news)),
            *self._wishes(),
            self._link(_("Take my planning"), "qrcode", "nurse.pocket", day=self.period.start),
            swaps,
            leave,
            self._hours(),
            self._link(_("My preferences"), "heart_cog_outline", "nurse.preferences"),
            self._link(_("My record"), "card_account_details_outline", "staff.record"),
            ListRow(
                _("Change my PIN"), icon="lock_reset", action=partial(change_pin, self, self.nurse)
            ),
        ]

    def _wishes(self) -> Iterator[ListRow]:
        """The way to the first period that takes wishes, unless she is on one."""
        period = next((p for p in self.ward.plannings if wishes_open(self.ward, p)), None)
        if period and not self._may_wish:
            deadline = format_date(wish_deadline(self.ward, period), "EEEE d MMMM")
            yield ListRow(
                _("Make a wish"),
                icon="heart_plus_outline",
                detail=_("Last day for wishes: {day}.", day=deadline),
                action=partial(self.show_period, period.start),
            )

    def _hours(self) -> ListRow:
        """Of the period shown, or of the current one while that is not hers to see."""
        seen = self.period in periods_seen(self.session, self.nurse_id)
        period = self.period if seen else usual_period(self.session, self.nurse_id)
        hours = totals(self.session, self.nurse_id, period)
        return ListRow(
            _("My hours"),
            icon="clock_check_outline",
            detail=f"{done_and_due(hours)} · {format_span(period.start, period.last)}"
            if hours
            else "",
            value=signed_hours(hours.balance) if hours else "",
            action=partial(self.ui.open, "hours.account", nurse_id=self.nurse_id, day=period.start),
        )

    def _link(self, text: str, icon: str, screen: str, count: int = 0, **more: date) -> ListRow:
        action = partial(self.ui.open, screen, nurse_id=self.nurse_id, **more)
        badge = [Badge(str(count), tone="danger")] if count else []
        return ListRow(text, *badge, icon=icon, action=action, selected=bool(count))


def _tab(settings: Settings, period: Period) -> str:
    start = period.start
    if settings.monthly and start.day == 1 and period.last == settings.period_from(start).last:
        return month_label(settings, start.month)
    return f"{format_date(period.start, 'd MMM')} – {format_date(period.last, 'd MMM')}"


def _hint(text: str) -> Text:
    return Text(text, style="small", tone="muted")
