"""A new nurse, or changes to one."""

from functools import partial
from typing import Any

from kivy.factory import Factory
from msgspec.structs import replace

from data.errors import FormError, WardError
from data.i18n import _, format_date
from data.records.nurses import Nurse
from kiosk.access import PIN_LENGTH
from kiosk.staff.identity import new_nurse, nurse_errors, suggest_initials
from kiosk.staff.nurses import add_nurse, update_nurse
from screens.page import Page
from screens.staff.closed_days import asking_first
from screens.staff.contract_field import Terms
from screens.widgets import Action, Chips, TextField, choose, confirm
from screens.widgets.scroll import reveal_soon


class StaffNurseForm(Page):
    suggested = ""

    def setup(self, nurse_id: str | None = None, details: bool = False) -> None:
        self.session.require_supervisor()
        settings = self.ward.settings
        if not settings.shifts:
            raise WardError(_("The ward has no shift yet. Add one in the settings first."))
        self.is_new = nurse_id is None
        self.shifts = [shift.id for shift in settings.shifts]
        options = [(shift.id, str(shift.label)) for shift in settings.shifts]
        self.ids.shift.options = self.ids.can_work.options = options
        self.details = Factory.NurseDetails()
        if professions := [(each.id, each.label) for each in settings.professions]:
            options = [*professions, ("", _("No profession"))]
            chips = Chips(name="profession", label=_("Profession"), options=options)
            self.ids.contract.add_widget(chips, index=len(self.ids.contract.children))
        if skills := [(skill.id, skill.label) for skill in settings.skills]:
            chips = Chips(name="skills", label=_("Skills"), options=skills, multiple=True)
            self.ids.contract.add_widget(chips, index=1)
        save = Action(_("Save"), self.save, icon="check", kind="primary")
        if nurse_id:
            self.title = self.ward.nurse(nurse_id).name
            self.set_actions(save)
            self._show(self.ward.nurse(nurse_id))
            if details:
                self.show_details()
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

    def show_details(self) -> None:
        if not self.details.parent:
            self.ids.more.show(self.details)
            reveal_soon(self.details)

    def suggest(self, _name: str) -> None:
        """Initials follow the name until someone types her own."""
        ids = self.ids
        if self.is_new and ids.initials.value in ("", self.suggested):
            taken = {nurse.initials for nurse in self.ward.nurses()}
            self.suggested = suggest_initials(ids.first_name.value, ids.last_name.value, taken)
            ids.form.set_values(initials=self.suggested)

    def save(self) -> None:
        nurse = self._entered()
        if self.is_new or _dated_part(nurse) == _dated_part(self.nurse):
            self._save_and_leave(nurse)
        else:
            plannings = enumerate(self.ward.plannings, start=1)
            starts = [(number, format_date(period.start)) for number, period in plannings]
            choose(_("The new contract applies from"), starts, partial(self._save_and_leave, nurse))

    def _save_and_leave(self, nurse: Nurse, planning: int = 1) -> None:
        def save(confirmed: bool) -> None:
            update = partial(
                update_nurse, self.session, from_planning=planning, confirmed=confirmed
            )
            saved = self._add(nurse) if self.is_new else update(nurse)
            self.ui.back()
            self.ui.toast(_("The record of {name} is saved.", name=saved.name), undo=True)

        asking_first(save)

    def save_and_go_on(self) -> None:
        nurse = self._add(self._entered())
        self._show(
            new_nurse(self.ward, shift=nurse.shift, start=nurse.start, profession=nurse.profession)
        )
        self.ids.scroll.offset = 0
        self.ui.toast(_("The record of {name} is saved.", name=nurse.name))

    def go_back(self) -> None:
        if self._values() == self.shown:
            self.ui.back()
        else:
            text = _("What you have entered here will be lost.")
            confirm(_("Leave without saving?"), text, _("Do not save"), self.ui.back, danger=True)

    def _values(self) -> dict[str, Any]:
        return dict(self.details.values() | self.ids.form.values())

    def _show(self, nurse: Nurse) -> None:
        self.nurse, self.suggested = nurse, ""
        values = {name: getattr(nurse, name, "") for name in self._values()}
        values["terms"] = Terms.of(nurse)
        values["can_work"] = list(nurse.can_work or self.shifts)
        values["night_quota"] = "" if nurse.night_quota is None else str(nurse.night_quota)
        for form in (self.ids.form, self.details):
            form.set_values(**{name: values[name] for name in form.values()})
        self.shown = self._values()

    def _add(self, nurse: Nurse) -> Nurse:
        return add_nurse(self.session, nurse, self.ids.form.values()["pin"])

    def _entered(self) -> Nurse:
        values = self._values()
        values.pop("pin", None)
        quota, errors = values["night_quota"].strip(), {}
        if quota and not quota.isdecimal():
            errors["night_quota"] = _("Type a whole number, or leave it empty.")
        if not values["can_work"]:
            errors["can_work"] = _("Choose at least one shift.")
        values["night_quota"] = int(quota) if quota.isdecimal() else None
        values["can_work"] = () if values["can_work"] == self.shifts else tuple(values["can_work"])
        values["skills"] = tuple(values.get("skills", ()))
        values |= values.pop("terms")._asdict()
        nurse = replace(self.nurse, **values)
        if errors := nurse_errors(self.ward, nurse) | errors:
            if not errors.keys().isdisjoint(self.details.values()):
                self.show_details()
            raise FormError({"terms" if f in Terms._fields else f: e for f, e in errors.items()})
        return nurse


def _dated_part(nurse: Nurse) -> tuple[Terms, str]:
    """A change to this is worth asking her from when it applies."""
    return Terms.of(nurse), nurse.profession
