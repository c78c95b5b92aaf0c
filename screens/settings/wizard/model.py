"""With no spreadsheet: an example ward, a preset or a ward file, and the first day."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from kivy.uix.widget import Widget

from data.i18n import N_, _
from data.presets import BLANK, DEFAULT_PRESET, PRESETS
from kiosk.first_start.answers import FromFile, examples, from_file, settings_of
from kiosk.opening import check_start
from screens.settings.wizard.step import WizardStep
from screens.widgets import Banner, DateField, ListRow, Text, Toggle, choose

_OWN_SHIFTS = N_("Your own shifts, with the European Union’s minimums")
_NOTES = {
    BLANK: N_("11 h of daily rest, 35 h of weekly rest, 48 h a week, four weeks of leave."),
    DEFAULT_PRESET: N_("These rules break today’s law."),
}


class WizardModel(WizardStep):
    progress = 0.7

    def questions(self) -> list[Widget]:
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
        self.ask()

    def go_on(self) -> None:
        check_start(self.answers.start, self.answers.settings())
        self.open("supervisor")


def _option(text: str, detail: str, chosen: bool, pick: Callable[[], object]) -> ListRow:
    icon = "radiobox_marked" if chosen else "radiobox_blank"
    return ListRow(text, detail=detail, icon=icon, selected=chosen, chevron=False, action=pick)
