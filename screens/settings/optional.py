"""A number that may be left unset."""

from typing import Any

from kivy.metrics import dp

from kiosk.settings.checks import Limits
from screens.widgets import Column, Field, Stepper, Toggle


class OptionalStepper(Field):
    """A switch named `text`, with a stepper while it is on. The value is None while it is off."""

    def __init__(self, text: str, limits: Limits, usual: float, **options: Any) -> None:
        self._switch = Toggle(text=text, changed=self._switched)
        self._stepper = Stepper(value=usual, changed=self.enter, **limits._asdict())
        super().__init__(Column(self._switch, spacing=dp(4)), **options)

    def _switched(self, is_on: bool) -> None:
        self.enter(self._stepper.value if is_on else None)

    def _show_value(self, *_args: Any) -> None:
        self._switch.value = self.value is not None
        if self.value is None:
            self.control.remove_widget(self._stepper)
            return
        self._stepper.value = self.value
        if not self._stepper.parent:
            self.control.add_widget(self._stepper)
