"""How long the kiosk waits before it signs out, and before it dims."""

from kiosk.settings.general import set_idle_times
from screens.settings.pages import FormPage, Values


class IdleSettings(FormPage):
    def stored(self) -> Values:
        return self.taken_from(self.ward.settings)

    def store(self, values: Values) -> None:
        set_idle_times(self.session, **values)
