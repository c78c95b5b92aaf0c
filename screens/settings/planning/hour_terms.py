"""The annual due, who is night staff, and what becomes of overtime."""

from msgspec.structs import replace

from data.i18n import _
from data.records.settings import HourTerms
from kiosk.rules.hours import weekly_minutes
from kiosk.settings.hours import set_hour_terms
from screens.settings.pages import FormPage, Values


class HourTermsSettings(FormPage):
    def stored(self) -> Values:
        return self.taken_from(self.ward.settings.hours)

    def store(self, values: Values) -> None:
        set_hour_terms(self.session, HourTerms(**values))

    def warning(self) -> str:
        now = self.ward.settings
        then = replace(now, hours=HourTerms(**self.values()))
        changed = [
            nurse.initials
            for nurse in self.ward.nurses()
            if nurse.serves(self.ward.plannings[0].start, self.ward.plannings[-1].last)
            and weekly_minutes(now, nurse) != weekly_minutes(then, nurse)
        ]
        text = _(
            "From the current planning, the week changes for: {nurses}. "
            "Closed periods stay as they are.",
            nurses=", ".join(changed),
        )
        return text if changed else ""
