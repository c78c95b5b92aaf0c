"""A nurse changes her own PIN."""

from data.errors import WardError
from data.i18n import _
from data.records.nurses import Nurse
from kiosk import access
from screens.page import Page
from screens.widgets import Dialog, Keypad


class PinDialog(Dialog):
    """A keypad that also listens to a real keyboard."""

    def __init__(self, title: str, keypad: Keypad, terms: str = "") -> None:
        super().__init__(title, terms, keypad, width=520)
        self._keypad = keypad

    def key_pressed(self, key: str) -> None:
        if not self._keypad.key_pressed(key):
            super().key_pressed(key)


def change_pin(page: Page, nurse: Nurse) -> None:
    """Her present PIN comes first: she may have walked away without signing out."""

    def ask(prompt: str, entered: object) -> None:
        keypad.prompt, keypad.entered = prompt, entered

    def present(pin: str) -> None:
        access.sign_in(page.ward, nurse.id, pin)
        ask(_("Your new PIN"), new)

    def new(pin: str) -> None:
        ask(_("Your new PIN, once more"), lambda repeated: confirm(pin, repeated))

    def confirm(pin: str, repeated: str) -> None:
        if repeated != pin:
            ask(_("Your new PIN"), new)
            raise WardError(_("The two differ. Type your new PIN again."))
        dialog.answer(access.set_pin, page.session, nurse.id, pin)
        page.ui.toast(_("Your PIN is changed"))

    keypad = Keypad(prompt=_("Your present PIN"), entered=present)
    dialog = PinDialog(_("Change my PIN"), keypad)
    dialog.open()
