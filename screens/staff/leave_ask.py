"""A nurse asks for leave, and follows her requests."""

from collections.abc import Callable
from datetime import date
from functools import partial

from kivy.uix.widget import Widget

from data.errors import WardError
from data.i18n import _, format_number, format_span
from data.records.codes import Code, Kind
from data.records.leave import Answer, Half, LeaveRequest
from kiosk.planning.lines import line_code
from kiosk.rights.leave import requests as leave_requests
from kiosk.rights.leave.entitlement import leave_account
from kiosk.rights.ledger import as_seen
from kiosk.staff.nurses import identity_of
from screens.page import Page
from screens.settings.fields import show_if
from screens.staff.leave_rows import cost_and_rights, request_row
from screens.theme import theme
from screens.widgets import Banner, DayLook, MonthCalendar, Text, confirm


class StaffLeaveAsk(Page):
    def setup(self, nurse_id: str | None = None, day: date | None = None) -> None:
        self.nurse = identity_of(self.session, nurse_id or self.session.actor.id)
        self.subtitle = self.nurse.name
        codes = leave_requests.askable_codes(self.ward)
        if not codes:
            raise WardError(_("This ward has no code for leave."))
        self.ids.code.options = [(code.id, str(code.label)) for code in codes]
        self.ids.code.value = (self.ward.settings.code_of(Kind.LEAVE) or codes[0]).id
        halves = [(half, _(name)) for half, name in leave_requests.HALF_NAMES.items()]
        self._half = self.ids.part.children[0]
        self._half.options, self._half.value = [("", _("Whole day")), *halves], ""
        self.chosen: list[date] = [day] if day else []
        self.limits = leave_requests.askable_days(self.session)
        month = day or max(self.ward.today, self.limits[0])
        self.months = MonthCalendar(month, look=self.look, picked=self.pick, swept=self.sweep)
        self.months.calendar.day_height = 54 if theme.compact else 72
        self.ids.calendar.show(self.months)

    def refresh(self) -> None:
        self.ledger = as_seen(self.session, self.nurse)
        self.requests = leave_requests.requests(self.session, self.nurse.id)
        self.ids.rows.show(*map(self._row, self.requests))
        self.weigh()

    @property
    def is_half_filled(self) -> bool:
        return bool(self.touched and (self.chosen or self.ids.note.value))

    def pick(self, day: date) -> None:
        """A first tap starts the span, a second ends it, a third starts again."""
        self.chosen = sorted([*self.chosen, day]) if len(self.chosen) == 1 else [day]
        self.weigh()

    def sweep(self, first: date, last: date) -> None:
        self.chosen = [first, last]
        self.weigh()

    def look(self, day: date) -> DayLook:
        code = self.ledger.days(day.year).get(day) or self._on_her_line(day)
        asked = any(r.answer is Answer.PENDING and r.first <= day <= r.last for r in self.requests)
        chosen = bool(self.chosen) and self.chosen[0] <= day <= self.chosen[-1]
        return DayLook(
            fill=theme.code(code.colour) if code and code.is_away and not chosen else None,
            note=code.letter if code else " ",
            icon="timer_sand" if asked else "",
            selected=chosen,
            enabled=self.limits[0] <= day <= self.limits[1] and self.nurse.serves(day),
        )

    def weigh(self, _code: object = None) -> None:
        self.months.calendar.refresh()
        ids = self.ids
        ids.send.disabled = True
        show_if(len(set(self.chosen)) == 1, ids.part, self._half)
        if not self.chosen:
            ids.span.text = _("Tap the first day, then the last.")
            ids.verdict.show(self._left(max(self.ward.today, self.limits[0]).year))
            return
        span = self.chosen[0], self.chosen[-1]
        ids.span.text = format_span(*span)
        try:
            leave_requests.check_request(
                self.session, self.nurse.id, *span, ids.code.value, self._part()
            )
        except WardError as error:
            ids.verdict.show(Banner(str(error), tone="muted"))
            return
        ids.send.disabled = False
        ids.verdict.show(*self._cost(*span))

    def send(self) -> None:
        span, code, note = (self.chosen[0], self.chosen[-1]), self.ids.code.value, self.ids.note
        request = leave_requests.ask(
            self.session, self.nurse.id, *span, code, note.value, self._part()
        )
        self.chosen, note.value, self._half.value = [], "", ""
        self.refresh()
        if self.session.is_supervisor:
            self.ui.open("staff.leave_decide", request_id=request.id)
        else:
            self.ui.toast(_("Your request is with the supervisor."), undo=True)

    def _on_her_line(self, day: date) -> Code | None:
        """Beyond planning 3, her base cycle still tells her which days she would work."""
        settings, line = self.ward.settings, self.nurse.line_on(day)
        if day > self.ward.plannings[-1].last and settings.cycle_on(line.cycle, day):
            return settings.codes_by_id.get(line_code(settings, line, day))
        return None

    def _part(self) -> Half | None:
        return (self._half.value or None) if len(set(self.chosen)) == 1 else None

    def _cost(self, first: date, last: date) -> list[Widget]:
        code = self.ids.code.value
        cost, missing = cost_and_rights(self.session, self.nurse, first, last, code, self._part())
        shown: list[Widget] = [Text(cost)]
        if self.ward.settings.codes_by_id[code].kind is Kind.LEAVE:
            shown += map(self._left, range(first.year, last.year + 1))
        return shown + [Banner(each.reason, tone="warning") for each in missing]

    def _left(self, year: int) -> Text:
        left = leave_account(self.ledger, year).balance(date(year, 12, 31))
        return Text(
            _("Annual leave still to place in {year}: {days}", year=year, days=format_number(left)),
            tone="muted",
        )

    def _row(self, request: LeaveRequest) -> Widget:
        action: Callable[[], object] | None = None
        if self.session.is_supervisor:
            action = partial(self.ui.open, "staff.leave_decide", request_id=request.id)
        elif request.answer is Answer.PENDING:
            span, withdraw = (
                format_span(request.first, request.last),
                partial(self._withdraw, request),
            )
            action = partial(confirm, _("Withdraw this request?"), span, _("Withdraw"), withdraw)
        return request_row(self.ward, request, action=action)

    def _withdraw(self, request: LeaveRequest) -> None:
        leave_requests.withdraw(self.session, request)
        self.refresh()
