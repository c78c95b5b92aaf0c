"""The screen that shows where things are in a sheet, before there is a ward."""

from collections.abc import Callable

from data.records.layouts import Layout
from kiosk.first_start.spreadsheets import Spreadsheet
from screens.files.import_layout import FilesImportLayout
from screens.shell.navigation import page_class

page_class("files.import_layout")  # Loads its .kv file, which this page shares.


class WizardLayout(FilesImportLayout):
    def setup(self, file: Spreadsheet, then: Callable[[], object]) -> None:  # type: ignore[override]
        self.kind, self.source, self.choices = "roster", file.source, file.choices
        self.before, self.then = file.choices.layout, then
        self.subtitle, self.form = file.source.name, "people"
        self._open(file.source.sheets[0].name)

    def _leave(self, layout: Layout | None) -> None:
        super()._leave(layout)
        self.then()
