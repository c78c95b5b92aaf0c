"""The supervisors: add one, rename her, reset her PIN, remove her."""

from functools import partial

from data.i18n import _
from data.records.access import Supervisor
from kiosk.settings.checks import LONGEST_NAME
from kiosk.settings.supervisors import (
    add_supervisor,
    remove_supervisor,
    rename_supervisor,
    reset_pin,
    supervisors,
)
from screens.settings.fields import PinFields
from screens.settings.pages import SettingsPage
from screens.widgets import Action, Card, Flow, TextField, confirm


class SupervisorSettings(SettingsPage):
    def setup(self) -> None:
        super().setup()
        self.set_actions(Action(_("Add a supervisor"), self._add, icon="plus", kind="primary"))

    def refresh(self) -> None:
        self.ids.rows.show(*map(self._card, supervisors(self.ward)))

    def _card(self, supervisor: Supervisor) -> Card:
        remove = Action(_("Remove"), partial(self._ask_removal, supervisor), kind="danger")
        remove.icon = "account_remove_outline"
        buttons = Flow(
            Action(_("Rename"), partial(self._rename, supervisor), icon="pencil_outline"),
            Action(_("Reset the PIN"), partial(self._reset, supervisor), icon="dialpad"),
            remove,
        )
        return Card(buttons, title=supervisor.name)

    def _add(self) -> None:
        self.edit(
            _("Add a supervisor"),
            _name_field(""),
            PinFields(),
            save=lambda typed: add_supervisor(self.session, **typed),
        )

    def _rename(self, supervisor: Supervisor) -> None:
        self.edit(
            _("Rename"),
            _name_field(supervisor.name),
            save=lambda typed: rename_supervisor(self.session, supervisor, **typed),
        )

    def _reset(self, supervisor: Supervisor) -> None:
        self.edit(
            _("New PIN for {name}", name=supervisor.name),
            PinFields(),
            save=lambda typed: reset_pin(self.session, supervisor, **typed),
        )

    def _ask_removal(self, supervisor: Supervisor) -> None:
        confirm(
            _("Remove {name}?", name=supervisor.name),
            _("Her PIN will stop working. The log keeps what she did."),
            _("Remove"),
            partial(self._remove, supervisor),
            danger=True,
        )

    def _remove(self, supervisor: Supervisor) -> None:
        remove_supervisor(self.session, supervisor)
        if self.session.is_supervisor:
            self.refresh()
        else:
            self.ui.sign_out()


def _name_field(name: str) -> TextField:
    return TextField(
        name="name", label=_("Full name"), kind="name", value=name, longest=LONGEST_NAME
    )
