"""The call list of a shift: whom to ring, best first, and what each one said."""

from collections.abc import Iterator
from functools import partial

from kivy.uix.widget import Widget

from data.errors import WardError
from data.i18n import _, format_date
from data.records.calls import Reply, Vacancy
from kiosk.negotiation.calls import open_shifts
from kiosk.negotiation.calls.call_list import Candidate, accept, answers, call_list, note_answer
from kiosk.negotiation.calls.vacancies import dismiss, total_of, vacancies
from kiosk.planning.drafts import Cell
from screens.negotiation.call_rows import call_card, cover_banner, leave_calls, volunteer_rows
from screens.page import Page
from screens.widgets import Action, Banner, Chips, EmptyState, Flow, Text

FIRST_CALLS = 5


class NegotiationCalls(Page):
    def setup(self, vacancy_id: str) -> None:
        self.vacancy_id, self.everyone = vacancy_id, False
        opened = (each for each in vacancies(self.session) if each.id == vacancy_id)
        self.absent_id = next((each.absent_id for each in opened), "")
        if self.absent_id:
            self.subtitle = _("In place of {name}", name=self.ward.nurse(self.absent_id).name)

    def refresh(self) -> None:
        self.shifts = self._shifts()
        if not self.shifts:
            self.set_actions(Action(_("Done"), self.go_back, icon="check"))
            done = EmptyState(_("This shift no longer needs anybody."), icon="check_circle_outline")
            self.ids.rows.show(done)
            return
        self.vacancy = next((v for v in self.shifts if v.id == self.vacancy_id), self.shifts[0])
        self.candidates = call_list(self.session, self.vacancy)
        self.set_actions(*self._actions())
        self._show()

    def _shifts(self) -> list[Vacancy]:
        """This one, and the others of the same absence."""
        return [
            each
            for each in vacancies(self.session)
            if each.id == self.vacancy_id or (self.absent_id and each.absent_id == self.absent_id)
        ]

    def _actions(self) -> Iterator[Action]:
        if self.session.is_supervisor and self.absent_id:
            repair = partial(self.ui.open, "negotiation.repair", absent_id=self.absent_id)
            yield Action(_("Smallest repair"), repair, icon="auto_fix")
        if not self.vacancy.posted and open_shifts.can_post(self.ward, self.vacancy):
            yield Action(_("Post as open"), self._post, icon="bullhorn_outline")

    def _show(self) -> None:
        self.ids.rows.show(*self._head(), *self._calls())

    def _head(self) -> Iterator[Widget]:
        vacancy = self.vacancy
        if len(self.shifts) > 1:
            days = [(each.id, format_date(each.day, "EEE d")) for each in self.shifts]
            yield Chips(options=days, value=vacancy.id, changed=self._turn_to)
        yield cover_banner(self.ward, total_of(self.ward, vacancy))
        if open_shifts.is_open(self.ward, vacancy):
            withdraw = [Action(_("Withdraw it"), self._withdraw)] if self._may_close else []
            text = _("Posted as open: those who may take it see it when they sign in.")
            yield Banner(text, *withdraw, icon="bullhorn_outline")
            yield from volunteer_rows(self, vacancy)

    def _calls(self) -> Iterator[Widget]:
        calls = answers(self.session, self.vacancy)
        untried = [each for each in self.candidates if each.nurse_id not in calls]
        hidden = set() if self.everyone else {each.nurse_id for each in untried[FIRST_CALLS:]}
        for place, each in enumerate(self.candidates, start=1):
            if each.nurse_id not in hidden:
                yield call_card(
                    f"{place}. {each.name}",
                    each.phone,
                    " · ".join(each.reasons),
                    calls.get(each.nurse_id),
                    each.late,
                    partial(self._answer, each) if each.cells else None,
                )
        if not any(each.cells for each in self.candidates):
            yield Text(_("No single colleague can take this shift within the rules."), tone="muted")
        foot = Flow()
        if hidden:
            everyone = _("Show all {count}", count=len(self.candidates))
            foot.add_widget(Action(everyone, self._show_everyone, kind="quiet"))
        if self._may_close:
            foot.add_widget(Action(_("Do without a replacement"), self._dismiss, kind="quiet"))
        yield foot

    @property
    def _may_close(self) -> bool:
        return self.session.is_supervisor or bool(self.vacancy.wanted)

    def _show_everyone(self) -> None:
        self.everyone = True
        self._show()

    def _turn_to(self, vacancy_id: str) -> None:
        self.vacancy_id, self.everyone = vacancy_id, False
        self.refresh()

    def _answer(self, candidate: Candidate, reply: Reply) -> None:
        self.ui.hide_toast()
        try:
            if reply is Reply.ACCEPTED:
                accept(self.session, self.vacancy, candidate.nurse_id, candidate.cells)
            else:
                note_answer(self.session, self.vacancy, candidate.nurse_id, reply)
        except WardError:
            self.refresh()
            raise
        if reply is Reply.ACCEPTED:
            self._go_on(_("Saved: {name} takes the shift.", name=candidate.name), *candidate.cells)
        else:
            self._show()

    def _post(self) -> None:
        open_shifts.post(self.session, self.vacancy)
        self._go_on(_("The shift is posted"))

    def _withdraw(self) -> None:
        open_shifts.withdraw(self.session, self.vacancy)
        self._go_on(_("The shift is no longer posted"))

    def _dismiss(self) -> None:
        dismiss(self.session, self.vacancy)
        self._go_on(_("The call list is closed"))

    def _go_on(self, done: str, *cells: Cell) -> None:
        if self._shifts():
            self.ids.rows.offset = 0
            self.refresh()
        else:
            away = [(self.absent_id, self.vacancy.day)] if self.absent_id else []
            leave_calls(self, [*away, *cells])
        self.ui.toast(done, undo=True)
