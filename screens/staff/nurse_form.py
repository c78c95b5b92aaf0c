"""A new nurse, or changes to one."""

from functools import partial
from typing import Any

from msgspec.structs import replace

from data.errors import FormError
from data.i18n import _, format_date
from data.records.nurses import Nurse
from kiosk.access import PIN_LENGTH
from kiosk.staff.identity import new_nurse, nurse_errors, suggest_initials
from kiosk.staff.nurses import add_nurse, update_nurse
from screens.page import Page
from screens.widgets import Action, Chips, TextField, choose, confirm


class StaffNurseForm(Page):
    suggested = ""

    def setup(self, nurse_id: str | None = None) -> None:
        self.session.require_supervisor()
        settings = self.ward.settings
        self.is_new = nurse_id is None
        self.shifts = [shift.id for shift in settings.shifts]
        options = [(shift.id, str(shift.label)) for shift in settings.shifts]
        self.ids.shift.options = self.ids.can_work.options = options
        if skills := [(skill.id, skill.label) for skill in settings.skills]:
            chips = Chips(name="skills", label=_("Skills"), options=skills, multiple=True)
            self.ids.contract.add_widget(chips)
        save = Action(_("Save"), self.save, icon="check", kind="primary")
        if nurse_id:
            self.title = self.ward.nurse(nurse_id).name
            self.set_actions(save)
            self._show(self.ward.nurse(nurse_id))
        else:
            self.title = _("New nurse")
            self.set_actions(Action(_("Save and add another"), self.save_and_go_on), save)
            pin = TextField(name="pin", label=_("PIN"), kind="pin", longest=PIN_LENGTH)
            pin.hint = _("It can be set later, from her record.")
            self.ids.service.add_widget(pin)
            blank = new_nurse(self.ward)
            # Once a ward is running, someone new to its list is a newcomer.
            self._show(
                replace(blank, start=self.ward.today) if self.ward.periods[0].closed else blank
            )

    def suggest(self, _name: str) -> None:
        """Initials follow the name until someone types her own."""
        ids = self.ids
        if self.is_new and ids.initials.value in ("", self.suggested):
            taken = {nurse.initials for nurse in self.ward.nurses()}
            self.suggested = suggest_initials(ids.first_name.value, ids.last_name.value, taken)
            ids.form.set_values(initials=self.suggested)

    def save(self) -> None:
        nurse = self._entered()
        if self.is_new or nurse.fte == self.nurse.fte:
            self._save_and_leave(nurse)
        else:
            plannings = enumerate(self.ward.plannings, start=1)
            starts = [(number, format_date(period.start)) for number, period in plannings]
            choose(_("The new contract applies from"), starts, partial(self._save_and_leave, nurse))

    def _save_and_leave(self, nurse: Nurse, planning: int = 1) -> None:
        nurse = self._add(nurse) if self.is_new else update_nurse(self.session, nurse, planning)
        self.ui.back()
        self.ui.toast(_("The record of {name} is saved.", name=nurse.name), undo=True)

    def save_and_go_on(self) -> None:
        nurse = self._add(self._entered())
        self._show(new_nurse(self.ward, shift=nurse.shift, start=nurse.start))
        self.ids.scroll.offset = 0
        self.ui.toast(_("The record of {name} is saved.", name=nurse.name))

    def go_back(self) -> None:
        if self.ids.form.values() == self.shown:
            self.ui.back()
        else:
            text = _("What you have entered here will be lost.")
            confirm(_("Leave without saving?"), text, _("Do not save"), self.ui.back, danger=True)

    def _show(self, nurse: Nurse) -> None:
        self.nurse, self.suggested = nurse, ""
        form = self.ids.form
        values = {name: getattr(nurse, name, "") for name in form.values()}
        values["fte"] = round(100 * nurse.fte)
        values["can_work"] = list(nurse.can_work or self.shifts)
        values["night_quota"] = "" if nurse.night_quota is None else str(nurse.night_quota)
        form.set_values(**values)
        self.shown = form.values()

    def _add(self, nurse: Nurse) -> Nurse:
        return add_nurse(self.session, nurse, self.ids.form.values()["pin"])

    def _entered(self) -> Nurse:
        values: dict[str, Any] = self.ids.form.values()
        values.pop("pin", None)
        quota, errors = values["night_quota"].strip(), {}
        if quota and not quota.isdecimal():
            errors["night_quota"] = _("Type a whole number, or leave it empty.")
        if not values["can_work"]:
            errors["can_work"] = _("Choose at least one shift.")
        values["night_quota"] = int(quota) if quota.isdecimal() else None
        values["can_work"] = () if values["can_work"] == self.shifts else tuple(values["can_work"])
        values["skills"] = tuple(values.get("skills", ()))
        # An imported fraction may be finer than the whole percent shown.
        values["fte"] = (
            self.nurse.fte if values["fte"] == self.shown["fte"] else values["fte"] / 100
        )
        nurse = replace(self.nurse, **values)
        if errors := nurse_errors(self.ward, nurse) | errors:
            raise FormError(errors)
        return nurse
