"""The first start: a few questions, then the ward exists and nurses can be added."""

from functools import partial

from kivy.uix.widget import Widget

from data.i18n import N_, _, language
from data.presets import PRESETS
from kiosk.calendar import monday_of
from kiosk.first_start import Answers, create_from_answers
from kiosk.opening import check_start
from kiosk.settings.checks import LONGEST_NAME
from kiosk.settings.supervisors import appoint_first
from kiosk.wardfile.reading import preset_settings
from screens.page import Page
from screens.settings.fields import PinFields, PlaceFields
from screens.widgets import Action, DateField, Divider, ListRow, Segments, Text, TextField

LANGUAGE, WARD, PRESET, SUPERVISOR = range(4)
_TITLES = (
    N_("Welcome to Roulement"),
    N_("Your ward"),
    N_("How the ward works"),
    N_("The first supervisor"),
)


class FirstStart(Page):
    """Each step is a visit of this page, and all share the `answers`."""

    def setup(self, step: int = LANGUAGE, answers: Answers | None = None) -> None:
        launch = self.ui.launch
        self.step = SUPERVISOR if self.ui.has_ward else step
        self.answers = answers or Answers(monday_of(launch.clock.today()), launch.preset)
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
                name=answers.ward_name, country=answers.country, time_zone=answers.time_zone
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
        start = DateField(
            name="start",
            label=_("First Monday"),
            hint=_("The current planning starts on this day."),
            value=self.answers.start,
            allowed=lambda day: day.weekday() == 0,
            changed=partial(setattr, self.answers, "start"),
        )
        note = Text(_("Choose the nearest. Hours, cover and rules can all be changed later."))
        return [note, *map(self._preset_row, PRESETS), start]

    def _preset_row(self, preset: str) -> ListRow:
        def pick() -> None:
            self.answers.preset = preset
            self._ask()

        shifts = preset_settings(preset, "").shifts
        chosen = preset == self.answers.preset
        return ListRow(
            _(PRESETS[preset]),
            detail=" · ".join(f"{s.label} {s.hours}" for s in shifts),
            icon="radiobox_marked" if chosen else "radiobox_blank",
            selected=chosen,
            chevron=False,
            action=pick,
        )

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
            answers.time_zone = typed["time_zone"]

    def _continue(self) -> None:
        self._remember()
        if self.step == WARD:
            self.answers.identity()
        elif self.step == PRESET:
            check_start(self.answers.start, preset_settings(self.answers.preset, ""))
        self.ui.open("settings.wizard", step=self.step + 1, answers=self.answers)

    def _finish(self) -> None:
        typed = self.ids.form.values()
        if self.ui.has_ward:
            session = appoint_first(self.ward, **typed)
        else:
            session = create_from_answers(self.ui.launch, self.answers, **typed)
        self.ui.start(session)
        if not session.ward.nurses():
            self.ui.open("staff.nurses")
            self.ui.toast(_("Your ward is ready. Now add its nurses."))
