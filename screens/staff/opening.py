"""Everybody's opening balances, typed in one table."""

from collections import defaultdict
from functools import partial

from kivy.uix.widget import Widget

from data.errors import FormError, WardError
from data.files.reading.numbers import number
from data.i18n import N_, _, format_date, format_number
from data.records.corrections import Counter
from data.records.nurses import Nurse
from kiosk.staff.opening_balances import (
    Balances,
    checked_balance,
    opening_balances,
    set_opening_balances,
)
from screens.files.import_preview import pick_and_preview
from screens.page import Page
from screens.widgets import Action, EmptyState, Heading, Table, Text, TextField, confirm

COLUMNS = {
    Counter.LEAVE_LEFT: N_("Leave left"),
    Counter.RECOVERY_DUE: N_("Recovery days"),
    Counter.HOUR_39_DUE: N_("RTT days"),
    Counter.NIGHTS_DONE: N_("Nights done"),
    Counter.HOURS: N_("Hours balance"),
    Counter.SAVINGS: N_("Saved days"),
}


class StaffOpening(Page):
    def setup(self) -> None:
        self.session.require_supervisor()
        self._typed: dict[tuple[Nurse, Counter], str] = {}
        bring_in = partial(pick_and_preview, self, _("Opening balances"), "balances", self.ui.open)
        self.set_actions(
            Action(_("Import"), bring_in, icon="file_import_outline"),
            Action(_("Save"), self._save, icon="check", kind="primary"),
        )

    def refresh(self) -> None:
        period = self.ward.planning(1)
        self.subtitle = _("As they stand on the morning of {day}", day=format_date(period.start))
        self._fields: dict[tuple[Nurse, Counter], TextField] = {}
        nurses = sorted(self.ward.nurses(period), key=lambda n: (n.last_name, n.first_name))
        if not nurses:
            add = Action(_("Add nurses"), partial(self.ui.open, "staff.nurses"), kind="primary")
            self.ids.content.show(EmptyState(_("No nurses yet"), add, icon="account_plus"))
            return
        table = Table()
        headings = [Heading(_("Nurse"), 1.8), *(Heading(_(text)) for text in COLUMNS.values())]
        table.show_rows(headings, map(self._row, nurses))
        self.ids.content.show(table)

    def go_back(self) -> None:
        if self._changed():
            text = _("The figures that you typed are not saved.")
            confirm(_("Leave without saving?"), text, _("Discard"), self.ui.back, danger=True)
        else:
            self.ui.back()

    def _row(self, nurse: Nurse) -> list[Widget]:
        now = opening_balances(self.session, nurse)
        cells = (self._field(nurse, c, now[c]) if c in now else Text("–") for c in COLUMNS)
        return [Text(f"{nurse.last_name} {nurse.first_name}"), *cells]

    def _field(self, nurse: Nurse, counter: Counter, now: float) -> TextField:
        """What she has now stands in grey, so that nothing needs erasing."""
        key = nurse, counter
        self._fields[key] = TextField(
            name=f"{nurse.initials} {counter}",
            kind="number",
            longest=7,
            placeholder=format_number(round(now / 60, 2) if counter is Counter.HOURS else now),
            value=self._typed.get(key, ""),
            changed=partial(self._typed.__setitem__, key),
        )
        return self._fields[key]

    def _changed(self) -> dict[tuple[Nurse, Counter], str]:
        return {key: text.strip() for key, text in self._typed.items() if text.strip()}

    def _save(self) -> None:
        wanted = defaultdict[str, Balances](dict)
        for (nurse, counter), text in self._changed().items():
            try:
                wanted[nurse.id][counter] = checked_balance(counter, number(text))
            except FormError as error:
                if field := self._fields.get((nurse, counter)):
                    field.error = _("Check this")
                place = f"{nurse.name} · {_(COLUMNS[counter])}"
                raise WardError(_("{place}: {message}", place=place, message=error)) from None
        set_opening_balances(self.session, wanted)
        self._typed.clear()
        self.refresh()
        self.ui.toast(_("The balances are saved."), undo=True)
