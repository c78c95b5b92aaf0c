"""The ward's own names for the months."""

from functools import partial

from data.i18n import _
from data.records.codes import Label
from kiosk.calendar import month_label
from kiosk.settings.general import set_month_label
from screens.settings.fields import LabelField
from screens.settings.pages import SettingsPage
from screens.widgets import Columns, ListRow


class MonthSettings(SettingsPage):
    def refresh(self) -> None:
        self.ids.rows.show(Columns(*map(self._row, range(1, 13)), least=240))

    def _row(self, month: int) -> ListRow:
        label = month_label(self.ward.settings, month)
        return ListRow(label, value=f"{month:02}", action=partial(self._edit, month))

    def _edit(self, month: int) -> None:
        settings, blank = self.ward.settings, Label("", "")
        own = settings.month_labels.get(month)
        reset = partial(set_month_label, self.session, month, blank)
        self.edit(
            month_label(settings, month),
            LabelField(name="label", value=own or blank),
            save=lambda typed: set_month_label(self.session, month, typed["label"]),
            remove=reset if own else None,
            remove_text=_("Back to the original"),
        )
