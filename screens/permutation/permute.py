"""Choosing two nurses and a date, or taking whoever is next for nights."""

from datetime import date
from functools import partial

from data.i18n import _, format_date, ngettext
from data.records.nurses import Nurse
from kiosk.permutation.exchange import Permutation
from kiosk.permutation.nights import Candidate, next_for_nights, propose_turn, suggested_day
from screens.page import Page
from screens.widgets import Action, ListRow, Text

SUGGESTIONS = 6


class PermutationChoice(Page):
    def setup(self, nurse_id: str = "", day: date | None = None) -> None:
        self.session.require_supervisor()
        first, last = self.ward.plannings[0].start, self.ward.plannings[-1].last
        since, until = self.ids.since, self.ids.until
        since.allowed = lambda each: first <= each <= last
        until.allowed = lambda each: since.value <= each <= last
        since.value = day if day and since.allowed(day) else suggested_day(self.ward)
        self.ids.form.set_values(first=nurse_id or "", second="")
        self.set_actions(Action(_("Preview"), self._preview, icon="eye_outline", kind="primary"))

    def refresh(self) -> None:
        since = self.ids.until.around = self.ids.since.value
        options = [self._option(nurse) for nurse in self.ward.nurses() if nurse.serves(since)]
        self.ids.first.options = self.ids.second.options = options
        queue = next_for_nights(self.session, since)[:SUGGESTIONS]
        nobody = Text(_("No day nurse is waiting for a turn of nights."), tone="muted")
        self.ids.queue.show(*(list(map(self._row, queue)) or [nobody]))

    def _option(self, nurse: Nurse) -> tuple[str, str, str]:
        shift = self.ward.settings.codes_by_id[nurse.line_on(self.ids.since.value).shift]
        job = [p.label for p in self.ward.settings.professions if p.id == nurse.profession]
        return nurse.id, nurse.name, " · ".join([nurse.initials, *job, str(shift.label)])

    def _row(self, candidate: Candidate) -> ListRow:
        year = self.ids.since.value.year
        facts = [
            ngettext(
                "{count} night in {year}", "{count} nights in {year}", candidate.nights, year=year
            )
        ]
        if candidate.quota:
            facts.append(_("quota {count}", count=candidate.quota))
        if candidate.last_night:
            facts.append(_("last on {day}", day=format_date(candidate.last_night, "d MMM y")))
        action = partial(self._propose, candidate.nurse)
        return ListRow(candidate.nurse.name, detail=" · ".join(facts), action=action)

    def _propose(self, nurse: Nurse) -> None:
        turn = propose_turn(self.session, nurse.id, self.ids.since.value)
        self.ids.form.set_values(first=turn.first, second=turn.second, until=turn.until)
        self._preview()

    def _preview(self) -> None:
        self.ui.open("permutation.preview", permutation=Permutation(**self.ids.form.values()))
