"""One code: its names, colour, kind and hours."""

from typing import Any

from msgspec.structs import asdict, replace

from data.errors import WardError
from data.i18n import N_, _
from data.records.codes import Code, Kind, Worth
from kiosk.settings.codes import delete_code, new_code, save_code
from kiosk.staff.words import WORTHS
from screens.settings.fields import show_if
from screens.settings.hours import USUAL_HOURS
from screens.settings.pages import FormPage, Values
from screens.widgets import Action

KINDS = {
    Kind.WORK: N_("A shift that is worked"),
    Kind.DUTY: N_("A duty outside cover, such as training or a meeting"),
    Kind.REST: N_("Weekly rest"),
    Kind.LEAVE: N_("Counts as annual leave"),
    Kind.ABSENCE: N_("An unplanned absence"),
    Kind.RECOVERY: N_("Recovers a public holiday"),
    Kind.HOUR_39: N_("A day earned by days worked (39th hour, RTT)"),
    Kind.SPECIAL: N_("Counts as special leave"),
    Kind.OTHER: N_("Another paid day away"),
}
_OPTIONAL = "hours", "away", "length", "time_off"  # Parts of the form, by id.


class CodeSettings(FormPage):
    def setup(self, code_id: str | None = None) -> None:
        super().setup()
        code = self.ward.settings.codes_by_id.get(code_id) if code_id else new_code()
        if code is None:
            raise WardError(_("The ward has no code “{code}”.", code=code_id))
        self.code = replace(code, hours=code.hours or USUAL_HOURS)
        self.title = str(code.label) or _("New code")
        self._parts = {name: self.ids[name].children[0] for name in _OPTIONAL}
        self.ids.worth.options = [(worth, _(words)) for worth, words in WORTHS.items()]
        self.ids.kind.options = [
            (kind, _(words))
            for kind, words in KINDS.items()
            if (kind is Kind.REST) == (code.kind is Kind.REST)
        ]
        if code_id:
            delete = Action(_("Delete"), self._delete, icon="delete_outline", kind="danger")
            self.set_actions(delete, self.save_button())

    def stored(self) -> Values:
        return asdict(self.code)

    def store(self, values: Values) -> None:
        save_code(self.session, Code(**values))

    def adapt(self, *_changed: Any) -> None:
        values = self.values()
        self.ids.swatch.text, self.ids.swatch.colour = values["letter"].upper(), values["colour"]
        code = Code(**values)
        shown = code.is_work, code.is_away, code.worth is Worth.SET, code.kind is Kind.OTHER
        for name, wanted in zip(_OPTIONAL, shown, strict=True):
            show_if(wanted, self.ids[name], self._parts[name])

    def _delete(self) -> None:
        self.apply_and_leave(lambda: delete_code(self.session, self.code.id))
