"""Every leave request, those that wait for an answer first."""

from functools import partial

from data.i18n import _
from data.records.leave import Answer, LeaveRequest
from kiosk.rights.leave.requests import requests
from screens.page import Page
from screens.staff.leave_rows import request_row
from screens.widgets import Action, EmptyState, ListRow, choose


class StaffLeaveList(Page):
    def setup(self) -> None:
        self.set_actions(Action(_("Enter a request"), self.enter, icon="plus", kind="primary"))

    def refresh(self) -> None:
        found = sorted(requests(self.session), key=lambda r: r.answer is not Answer.PENDING)
        self.ids.rows.show_each(found, self._row)
        if not found:
            detail = _("Nurses ask from their own calendar. You can also enter a request for one.")
            self.ids.rows.show(EmptyState(_("No leave requests"), detail=detail, icon="beach"))

    def enter(self) -> None:
        start = self.ward.planning(1).start
        nurses = [
            (n.id, n.name, n.initials) for n in self.ward.nurses() if (n.end or start) >= start
        ]
        if nurses:
            choose(
                _("For whom?"), nurses, lambda id_: self.ui.open("staff.leave_ask", nurse_id=id_)
            )
        else:
            self.ui.open("staff.nurses")

    def _row(self, request: LeaveRequest) -> ListRow:
        decide = partial(self.ui.open, "staff.leave_decide", request_id=request.id)
        return request_row(self.ward, request, named=True, action=decide)
