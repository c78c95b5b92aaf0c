"""The shifts to fill: call lists under way, open shifts, and the totals that are short."""

from collections.abc import Iterator
from datetime import date
from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, ngettext
from data.records.calls import Reply, Vacancy
from kiosk.negotiation.calls import open_shifts
from kiosk.negotiation.calls.call_list import answers
from kiosk.negotiation.calls.vacancies import shift_of, total_of, vacancies
from kiosk.planning.cover import Total
from screens.negotiation.call_rows import cover_tone, cover_words, shift_title, volunteer_rows
from screens.page import Page
from screens.widgets import Action, Badge, EmptyState, ListRow, Swatch, Text


class NegotiationVacancies(Page):
    def setup(self, day: date | None = None) -> None:
        """With a `day`, its short totals come first."""
        self.day = day
        ill = partial(self.ui.open, "negotiation.absence")
        self.set_actions(Action(_("Someone is ill"), ill, icon="medical_bag", kind="primary"))

    def refresh(self) -> None:
        rows: list[Widget | Total] = list(self._under_way())
        if self.session.is_supervisor and (short := open_shifts.short_totals(self.session)):
            rows.append(Text(_("Short totals"), style="heading"))
            rows += sorted(short, key=lambda total: total.day != self.day)
        self.ids.rows.show_each(rows, lambda r: self._short(r) if isinstance(r, Total) else r)
        if not rows:
            detail = _("A sick call opens a call list, which stays here until its shift is filled.")
            empty = EmptyState(_("Nobody to call"), detail=detail, icon="phone_off_outline")
            self.ids.rows.show(empty)

    def _under_way(self) -> Iterator[Widget]:
        for vacancy in vacancies(self.session):
            yield self._vacancy(vacancy)
            yield from volunteer_rows(self, vacancy)

    def _vacancy(self, vacancy: Vacancy) -> ListRow:
        ward, shift = self.ward, shift_of(self.ward, vacancy)
        calls = answers(self.session, vacancy).values()
        tried = sum(call.reply is not Reply.VOLUNTEERED for call in calls)
        detail = (
            vacancy.absent_id and _("In place of {name}", name=ward.nurse(vacancy.absent_id).name),
            ngettext("{count} call made", "{count} calls made", tried) if tried else "",
            cover_words(total_of(ward, vacancy)),
        )
        return ListRow(
            shift_title(ward, vacancy),
            *([Badge(_("Posted"))] if open_shifts.is_open(ward, vacancy) else []),
            leading=Swatch(shift.letter, shift.colour),
            detail=" · ".join(filter(None, detail)),
            action=partial(self.ui.open, "negotiation.calls", vacancy_id=vacancy.id),
        )

    def _short(self, total: Total) -> ListRow:
        return ListRow(
            shift_title(self.ward, total),
            Action(_("Post as open"), partial(self._post, total), icon="bullhorn_outline"),
            icon="alert_circle_outline" if total.is_short else "alert_outline",
            tone=cover_tone(total),
            detail=cover_words(total),
        )

    def _post(self, total: Total) -> None:
        open_shifts.post_total(self.session, total)
        self.refresh()
        self.ui.toast(_("The shift is posted"), undo=True)
