"""Annual leave and its bonus, carry-over, RTT, the savings account, and the night quota."""

from datetime import date
from typing import Any

from msgspec.structs import asdict

from data.i18n import _
from data.records.settings import Bonus, Rights
from kiosk.settings.rights import family_choices, savings_choices, set_rights
from screens.settings.fields import show_if
from screens.settings.pages import FormPage, Values
from screens.settings.rights import rtt_scale  # noqa: F401  (the .kv file names its class)

SUMMER = ("summer_start", "summer_end")


class RightsSettings(FormPage):
    def setup(self) -> None:
        super().setup()
        self._parts = {slot: self.ids[slot].children[0] for slot in ("summer", "weeks", "scale")}
        settings = self.ward.settings
        self.ids.family_codes.options = [(c.id, str(c.label)) for c in family_choices(settings)]
        savings = [(code.id, str(code.label)) for code in savings_choices(settings)]
        self.ids.savings_code.options = [("", _("No code")), *savings]

    def stored(self) -> Values:
        values = asdict(self.ward.settings.rights)
        values["family_codes"] = list(values["family_codes"])
        return values | {name: date(self.ward.today.year, *values[name]) for name in SUMMER}

    def store(self, values: Values) -> None:
        summer: Values = {name: (values[name].month, values[name].day) for name in SUMMER}
        set_rights(self.session, Rights(**values | summer))

    def adapt(self, *_changed: Any) -> None:
        bonus = self.values()["bonus"]
        shown = {
            "summer": bonus is not Bonus.NONE,
            "weeks": bonus is Bonus.FORTNIGHT,
            "scale": bonus is Bonus.PUBLIC_HOSPITAL,
        }
        for slot, part in self._parts.items():
            show_if(shown[slot], self.ids[slot], part)
