"""The requests that wait for the supervisor."""

from functools import partial

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import _
from data.records.calls import Vacancy
from data.records.leave import LeaveRequest
from data.records.negotiation import Swap
from kiosk.negotiation import swaps
from kiosk.negotiation.inbox import waiting
from kiosk.negotiation.offers import obstacle
from screens.negotiation.call_rows import volunteer_rows
from screens.negotiation.rows import swap_card
from screens.page import Page
from screens.settings.mail.signs import OutboxLink
from screens.staff.leave_rows import request_row
from screens.widgets import Action, Banner, Column, EmptyState


class NegotiationInbox(Page):
    def setup(self) -> None:
        leave = partial(self.ui.open, "staff.leave_list")
        shifts = partial(self.ui.open, "negotiation.vacancies")
        self.set_actions(
            Action(_("Shifts to fill"), shifts, icon="phone_outline"),
            Action(_("All leave requests"), leave, icon="beach"),
        )
        self.outbox = OutboxLink(self, only_failures=True)
        if self.ward.settings.mail:
            self.add_widget(self.outbox, index=1)

    def refresh(self) -> None:
        requests = waiting(self.session)
        self.outbox.update()
        self.ids.rows.show_each(requests, self._row)
        if not requests:
            detail = _("Volunteers, agreed swaps and requests for leave come here for your answer.")
            empty = EmptyState(_("Nothing is waiting"), detail=detail, icon="inbox_outline")
            self.ids.rows.show(empty)

    def _row(self, request: Swap | LeaveRequest | Vacancy) -> Widget:
        if isinstance(request, Vacancy):
            return Column(*volunteer_rows(self, request), spacing=dp(8))
        if isinstance(request, LeaveRequest):
            decide = partial(self.ui.open, "staff.leave_decide", request_id=request.id)
            return request_row(self.ward, request, named=True, action=decide)
        refuse = Action(_("Refuse"), partial(self._refuse, request), kind="danger")
        if reason := obstacle(self.session, request):
            text = _("This swap is not possible. {reason}", reason=reason)
            return swap_card(self.ward, request, refuse, verdict=Banner(text, tone="danger"))
        approve = Action(_("Approve"), partial(self._approve, request), kind="primary")
        verdict = Banner(_("It keeps every hard rule and the cover."), tone="good")
        return swap_card(self.ward, request, refuse, approve, verdict=verdict)

    def _approve(self, swap: Swap) -> None:
        try:
            swaps.approve(self.session, swap)
        finally:
            self.refresh()
        self.ui.toast(_("Swap approved"), undo=True)

    def _refuse(self, swap: Swap) -> None:
        swaps.refuse(self.session, swap)
        self.refresh()
        self.ui.toast(_("Swap refused"), undo=True)
