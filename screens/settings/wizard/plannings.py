"""What her spreadsheets hold: the people, the dates, and how long a planning lasts."""

from collections import Counter
from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from pathlib import Path

from kivy.uix.widget import Widget

from data.files.reading.reader import SUFFIXES
from data.i18n import _, format_span, ngettext
from kiosk.first_start import spreadsheets
from kiosk.first_start.spreadsheets import MONTHS, MOST_WEEKS, Spreadsheet, open_spreadsheet
from kiosk.opening import check_start
from screens.context import Context
from screens.files.picker import pick_file
from screens.files.waiting import while_waiting
from screens.settings.wizard.step import WizardStep
from screens.widgets import (
    Action,
    Banner,
    ChoiceField,
    Columns,
    DateField,
    Dialog,
    Flow,
    ListRow,
    Text,
    Toggle,
    ask_date,
)

_MOST_NOTES = 20


def pick_spreadsheet(page: WizardStep, then: Callable[[Spreadsheet], object]) -> None:
    def read(path: Path) -> None:
        work = partial(open_spreadsheet, path, page.today)
        while_waiting(page, _("Reading the file…"), work, then)

    pick_file(_("Your last plannings"), SUFFIXES, read)


def show_layout(ui: Context, file: Spreadsheet) -> None:
    ui.open("settings.wizard.layout", file=file, then=lambda: ui.page.read_again(file))


class WizardPlannings(WizardStep):
    progress = 0.3

    def questions(self) -> Iterator[Widget]:
        past = self.answers.own_past
        for file in past.files:
            yield from self._file(file)
        more = partial(pick_spreadsheet, self, self._add)
        yield Flow(Action(_("Add another file"), more, icon="plus", kind="quiet"))
        if not past.days:
            return
        yield Columns(*self._period(), least=280)
        if gone := spreadsheets.leavers(spreadsheets.people_in(past.files)):
            names = ", ".join(person.name for person in gone)
            text = _("Not in your latest planning, and taken to have left: {names}", names=names)
            changed = partial(setattr, past, "leavers_left")
            yield Toggle(text=text, value=past.leavers_left, changed=changed)

    def _file(self, file: Spreadsheet) -> Iterator[Widget]:
        found, look = file.past, partial(self._look_at, file)
        if not found.problem:
            people = ngettext("{count} person", "{count} people", len(found.people))
            teams = Counter(person.profession for person in found.people if person.profession)
            parts = [format_span(file.days[0], file.days[-1]), people]
            parts += (f"{name} {count}" for name, count in teams.items())
            notes = len(found.notes)
            value = ngettext("{count} remark", "{count} remarks", notes) if notes else ""
            detail = " · ".join(parts)
            yield ListRow(
                file.source.name, detail=detail, value=value, icon="check_circle", action=look
            )
            return
        yield ListRow(file.source.name, icon="alert_circle_outline", tone="warning", action=look)
        yield Banner(str(found.problem), tone="warning")
        yield Flow(*self._mends(file))

    def _mends(self, file: Spreadsheet) -> Iterator[Action]:
        if file.past.needs_start or file.choices.start:
            title, dated = _("Date of the first day"), partial(self._date, file)
            ask = partial(ask_date, title, dated, file.choices.start or self.today)
            yield Action(title, ask, icon="calendar", kind="primary")
        if file.source.sheets:
            show = partial(show_layout, self.ui, file)
            yield Action(_("Show where things are"), show, icon="gesture_tap")
        yield Action(_("Leave this file out"), partial(self._drop, file), icon="close")

    def _look_at(self, file: Spreadsheet) -> None:
        found = file.past
        remarks = [*found.notes[:_MOST_NOTES], *found.skipped[:_MOST_NOTES]]
        dialog = Dialog(
            file.source.name,
            ", ".join(person.name for person in found.people),
            *(Text(remark, style="small", tone="muted") for remark in remarks),
            width=760,
        )
        for mend in self._mends(file):
            dialog.add_action(mend.text, mend.action, icon=mend.icon)
        dialog.open()

    def _period(self) -> list[Widget]:
        answers, weeks = self.answers, self.answers.own_past.weeks
        counts = range(1, MOST_WEEKS + 1)
        lengths = [(n, ngettext("{count} week", "{count} weeks", n)) for n in counts]
        options = [(MONTHS, _("Calendar months")), *lengths]
        return [
            ChoiceField(label=_("Period"), options=options, value=weeks, changed=self._set_weeks),
            DateField(
                name="start",
                label=_("First day"),
                hint=_("The current planning starts on this day."),
                value=answers.start,
                allowed=lambda day: weeks != MONTHS or day.day == 1,
                changed=partial(setattr, answers, "start"),
            ),
        ]

    def buttons(self) -> list[Action]:
        (onward,) = super().buttons()
        files = self.answers.own_past.files
        onward.disabled = not files or any(file.past.problem for file in files)
        return [onward]

    def go_on(self) -> None:
        check_start(self.answers.start, self.answers.settings())
        self.open("ward")

    def read_again(self, file: Spreadsheet) -> None:
        work = partial(file.read, self.today)
        while_waiting(self, _("Reading the file…"), work, lambda _file: self._files_changed())

    def _date(self, file: Spreadsheet, day: date) -> None:
        file.choices.start = day
        self.read_again(file)

    def _add(self, file: Spreadsheet) -> None:
        self.answers.own_past.files.append(file)
        self._files_changed()
        if file.past.needs_layout:
            show_layout(self.ui, file)

    def _drop(self, file: Spreadsheet) -> None:
        self.answers.own_past.files.remove(file)
        self._files_changed()

    def _files_changed(self) -> None:
        self.answers.follow_files(self.today)
        self.ask()

    def _set_weeks(self, weeks: int) -> None:
        self.answers.follow_files(self.today, weeks)
        self.ask()
