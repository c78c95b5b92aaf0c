"""A sheet that was not understood: she taps its names and first day, or what each column holds."""

from functools import partial

from data.files.reading.headings import LABELS, column_named
from data.files.reading.layout import (
    Place,
    first_data_row,
    grid_layout,
    heading_row,
    list_layout,
    width_of,
)
from data.i18n import N_, _
from data.records.layouts import Layout
from kiosk.files.importing.layouts import columns_of
from kiosk.files.importing.preview import Choices, Source
from screens.files.import_sheet import SheetView
from screens.page import Page
from screens.widgets import Action, Banner, ChoiceField, Columns, Segments, choose

_FORMS = {"people": N_("By person"), "shifts": N_("By shift"), "list": N_("A list")}
_OFFERED = {
    "staff": ("list",),
    "balances": ("list",),
    "wishes": ("list", "people"),
    "roster": tuple(_FORMS),
}
_LAST = N_("If other columns follow the days, tap the last day too.")
_STEPS = {
    "people": (N_("Tap the first person's name."), N_("Tap that person's first day."), _LAST),
    "shifts": (N_("Tap the first shift's name."), N_("Tap who works it on the first day."), _LAST),
}


class FilesImportLayout(Page):
    """It leaves its answer in `choices`."""

    def setup(
        self, kind: str, source: Source, choices: Choices, layout: Layout | None = None
    ) -> None:
        self.session.require_supervisor()
        self.kind, self.source, self.choices, self.before = kind, source, choices, layout
        self.subtitle, self.form = source.name, _OFFERED[kind][0]
        self._open(source.only(choices.sheet).sheets[0].name)

    def _open(self, name: str) -> None:
        self.sheet = self.source.only(name).sheets[0]
        self.taps: list[Place] = []
        self.said: dict[int, str] = {}
        self.first_row = first_data_row(self.sheet)
        self.view = SheetView(self.sheet, self._tapped, self._look, self._heading)
        self.ids.sheet.show(self.view)
        self.refresh()

    def refresh(self) -> None:
        listing = self.form == "list"
        steps = (N_("Tap a column to say what it holds."),) if listing else _STEPS[self.form]
        again = [Action(_("Start again"), self._again, kind="quiet")] if self.taps else []
        self.ids.asking.show(
            *self._fields(), Banner(_(steps[min(len(self.taps), len(steps) - 1)]), *again)
        )
        self.view.draw()
        forget = [Action(_("Read it automatically"), self._forget)] if self.before else []
        ready = listing or len(self.taps) >= 2
        done = Action(
            _("Read it this way"), self._done, icon="check", kind="primary", disabled=not ready
        )
        self.set_actions(*forget, done)

    def _fields(self) -> list[Columns]:
        fields = []
        if len(offered := _OFFERED[self.kind]) > 1:
            forms = [(form, _(_FORMS[form])) for form in offered]
            fields.append(Segments(options=forms, value=self.form, changed=self._set_form))
        if len(self.source.sheets) > 1:
            names = [(it.name, it.name) for it in self.source.sheets]
            fields.append(ChoiceField(options=names, value=self.sheet.name, changed=self._open))
        return [Columns(*fields, least=300)] if fields else []

    def _set_form(self, form: str) -> None:
        self.form = form
        self._again()

    def _again(self) -> None:
        self.taps = []
        self.refresh()

    def _tapped(self, place: Place) -> None:
        if self.form == "list":
            self._ask_column(place)
            return
        taps = [*self.taps[:2], place]
        if len(taps) > 1:
            self._grid(taps)  # Refuses a day that is out of line.
        self.taps = taps
        self.refresh()

    def _ask_column(self, place: Place) -> None:
        row, column = place
        options = [(it, _(LABELS[it])) for it in columns_of(self.kind)]
        options += [
            ("", _("Do not read it")),
            ("top", _("The list starts on row {row}", row=row + 1)),
        ]
        title = _("What is “{code}”?", code=self.sheet.cell(*place).text[:40])
        choose(title, options, partial(self._say, place), self._held(column) or None)

    def _say(self, place: Place, held: str) -> None:
        if held == "top":
            self.first_row = place[0]
        else:
            others = (it for it in range(width_of(self.sheet)) if held and self._held(it) == held)
            self.said |= dict.fromkeys(others, "") | {place[1]: held}
        self.refresh()

    def _held(self, column: int) -> str:
        heading = self.sheet.cell(heading_row(self.sheet, self.first_row), column)
        held = self.said.get(column, column_named(heading.text) or "")
        return held if held in columns_of(self.kind) else ""

    def _heading(self, column: int) -> str:
        return _(LABELS[held]) if self.form == "list" and (held := self._held(column)) else ""

    def _look(self, place: Place) -> str:
        if self.form == "list":
            read = place[0] >= self.first_row and self._held(place[1])
            return "selected" if read else "secondary"
        return "primary" if place in self.taps else "secondary"

    def _done(self) -> None:
        listing = self.form == "list"
        self._leave(
            list_layout(self.sheet, self.said, self.first_row) if listing else self._grid(self.taps)
        )

    def _grid(self, taps: list[Place]) -> Layout:
        last = taps[2] if len(taps) > 2 else None
        return grid_layout(self.sheet, taps[0], taps[1], last, by_shift=self.form == "shifts")

    def _forget(self) -> None:
        self._leave(None)

    def _leave(self, layout: Layout | None) -> None:
        self.choices.layout, self.choices.afresh = layout, layout is None
        if self.choices.sheet:
            self.choices.sheet = self.sheet.name
        self.ui.back()
