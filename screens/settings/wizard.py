"""The first start: a few questions, then the ward exists and nurses can be added."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from kivy.uix.widget import Widget

from data.i18n import N_, _, language
from data.presets import BLANK, DEFAULT_PRESET, PRESETS
from kiosk.calendar import monday_of
from kiosk.first_start import (
    Answers,
    FromFile,
    create_from_answers,
    examples,
    from_file,
    settings_of,
)
from kiosk.opening import check_start
from kiosk.settings.checks import LONGEST_NAME
from kiosk.settings.supervisors import appoint_first
from screens.page import Page
from screens.settings.fields import PinFields, PlaceFields
from screens.widgets import (
    Action,
    Banner,
    DateField,
    Divider,
    ListRow,
    Segments,
    Text,
    TextField,
    Toggle,
    choose,
)

LANGUAGE, WARD, PRESET, SUPERVISOR = range(4)
_TITLES = (
    N_("Welcome to Roulement"),
    N_("Your ward"),
    N_("How the ward works"),
    N_("The first supervisor"),
)
_OWN_SHIFTS = N_("Your own shifts, with the European Union’s minimums")
_NOTES = {
    BLANK: N_("11 h of daily rest, 35 h of weekly rest, 48 h a week, four weeks of leave."),
    DEFAULT_PRESET: N_("These rules break today’s law."),
}


class FirstStart(Page):
    """Each step is a visit of this page, and all share the `answers`."""

    def setup(self, step: int = LANGUAGE, answers: Answers | None = None) -> None:
        launch = self.ui.launch
        self.step = SUPERVISOR if self.ui.has_ward else step
        asked_for = "" if launch.preset == DEFAULT_PRESET else launch.preset
        self.answers = answers or Answers(monday_of(launch.clock.today()), asked_for)
        self.title = _(_TITLES[self.step])
        self.subtitle = _("Step {step} of {count}", step=self.step + 1, count=len(_TITLES))
        self.ids.progress.value = (self.step + 1) / len(_TITLES)
        if self.ui.has_ward:
            self.subtitle = self.ward.settings.name
        last = Action(_("Finish"), self._finish, icon="check", kind="primary")
        onward = Action(_("Continue"), self._continue, icon="arrow_right", kind="primary")
        self.set_actions(last if self.step == SUPERVISOR else onward)
        self._ask()

    def _ask(self) -> None:
        answers, form = self.answers, self.ids.form
        form.show(*(self._language, self._ward, self._preset, self._supervisor)[self.step]())
        if self.step == WARD:
            form.set_values(
                name=answers.ward_name,
                country=answers.country,
                region=answers.region,
                time_zone=answers.time_zone,
            )

    def _language(self) -> list[Widget]:
        return [
            Text(_("A few questions set up your ward. You will then add its nurses.")),
            Segments(
                label=_("Language"),
                options=[("fr", "Français"), ("en", "English")],
                value=language(),
                changed=lambda code: self.ui.set_display(language=code),
            ),
            Divider(),
            ListRow(
                _("Restore a backup"),
                detail=_("If your ward already used Roulement on another kiosk."),
                icon="backup_restore",
                action=partial(self.ui.open, "upkeep.rescue"),
            ),
        ]

    def _ward(self) -> list[Widget]:
        name = TextField(name="name", label=_("Name of the ward"), longest=LONGEST_NAME)
        return [name, PlaceFields()]

    def _preset(self) -> list[Widget]:
        answers, file = self.answers, self.answers.file
        start = DateField(
            name="start",
            label=_("First day") if file else _("First Monday"),
            hint=_("The current planning starts on this day."),
            value=answers.start,
            allowed=answers.may_start_on,
            changed=partial(setattr, answers, "start"),
        )
        note = Text(_("Choose the nearest. Hours, cover and rules can all be changed later."))
        presets = sorted(PRESETS, key=lambda preset: preset == DEFAULT_PRESET)
        if not answers.in_france or answers.preset == BLANK:
            presets.insert(0, BLANK)
        return [note, *map(self._preset_row, presets), *self._file_rows(), start]

    def _preset_row(self, preset: str) -> ListRow:
        detail = " · ".join(f"{s.label} {s.hours}" for s in settings_of(preset).shifts)
        if preset in _NOTES:
            detail = f"{detail}\n{_(_NOTES[preset])}".strip()
        chosen = preset == self.answers.preset and not self.answers.file
        title = _(PRESETS.get(preset, _OWN_SHIFTS))
        return _option(title, detail, chosen, partial(self._choose, preset))

    def _file_rows(self) -> Iterator[Widget]:
        answers, file = self.answers, self.answers.file
        example, own = (file, None) if file and file.staff else (None, file)
        title = _("An example ward")
        detail = example.name if example else _("Care homes, intensive care, operating theatre.")
        pick = partial(choose, title, list(examples().items()), self._read)
        yield _option(title, detail, bool(example), pick)
        if example:
            text, changed = _("With its invented staff"), partial(setattr, answers, "with_staff")
            yield Toggle(text=text, value=answers.with_staff, changed=changed)
        detail = own.name if own else _("Settings saved from another ward, or written by hand.")
        yield _option(_("A ward file"), detail, bool(own), self._pick_file)
        yield from (Banner(note) for note in (own.notes if own else ()))

    def _pick_file(self) -> None:
        from screens.files.picker import pick_file

        pick_file(_("Ward file"), (".toml",), self._read)

    def _read(self, path: Path) -> None:
        self._choose(from_file(path))

    def _choose(self, choice: str | FromFile) -> None:
        self.answers.choose(choice, self.ui.launch.clock.today())
        self._ask()

    def _supervisor(self) -> list[Widget]:
        return [
            Text(_("A supervisor edits the planning and the settings. Others can be added later.")),
            TextField(name="name", label=_("Your name"), kind="name", longest=LONGEST_NAME),
            PinFields(),
        ]

    def leave(self) -> None:
        self._remember()

    def _remember(self) -> None:
        if self.step == WARD:
            answers, typed = self.answers, self.ids.form.values()
            answers.ward_name, answers.country = typed["name"], typed["country"]
            answers.region, answers.time_zone = typed["region"], typed["time_zone"]

    def _continue(self) -> None:
        self._remember()
        if self.step == WARD:
            self.answers.identity()
        elif self.step == PRESET:
            check_start(self.answers.start, self.answers.settings())
        self.ui.open("settings.wizard", step=self.step + 1, answers=self.answers)

    def _finish(self) -> None:
        typed = self.ids.form.values()
        if self.ui.has_ward:
            session = appoint_first(self.ward, **typed)
        else:
            session = create_from_answers(self.ui.launch, self.answers, **typed)
        self.ui.start(session)
        if not session.ward.settings.shifts:
            self.ui.open("settings.labels.codes")
            self.ui.toast(_("Your ward is ready. Now add its shifts, then its nurses."))
        elif not session.ward.nurses():
            self.ui.open("staff.nurses")
            self.ui.toast(_("Your ward is ready. Now add its nurses."))


def _option(text: str, detail: str, chosen: bool, pick: Callable[[], object]) -> ListRow:
    icon = "radiobox_marked" if chosen else "radiobox_blank"
    return ListRow(text, detail=detail, icon=icon, selected=chosen, chevron=False, action=pick)
