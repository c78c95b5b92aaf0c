"""The smallest repair of an absence, with a call to each person whose days it changes."""

from collections.abc import Iterator
from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, format_date, ngettext
from data.records.calls import RepairPlan, Reply
from kiosk.negotiation.calls import consent
from kiosk.negotiation.changes import Change
from kiosk.negotiation.repair import RepairSearch
from kiosk.planning.drafts import drafted
from screens.negotiation.call_rows import call_card
from screens.negotiation.rows import change_words
from screens.page import Page
from screens.widgets import Action, Banner, Text


class NegotiationRepair(Page):
    mending: RepairSearch | None = None

    def setup(self, absent_id: str) -> None:
        self.absent_id = absent_id
        self.subtitle = _("In place of {name}", name=self.ward.nurse(absent_id).name)
        self.every(0.1, self._poll)

    def refresh(self) -> None:
        if plan := consent.plan_under_way(self.session, self.absent_id):
            self._show(plan)
        else:
            self._search()

    def close(self) -> None:
        if self.mending:
            self.mending.close()
            self.mending = None

    def _search(self) -> None:
        self.close()
        self.set_actions()
        if absence := consent.left_to_mend(self.session, self.absent_id):
            without = consent.unwilling(self.session, self.absent_id)
            self.mending = RepairSearch(self.session, absence, without)
            self.ids.rows.show(Text(_("Looking for the smallest repair…"), tone="muted"))
            self._poll()
        else:
            self._show(RepairPlan(self.absent_id, ()))

    def _poll(self) -> None:
        mending, self.mending = self.mending, None  # If a worker has died, it is said once.
        if mending and (repair := mending.poll()):
            self._show(consent.plan_of(self.absent_id, repair))
        else:
            self.mending = mending

    def _show(self, plan: RepairPlan) -> None:
        if plan.moves and consent.obstacle(self.session, plan):
            plan = RepairPlan(plan.id, ())
        self.ids.rows.show(*self._rows(plan))
        if plan.moves:
            text = ngettext(
                "Apply: {count} day changes", "Apply: {count} days change", len(plan.moves)
            )
            button = Action(text, partial(self._apply, plan), icon="auto_fix", kind="primary")
            button.disabled = bool(consent.awaited(self.session, plan))
            self.set_actions(button)

    def _rows(self, plan: RepairPlan) -> Iterator[Widget]:
        calls, unmet = consent.replies(self.session, plan), consent.unmet(self.session, plan)
        if any(call.reply is not Reply.ACCEPTED for call in calls.values()):
            again = Action(_("Look again"), self._search, icon="refresh")
            text = _(
                "Call again, or look for a repair without those who declined or did not answer."
            )
            yield Banner(text, again, tone="warning")
        elif plan.moves and consent.awaited(self.session, plan):
            yield Banner(_("Call each of them. Nothing changes until all have accepted."))
        elif plan.moves:
            yield Banner(_("Everyone has accepted. Apply the repair to save it."), tone="good")
        elif not unmet:
            yield Banner(_("No repair is needed."), tone="good")
        if unmet:
            yield Banner("\n".join([_("Still not met:"), *unmet]), tone="danger")
        for nurse_id, changes in consent.changes_of(self.session, plan).items():
            nurse, late = changes[0].nurse, any(change.late for change in changes)
            days, answered = "\n".join(map(_line, changes)), partial(self._answer, plan, nurse_id)
            yield call_card(nurse.name, nurse.phone, days, calls.get(nurse_id), late, answered)
        periods = {self.ward.period_of(move.day) for move in plan.moves}
        if any(period and drafted(self.ward, period) for period in periods):
            yield Banner(
                _("This works on the saved planning. Your draft is not taken into account.")
            )

    def _answer(self, plan: RepairPlan, nurse_id: str, reply: Reply) -> None:
        self.ui.hide_toast()
        consent.note_reply(self.session, plan, nurse_id, reply)
        self._show(plan)

    def _apply(self, plan: RepairPlan) -> None:
        self.ui.home(cells=list(consent.apply(self.session, plan)))
        self.ui.toast(_("The repair is saved"), undo=True)


def _line(change: Change) -> str:
    return f"{format_date(change.day, 'EEE d MMM')} · {change_words(change)}"
