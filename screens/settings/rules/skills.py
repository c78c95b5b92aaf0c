"""The ward's skills, and how many of each a shift needs."""

from functools import partial

from data.i18n import _, ngettext
from data.records.cover import Skill, SkillNeed
from kiosk.rules.rulebook import LEVELS
from kiosk.settings.checks import LONGEST_NAME
from kiosk.settings.skills import delete_skill, save_skill, set_skill_need
from screens.settings.fields import SettingStepper, level_field
from screens.settings.pages import SettingsPage, Values
from screens.widgets import (
    Action,
    Card,
    Chips,
    Columns,
    EmptyState,
    ListRow,
    Row,
    Swatch,
    Text,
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
        self.ids.rows.show(*(list(map(self._card, self.ward.settings.skills)) or [none]))

    def _card(self, skill: Skill) -> Card:
        edit = Action(_("Edit"), partial(self._edit, skill), icon="pencil_outline")
        needs = (self._need_row(skill, shift.id) for shift in self.ward.settings.shifts)
        about = Row(Text(self._describe(skill), tone="muted"), edit)
        return Card(about, Columns(*needs, least=240), title=skill.label)

    def _describe(self, skill: Skill) -> str:
        nurses = self.ward.nurses(self.ward.plannings[0])
        count = sum(skill.id in nurse.skills for nurse in nurses)
        parts = [ngettext("{count} nurse has it.", "{count} nurses have it.", count)]
        if others := [s.label for s in self.ward.settings.skills if s.id in skill.stands_in_for]:
            parts.append(_("May stand in for: {skills}.", skills=", ".join(others)))
        if not skill.counts:
            parts.append(_("Does not count towards cover."))
        return " ".join(parts)

    def _need_row(self, skill: Skill, shift: str) -> ListRow:
        settings = self.ward.settings
        needs = (n for n in settings.skill_needs if (n.shift, n.skill) == (shift, skill.id))
        need, code = next(needs, SkillNeed(shift, skill.id, 0)), settings.codes_by_id[shift]
        words = _("At least {count} · {level}", count=need.minimum, level=_(LEVELS[need.level]))
        return ListRow(
            str(code.label),
            leading=Swatch(code.letter, code.colour),
            detail=words if need.minimum else _("None needed"),
            chevron=False,
            action=partial(self._edit_need, f"{skill.label} · {code.label}", need),
        )

    def _edit_need(self, title: str, need: SkillNeed) -> None:
        self.edit(
            title,
            SettingStepper(name="minimum", label=_("Needed on this shift"), value=need.minimum),
            level_field(need.level),
            save=lambda v: set_skill_need(self.session, SkillNeed(need.shift, need.skill, **v)),
        )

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
