"""The labels and colours of the planning's buttons and menus."""

from functools import partial

from data.commands import Command, command_tree
from data.i18n import _
from data.records.codes import Label
from data.records.settings import Look
from kiosk.settings.general import set_look
from screens.settings.fields import LabelField
from screens.settings.pages import SettingsPage
from screens.widgets import Action, Card, ColourField, Columns, ListRow, Row, Swatch, Text


class PaletteSettings(SettingsPage):
    def refresh(self) -> None:
        self.ids.rows.show_each(command_tree(self.ward.settings).children, self._card)

    def _card(self, group: Command) -> Card:
        """A paint button is left out: it follows its code."""
        rows = (self._row(each) for each in group.walk() if each.action and not each.code)
        rename = Action(
            _("Rename"), partial(self._edit, group), icon="pencil_outline", kind="quiet"
        )
        return Card(Row(Text(str(group.label), style="heading"), rename), Columns(*rows, least=300))

    def _row(self, command: Command) -> ListRow:
        return ListRow(
            str(command.label),
            *([Swatch("", command.colour)] if command.colour else []),
            icon=command.icon or "tab",
            detail=_("Customised") if command.id in self.ward.settings.palette else "",
            action=partial(self._edit, command),
        )

    def _edit(self, command: Command) -> None:
        own = self.ward.settings.palette.get(command.id)
        label = own.label if own and own.label else Label("", "")
        fields = [LabelField(usual=command.label, name="label", value=label)]
        if not command.children:
            fields.append(ColourField(name="colour", label=_("Colour"), value=command.colour))
        self.edit(
            str(command.label),
            *fields,
            save=lambda typed: set_look(self.session, command.id, Look(**typed)),
            remove=partial(set_look, self.session, command.id, Look()) if own else None,
            remove_text=_("Back to the original"),
        )
