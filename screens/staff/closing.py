"""What closing will freeze, then the closing itself."""

from collections.abc import Iterator
from datetime import timedelta
from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, format_date, format_number, format_span, ngettext
from data.records.leave import Deposit
from kiosk.periods import closing
from kiosk.periods.closing import Unsaved
from kiosk.periods.closing_summary import ClosingSummary, Worked, closing_summary, too_early
from kiosk.periods.deposits import savable
from screens.page import Page
from screens.staff.closing_savings import SavingsCard
from screens.staff.closing_table import closing_table
from screens.upkeep.date_question import ask_about_the_date
from screens.widgets import Action, Banner, Card, Chips, Text, confirm


class StaffClosing(Page):
    def setup(self) -> None:
        self.unsaved = Unsaved.SAVE
        self.savings: SavingsCard | None = None

    def refresh(self) -> None:
        summary = closing_summary(self.session, self.unsaved is Unsaved.SAVE, by_name=True)
        saving = savable(self.session, self.unsaved is Unsaved.SAVE)
        self.savings = SavingsCard(saving, self._deposits()) if saving else None
        self.jumped = bool(self.ward.clock.jumped_from(self.ward.folder))
        self.behind = 0 if self.jumped else closing.overdue(self.ward)
        self.subtitle = format_span(summary.period.start, summary.period.last)
        self.ids.notes.show(*self._notes(summary))
        headings, rows = closing_table(summary.rows)
        self.ids.rows.show_rows(headings, rows, lambda place: self._explain(summary.rows[place]))
        close = Action(_("Close this period"), self._ask_close, icon="lock_outline")
        if self.jumped:
            check = partial(ask_about_the_date, self.ui)
            self.set_actions(
                Action(_("Check the date"), check, icon="calendar_alert", kind="primary")
            )
        elif self.behind > 1:
            self.set_actions(
                close,
                Action(_("Catch up"), self._ask_catch_up, icon="fast_forward", kind="primary"),
            )
        else:
            close.kind = "primary"
            self.set_actions(close)

    def _explain(self, row: Worked) -> None:
        self.ui.open("hours.account", nurse_id=row.nurse.id)

    def _notes(self, summary: ClosingSummary) -> Iterator[Widget]:
        if self.jumped:
            text = _(
                "The date has jumped to {day}. Check it before closing anything.",
                day=format_date(self.ward.today),
            )
            yield Banner(text, tone="danger")
        if self.behind > 1:
            text = _(
                "Today is {day}, and {count} periods have ended. Catch up to close them all.",
                day=format_date(self.ward.today),
                count=self.behind,
            )
            yield Banner(text, icon="fast_forward")
        if days := closing.unsaved_days(self.session, max(1, self.behind)):
            options = [(Unsaved.SAVE, _("Save them first")), (Unsaved.DISCARD, _("Discard them"))]
            yield Card(
                Chips(options=options, value=self.unsaved, changed=self._choose),
                title=ngettext(
                    "{count} changed day is not saved", "{count} changed days are not saved", days
                ),
            )
        for warning in summary.warnings:
            yield Banner(warning, tone="warning")
        if self.savings:
            yield self.savings
        what = _(
            "These days go into the nurses' records. The next planning becomes the current one, "
            "and a new one opens for {span}.",
            span=format_span(summary.opening.start, summary.opening.last),
        )
        yield Card(Text(str(summary), style="strong"), Text(what, tone="muted"))

    def _deposits(self) -> list[Deposit]:
        return self.savings.deposits if self.savings else []

    def _choose(self, unsaved: Unsaved) -> None:
        self.unsaved = unsaved
        self.refresh()

    def _ask_close(self) -> None:
        text = _("Closing cannot be undone. A day can still be corrected from a nurse's record.")
        if self.savings:
            days = format_number(sum(deposit.days for deposit in self._deposits()))
            text = _("Days that go into savings accounts: {days}.", days=days) + " " + text
        confirm(
            _("Close {span}?", span=self.subtitle),
            " ".join([*too_early(self.ward), text]),
            _("Close for good"),
            partial(self._close, False),
        )

    def _ask_catch_up(self) -> None:
        text = _(
            "Each is closed as it stands. Those never planned take the base cycle, or stay empty "
            "if there is none. This cannot be undone, so check first that today is {day}.",
            day=format_date(self.ward.today, "EEEE d MMMM y"),
        )
        first = self.ward.planning(1).last + timedelta(1)
        if self.ward.settings.rights.savings_ceiling and first.year < self.ward.today.year:
            text += " " + _(
                "To save days at the end of {year}, close one period at a time.", year=first.year
            )
        title = _("Close {count} periods?", count=self.behind)
        confirm(title, text, _("Close for good"), partial(self._close, True))

    def _close(self, catching_up: bool) -> None:
        close = closing.catch_up if catching_up else closing.close
        close(self.session, self.unsaved, self._deposits())
        current = self.ward.planning(1)
        self.ui.home(planning=1)
        span = format_span(current.start, current.last)
        self.ui.toast(_("The current planning is now {span}.", span=span))
