"""The ward's cycles, each with whom it is given to."""

from functools import partial

from data.i18n import _, format_date, ngettext
from data.records.cycles import Cycle
from kiosk.cycles.audience import audience_words
from screens.settings.pages import SettingsPage
from screens.widgets import Action, EmptyState, ListRow, Swatch

MOST_SWATCHES = 3


class CycleList(SettingsPage):
    def setup(self) -> None:
        super().setup()
        self._open = partial(self.ui.open, "settings.cycles.editor")
        self.set_actions(
            Action(_("Find a cycle"), self._find, icon="auto_fix"),
            Action(_("Draw a cycle"), self._open, icon="plus", kind="primary"),
        )

    def refresh(self) -> None:
        rows = [self._row(cycle) for cycle in self.ward.settings.cycles if cycle.days]
        detail = _("Draw one, or let Roulement find one that keeps the rules and the cover.")
        self.ids.rows.show(*rows or [EmptyState(_("No cycle yet"), detail=detail, icon="sync")])

    def _find(self) -> None:
        self._open()
        self.ui.page.find()

    def _row(self, cycle: Cycle) -> ListRow:
        codes = [
            code for code in self.ward.settings.codes if code.is_work and code.id in cycle.days
        ]
        swatches = (Swatch(code.letter, code.colour) for code in codes[:MOST_SWATCHES])
        detail = [
            audience_words(self.ward, cycle),
            ngettext("{count} week", "{count} weeks", len(cycle.days) // 7),
            *(
                _("from {day}", day=format_date(former.before))
                for former in cycle.former[-1:]
                if former.before > self.ward.today
            ),
        ]
        return ListRow(
            cycle.name,
            *swatches,
            icon="sync",
            detail=" · ".join(detail),
            action=partial(self._open, cycle_id=cycle.id),
        )
