"""The points that nurses share out, and the deadlines around a planning."""

from data.records.settings import WishRules
from kiosk.settings.rights import set_wish_rules
from screens.settings.pages import FormPage, Values


class WishSettings(FormPage):
    def stored(self) -> Values:
        return self.taken_from(self.ward.settings.wishes)

    def store(self, values: Values) -> None:
        set_wish_rules(self.session, WishRules(**values))
