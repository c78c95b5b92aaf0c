"""A large keypad for a PIN."""

from functools import partial
from textwrap import wrap
from typing import Any

from kivy.metrics import dp
from kivy.properties import NumericProperty, ObjectProperty, StringProperty

from data.errors import WardError
from data.i18n import _
from kiosk.access import PIN_LENGTH
from screens.theme import theme
from screens.widgets.buttons import Action
from screens.widgets.layout import Column, Row, Spacer
from screens.widgets.text import Text


class Keypad(Column):
    """The last digit calls `entered(pin)`. A `WardError` that it raises is shown above the keys."""

    entered = ObjectProperty(None, allownone=True)
    prompt = StringProperty()
    length = NumericProperty(PIN_LENGTH)

    def __init__(self, **options: Any) -> None:
        self._digits = ""
        self._display = Text(align="center", size_hint_y=1)
        super().__init__(**{"spacing": dp(8), **options})
        self.add_widget(Row(self._display, least_height=dp(52), height=dp(52)))
        for digits in ("123", "456", "789"):
            self.add_widget(Row(*map(self._digit, digits), spacing=self.spacing))
        erase = _key(_("Erase"), self._erase, icon="backspace_outline", icon_only=True)
        erase.kind = "plain"
        self.add_widget(Row(Spacer(), self._digit("0"), erase, spacing=self.spacing))
        self.fbind("prompt", lambda *_args: self._show())
        self._show()

    def _digit(self, digit: str) -> Action:
        return _key(digit, partial(self._type, digit))

    def _show(self, error: str = "") -> None:
        display = self._display
        marks = ("●" * len(self._digits)).ljust(self.length, "○")
        dots = " ".join(marks if self.length == PIN_LENGTH else wrap(marks, PIN_LENGTH))
        message = error or ("" if self._digits else self.prompt)
        display.style = "body" if message else "title"
        display.tone = "danger" if error else "ink" if self._digits else "muted"
        display.text = message or dots

    def _type(self, digit: str) -> None:
        self._digits += digit
        self._show()
        if len(self._digits) == self.length:
            self._submit()

    def _erase(self) -> None:
        self._digits = self._digits[:-1]
        self._show()

    def _submit(self) -> None:
        pin, self._digits = self._digits, ""
        self._show()
        try:
            self.entered(pin)
        except WardError as error:
            self._show(str(error))

    def key_pressed(self, key: str) -> bool:
        """The same, from a real keyboard."""
        key = key.removeprefix("numpad")
        if key in tuple("0123456789"):
            self._type(key)
        elif key == "backspace":
            self._erase()
        else:
            return False
        return True


def _key(text: str, action: Any, **look: Any) -> Action:
    height = dp(60 if theme.compact else 72)
    return Action(text, action, size_hint_x=1, height=height, style="title", radius=14, **look)
