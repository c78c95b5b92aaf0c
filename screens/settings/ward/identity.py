"""The ward's name, country, time zone and language."""

from kiosk.settings.general import set_identity
from screens.settings.pages import FormPage, Values


class IdentitySettings(FormPage):
    def setup(self) -> None:
        super().setup()
        self._language = self.ward.settings.language

    def stored(self) -> Values:
        return self.taken_from(self.ward.settings)

    def store(self, values: Values) -> None:
        set_identity(self.session, **values)

    def saved(self) -> None:
        if self.ward.settings.language != self._language:
            self.ui.set_display(language=self.ward.settings.language)
