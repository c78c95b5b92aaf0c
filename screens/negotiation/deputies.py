"""Who takes sick calls while the supervisor is away, and during which hours."""

from functools import partial

from data.i18n import _
from data.records.nurses import Nurse
from kiosk.negotiation.calls.deputies import deputies, set_deputy, set_night
from screens.page import Page
from screens.widgets import Action, EmptyState, ListRow, choose


class NegotiationDeputies(Page):
    def setup(self) -> None:
        self.set_actions(Action(_("Name a deputy"), self._ask, icon="plus", kind="primary"))

    def refresh(self) -> None:
        self.named = named = deputies(self.session)
        self.ids.evening.value, self.ids.morning.value = named.evening, named.morning
        rows = [self._row(nurse) for nurse in self.ward.nurses() if nurse.id in named.nurse_ids]
        self.ids.named.show(*rows or [EmptyState(_("No deputy"), icon="account_star_outline")])

    def set_night(self, _changed: object) -> None:
        try:
            set_night(self.session, self.ids.evening.value, self.ids.morning.value)
        finally:
            self.refresh()

    def _row(self, nurse: Nurse) -> ListRow:
        remove = Action(_("Remove"), partial(self._set, nurse.id, named=False))
        return ListRow(nurse.name, remove, icon="account_star_outline")

    def _ask(self) -> None:
        span = self.ward.today, self.ward.plannings[-1].last
        others = (n for n in self.ward.nurses() if n.id not in self.named.nurse_ids)
        options = [(n.id, n.name, n.initials) for n in others if n.serves(*span)]
        choose(_("Name a deputy"), options, self._set)

    def _set(self, nurse_id: str, named: bool = True) -> None:
        set_deputy(self.session, nurse_id, named)
        self.refresh()
