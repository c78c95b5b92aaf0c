"""The field for whom a cycle is given to."""

from typing import Any

from kivy.properties import ObjectProperty

from data.i18n import _
from data.records.cycles import Cycle
from data.records.groups import Group
from kiosk.cycles.audience import audience_words
from screens.settings.groups import GroupField
from screens.widgets import Chips, ChoiceField, Dialog


class AudienceField(ChoiceField):
    """Its value is a cycle's `who` and `shift`."""

    ward = ObjectProperty(None, allownone=True)
    shown_by = (*ChoiceField.shown_by, "ward")

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"value": (Group(), ""), **options})

    def _describe(self) -> str:
        return audience_words(self.ward, Cycle("", "", (), *self.value)) if self.ward else ""

    def _ask(self) -> None:
        who, shift = self.value
        teams = [
            ("", _("Any shift")),
            *((each.id, str(each.label)) for each in self.ward.settings.shifts),
        ]
        group = GroupField(self.ward, value=who)
        home = Chips(label=_("Home shift"), options=teams, value=shift)
        dialog = Dialog(self.label, group, home, width=700)
        dialog.add_action(_("Cancel"))
        dialog.add_action(_("OK"), lambda: self.enter((group.value, home.value)), kind="primary")
        dialog.open()
