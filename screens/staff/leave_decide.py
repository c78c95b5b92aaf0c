"""One leave request, with each day's cover as it would be."""

from collections.abc import Callable, Iterator
from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, format_date, ngettext
from data.records.leave import Answer, LeaveRequest
from kiosk.planning.cover import Status
from kiosk.rights.leave import requests as leave_requests
from kiosk.rights.leave.cover import DayCover, cover_if_granted
from kiosk.session import Session
from kiosk.staff.outlook import outlook
from screens.page import Page
from screens.staff.leave_rows import cost_and_rights, request_row
from screens.widgets import Action, Badge, Banner, Heading, Text, ask_text

TONES = {
    Status.MET: "good",
    Status.UNDER_DESIRED: "warning",
    Status.UNDER_MINIMUM: "danger",
    Status.EMERGENCY: "danger",
    Status.OVER_MAXIMUM: "danger",
    Status.OVER_ADVISED: "warning",
}


class StaffLeaveDecide(Page):
    def setup(self, request_id: str) -> None:
        self.request_id = request_id

    def refresh(self) -> None:
        request = self.request = leave_requests.find(self.session, self.request_id)
        self.nurse = self.ward.nurse(request.nurse_id)
        self.title = self.nurse.name
        self.subtitle = _("Asked on {day}", day=format_date(request.asked_at.date()))
        cover = cover_if_granted(self.session, request)
        waiting = request.answer is Answer.PENDING
        self.ids.summary.show(
            request_row(self.ward, request), *(self._notes(cover) if waiting else ())
        )
        shifts = self.ward.settings.shifts
        headings = [
            Heading(_("Date"), 1.1),
            *(Heading(str(shift.label), 1.3, "center") for shift in shifts),
            Heading(_("Also away (? = asked)"), 2.4),
        ]
        self.ids.days.show_rows(headings, map(self._cells, cover))
        self.set_actions(*self._actions(request))

    def _actions(self, request: LeaveRequest) -> list[Action]:
        if request.answer is Answer.PENDING:
            refuse = partial(self._ask_reason, _("Refuse"), leave_requests.refuse)
            return [
                Action(_("Refuse"), refuse, icon="close", kind="danger"),
                Action(_("Grant"), self._grant, icon="check", kind="primary"),
            ]
        if request.answer is Answer.GRANTED and request.last >= self.ward.today:
            cancel = partial(self._ask_reason, _("Take the leave back"), leave_requests.cancel)
            return [Action(_("Take the leave back"), cancel, icon="undo", kind="danger")]
        return []

    def _notes(self, cover: list[DayCover]) -> Iterator[Widget]:
        request = self.request
        asked = request.first, request.last, request.code, request.half
        cost, lacking = cost_and_rights(self.session, self.nurse, *asked)
        for missing in lacking:
            yield Banner(missing.reason, tone="danger")
        if short := sum(day.falls_short for day in cover):
            verdict = ngettext(
                "Her shift would be under its minimum on {count} day.",
                "Her shift would be under its minimum on {count} days.",
                short,
            )
            yield Banner(f"{cost} {verdict}", tone="danger")
        elif all(day.planned for day in cover):
            yield Banner(cost + " " + _("Her shift keeps its minimum cover."), tone="good")
        else:
            yield Banner(f"{cost} {self._tightest_week(cover)}")

    def _tightest_week(self, cover: list[DayCover]) -> str:
        """With no shifts to count yet, the staff's hours against the need are the best guide."""
        count = len({self.ward.settings.week_of(day.day) for day in cover})
        weeks = outlook(self.session, count, cover[0].day)
        week = min(weeks, key=lambda week: week.available - week.minimum)
        return _(
            "These days are not all filled yet. In the week of {day}, the staff can give "
            "{available} shifts for a minimum of {least}, before this leave.",
            day=format_date(week.first, "d MMMM"),
            available=week.available,
            least=week.minimum,
        )

    def _cells(self, day: DayCover) -> list[Widget | str]:
        cells: list[Widget | str] = [format_date(day.day, "EEE d MMM")]
        for post, total in day.totals.items():
            need = {"count": total.count, "least": total.need.minimum}
            if post == day.post:
                text = _("{before} › {count} (min. {least})", before=total.count + 1, **need)
                cells.append(Badge(text, tone=TONES[total.status]))
            else:
                text = _("{count} (min. {least})", **need) if day.planned else "–"
                cells.append(Text(text, style="small", tone="muted"))
        others = [n.initials for n in day.away] + [f"{n.initials}?" for n in day.asking]
        return [*cells, Text(", ".join(others) or "–", style="small")]

    def _grant(self) -> None:
        leave_requests.grant(self.session, self.request)
        self._answered(_("Leave granted to {name}.", name=self.nurse.name))

    def _ask_reason(self, verb: str, answer: Callable[[Session, LeaveRequest, str], None]) -> None:
        def give(reason: str) -> None:
            answer(self.session, self.request, reason)
            self._answered(_("{name} will see your answer.", name=self.nurse.name))

        ask_text(verb, give, verb, name="reason", placeholder=_("Reason (optional)"))

    def _answered(self, text: str) -> None:
        self.ui.back()
        self.ui.toast(text, undo=True)
