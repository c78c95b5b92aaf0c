"""The shifts, each with its base cycle or none."""

from functools import partial

from data.i18n import _, ngettext
from data.records.codes import Code
from screens.settings.pages import SettingsPage
from screens.widgets import ListRow, Swatch


class CycleList(SettingsPage):
    def refresh(self) -> None:
        self.ids.rows.show(*map(self._row, self.ward.settings.shifts))

    def _row(self, shift: Code) -> ListRow:
        cycle = self.ward.settings.cycles.get(shift.id, "")
        weeks = ngettext("{count} week", "{count} weeks", len(cycle) // 7)
        worked = ngettext("{count} day worked", "{count} days worked", cycle.count("1"))
        return ListRow(
            str(shift.label),
            leading=Swatch(shift.letter, shift.colour, side=40),
            detail=f"{weeks}, {worked}" if cycle else _("No cycle. Tap to draw one."),
            action=partial(self.ui.open, "settings.planning.cycle", shift=shift.id),
        )
