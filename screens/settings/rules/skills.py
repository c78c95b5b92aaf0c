"""The ward's skills. How many of each a shift needs is set in the cover."""

from functools import partial

from data.i18n import _, ngettext
from data.records.cover import Skill
from data.records.groups import Group
from data.records.rules import Level
from kiosk.settings.checks import LONGEST_NAME
from kiosk.settings.skills import delete_skill, save_skill
from screens.settings.pages import SettingsPage, Values
from screens.widgets import (
    Action,
    Chips,
    EmptyState,
    ListRow,
    TextField,
    Toggle,
)


class SkillSettings(SettingsPage):
    def setup(self) -> None:
        super().setup()
        add = partial(self._edit, Skill("", ""))
        self.set_actions(Action(_("Add a skill"), add, icon="plus", kind="primary"))

    def refresh(self) -> None:
        none = EmptyState(
            _("No skills yet"),
            detail=_("Add one, such as Senior, then say how many each shift needs."),
            icon="school_outline",
        )
        self.ids.rows.show(*(list(map(self._row, self.ward.settings.skills)) or [none]))

    def _row(self, skill: Skill) -> ListRow:
        cover = Action(_("Cover"), partial(self._open_cover, skill), icon="account_group_outline")
        edit = partial(self._edit, skill)
        return ListRow(skill.label, cover, detail=self._describe(skill), action=edit)

    def _open_cover(self, skill: Skill) -> None:
        """With a new row ready, if no row counts this skill yet."""
        settings = self.ward.settings
        self.ui.open("settings.planning.cover")
        if settings.shifts and not any(skill.id in entry.who.skills for entry in settings.cover):
            self.ui.page.add_row(Group(skills=(skill.id,)))

    def _describe(self, skill: Skill) -> str:
        nurses = self.ward.nurses(self.ward.plannings[0])
        count = sum(skill.id in nurse.skills for nurse in nurses)
        parts = [ngettext("{count} nurse has it.", "{count} nurses have it.", count)]
        if others := [s.label for s in self.ward.settings.skills if s.id in skill.stands_in_for]:
            parts.append(_("May stand in for: {skills}.", skills=", ".join(others)))
        if not skill.counts:
            parts.append(_("Does not count towards cover."))
        settings = self.ward.settings
        needs = (e for e in settings.cover if skill.id in e.who.skills and e.need.desired)
        needed = {
            shift for entry in needs if entry.level is not Level.OFF for shift in entry.shifts
        }
        if shifts := [str(shift.label) for shift in settings.shifts if shift.id in needed]:
            parts.append(_("Needed on: {shifts}.", shifts=", ".join(shifts)))
        return " ".join(parts)

    def _edit(self, skill: Skill) -> None:
        def save(values: Values) -> None:
            others = tuple(values.get("stands_in_for", ()))
            save_skill(self.session, Skill(skill.id, values["label"], values["counts"], others))

        counts = Toggle(name="counts", text=_("Counts towards cover"), value=skill.counts)
        counts.hint = _("Turn this off for students.")
        name = TextField(name="label", label=_("Skill"), value=skill.label, longest=LONGEST_NAME)
        fields = [name, counts]
        if others := [(s.id, s.label) for s in self.ward.settings.skills if s.id != skill.id]:
            chips = Chips(name="stands_in_for", options=others, multiple=True)
            chips.label, chips.value = _("May stand in for"), list(skill.stands_in_for)
            fields.append(chips)
        remove = partial(delete_skill, self.session, skill) if skill.id else None
        self.edit(skill.label or _("Add a skill"), *fields, save=save, remove=remove)
