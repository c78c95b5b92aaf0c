"""A nurse chooses or changes her own PIN."""

from collections.abc import Callable
from functools import partial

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


def ask_new_pin(keypad: Keypad, prompt: str, chosen: Callable[[str], object]) -> None:
    """Twice, since a mistyped one would lock her out."""

    def first(pin: str) -> None:
        keypad.prompt, keypad.entered = _("Your new PIN, once more"), partial(second, pin)

    def second(pin: str, repeated: str) -> None:
        ask_new_pin(keypad, prompt, chosen)
        if repeated != pin:
            raise WardError(_("The two differ. Type your new PIN again."))
        chosen(pin)

    keypad.length, keypad.prompt, keypad.entered = access.PIN_LENGTH, prompt, first


def change_pin(page: Page, nurse: Nurse) -> None:
    """Her present PIN comes first: she may have walked away without signing out."""

    def present(pin: str) -> None:
        access.sign_in(page.ward, nurse.id, pin)
        ask_new_pin(keypad, _("Your new PIN"), chosen)

    def chosen(pin: str) -> None:
        dialog.answer(access.set_pin, page.session, nurse.id, pin)
        page.ui.toast(_("Your PIN is changed"))

    keypad = Keypad(prompt=_("Your present PIN"), entered=present)
    dialog = PinDialog(_("Change my PIN"), keypad)
    dialog.open()
