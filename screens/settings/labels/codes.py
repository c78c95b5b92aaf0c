"""The codes that a cell can hold."""

from functools import partial

from data.i18n import _, format_duration
from data.records.codes import Code
from kiosk.rules.warnings import code_warnings
from screens.settings.labels.code import KINDS
from screens.settings.pages import SettingsPage
from screens.widgets import Action, Banner, ListRow, Swatch


class CodeList(SettingsPage):
    def setup(self) -> None:
        super().setup()
        add = partial(self.ui.open, "settings.labels.code")
        self.set_actions(Action(_("Add a code"), add, icon="plus", kind="primary"))

    def refresh(self) -> None:
        settings = self.ward.settings
        faults = (text for code in settings.codes for text in code_warnings(settings, code))
        banners = (Banner(text, tone="warning") for text in faults)
        self.ids.rows.show(*banners, *map(self._row, settings.codes))

    def _row(self, code: Code) -> ListRow:
        return ListRow(
            str(code.label),
            leading=Swatch(code.letter, code.colour, side=40),
            detail=" · ".join(filter(None, (_(KINDS[code.kind]), str(code.hours)))),
            value=format_duration(code.hours.minutes) if code.is_work else "",
            action=partial(self.ui.open, "settings.labels.code", code_id=code.id),
        )
