"""Someone is ill: who, and for how long. Recording it opens the call list."""

from datetime import date, timedelta

from data.i18n import _, format_span, ngettext
from kiosk.negotiation.absence import cover_without, plan_absence
from kiosk.negotiation.calls.vacancies import (
    is_public_day,
    lacks_staff,
    sick_call,
    total_of,
    vacancies,
)
from screens.negotiation.call_rows import cover_banner, leave_calls
from screens.page import Page
from screens.settings.fields import show_if
from screens.widgets import Action, EmptyState, Text, Toggle


class NegotiationAbsence(Page):
    def setup(self, nurse_id: str | None = None, day: date | None = None) -> None:
        self.session.require_caller()
        ward, ids = self.ward, self.ids
        start, self.end = ward.plannings[0].start, ward.plannings[-1].last
        if not self.session.is_supervisor:
            start = max(start, ward.today)
            self.end = max(p.last for p in ward.plannings if is_public_day(ward, p.start))
        serving = [nurse for nurse in ward.nurses() if nurse.serves(start, self.end)]
        ids.who.options = [(nurse.id, nurse.name, nurse.initials) for nurse in serving]
        ids.who.value = nurse_id
        ids.first.value = day or min(max(ward.today, start), self.end)
        ids.first.allowed = lambda day: start <= day <= self.end
        self.give_back = Toggle(name="give_back", value=True, changed=self.start_again)

    def refresh(self) -> None:
        ids = self.ids
        ids.length.most = (self.end - ids.first.value).days + 1
        ids.length.value = min(ids.length.value, ids.length.most)
        self.set_actions()
        if ids.who.value is None:
            detail = _("Choose her above. The call list comes next.")
            ids.shifts.show(EmptyState(_("Who is ill?"), detail=detail, icon="medical_bag"))
            return
        last = ids.first.value + timedelta(ids.length.value - 1)
        self.asked = ids.who.value, ids.first.value, last, not self.give_back.value
        absence = self.absence = plan_absence(self.session, *self.asked)
        self.give_back.text = ngettext(
            "Give back her {count} day of annual leave",
            "Give back her {count} days of annual leave",
            len(absence.leave),
        )
        show_if(bool(absence.leave), ids.leave, self.give_back)
        self.subtitle = f"{absence.nurse.name} · {format_span(absence.first, last)}"
        self._show_shifts()

    def start_again(self, _changed: object) -> None:
        self.refresh()

    def _show_shifts(self) -> None:
        ward, absence = self.ward, self.absence
        missed = {
            each.day: each.shift
            for each in vacancies(self.session)
            if each.absent_id == absence.nurse.id and absence.first <= each.day <= absence.last
        } | {day: shift.id for day, shift in absence.missed.items()}
        covers = (cover_without(ward, absence.nurse, *each) for each in sorted(missed.items()))
        self.ids.shifts.show(
            Text(_("Shifts to fill"), style="heading"), *(cover_banner(ward, c) for c in covers)
        )
        if not missed:
            detail = _("No shift of hers is left to fill on these days.")
            nobody = EmptyState(_("Nobody to call"), detail=detail, icon="phone_off_outline")
            self.ids.shifts.show(nobody)
        if not absence.recorded:
            button = Action(_("Record the absence"), self._record, icon="check", kind="primary")
        elif missed:
            button = Action(_("Call list"), self._record, icon="phone_outline", kind="primary")
        else:
            button = Action(_("Done"), self.go_back, icon="check")
        self.set_actions(button)

    def _record(self) -> None:
        if opened := sick_call(self.session, *self.asked):
            first = min(opened, key=lambda each: not lacks_staff(total_of(self.ward, each)))
            self.ui.replace("negotiation.calls", vacancy_id=first.id)
        else:
            leave_calls(self, self.absence.cells)
        if not self.absence.recorded:
            self.ui.toast(_("The absence is recorded"), undo=True)
