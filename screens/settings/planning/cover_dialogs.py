"""The dialogs of the cover table: a row's figures on some days, and what a row counts."""

from dataclasses import replace
from functools import partial
from typing import Any

from kivy.uix.widget import Widget

from data.i18n import _
from data.records.cover import Need
from data.records.groups import Days, Group
from data.records.rules import Level
from kiosk.planning.words import group_words
from kiosk.rules.rulebook import LEVELS, WEIGHTS
from kiosk.settings import cover
from kiosk.settings.cover.rows import CoverRow, rows_of
from kiosk.settings.cover.stand_ins import allow_stand_in, stand_in_rows
from screens.settings.fields import SettingStepper, shift_options, show_if
from screens.settings.groups import DaysField, GroupField
from screens.settings.pages import SettingsPage, Values
from screens.settings.planning.cover_words import row_title, stand_in_words
from screens.widgets import Action, Chips, Column, Columns, Flow, Segments, Text, Toggle
from screens.widgets.stage import Stage

WIDTH = 860


class NeedFields(Columns):
    """A minimum, a desired number and perhaps a maximum. Each pushes the others along."""

    def __init__(self, need: Need) -> None:
        self._minimum, self._desired, self._maximum = (
            SettingStepper(name=name, label=label, value=value, changed=partial(self._push, name))
            for name, label, value in (
                ("minimum", _("Minimum"), need.minimum),
                ("desired", _("Desired"), need.desired),
                ("maximum", _("Maximum"), need.maximum or need.desired),
            )
        )
        self._capped = Toggle(text=_("Set a maximum"), value=need.maximum is not None)
        self._capped.changed, self._capped.pos_hint = self._show_maximum, {}
        self._slot, self._last = Column(), need
        switch = Column(Text(" ", style="label"), self._capped, spacing="4dp")
        super().__init__(self._minimum, self._desired, switch, self._slot, least=170)
        self._show_maximum(self._capped.value)

    @property
    def need(self) -> Need:
        most = self._maximum.value if self._capped.value else None
        return Need(self._minimum.value, self._desired.value, most)

    def _show_maximum(self, capped: bool) -> None:
        show_if(capped, self._slot, self._maximum)

    def _push(self, name: str, value: int) -> None:
        steppers = [self._minimum, self._desired, self._maximum]
        if name == "minimum" and self._last.desired == self._last.minimum:
            self._desired.value = value
        place = [each.name for each in steppers].index(name)
        for at, each in enumerate(steppers):
            each.value = min(each.value, value) if at < place else max(each.value, value)
        if not self._capped.value:
            self._maximum.value = self._desired.value
        self._last = self.need


def edit_figures(page: SettingsPage, row: CoverRow, days: Days, need: Need) -> None:
    figures, note = NeedFields(need), stand_in_words(page.ward, row)
    is_exception = (days.holidays and row.holiday) or any(day in row.dates for day in days.dates)
    page.edit(
        row_title(page.ward, row),
        *([Text(note, tone="muted")] if note else []),
        figures,
        DaysField(page.ward, name="days", label=_("Days concerned"), value=days),
        save=lambda values: cover.set_cover(
            page.session, row.entry(figures.need, values["days"]), instead_of=days
        ),
        remove=partial(cover.remove_exception, page.session, row, days) if is_exception else None,
        width=WIDTH,
    )


def add_row(page: SettingsPage, row: CoverRow) -> None:
    figures = NeedFields(Need(1, 1))
    shifts, who, *levels = _heading_fields(page, row, is_new=True)
    page.edit(
        _("Add a row"),
        shifts,
        who,
        figures,
        DaysField(page.ward, name="days", label=_("Days concerned")),
        *levels,
        save=lambda values: cover.set_cover(
            page.session, _as_set(row, values).entry(figures.need, values["days"])
        ),
        width=WIDTH,
    )


def edit_row(page: SettingsPage, row: CoverRow) -> None:
    if row not in rows_of(page.ward.settings.cover):
        add_row(page, row)
        return
    page.edit(
        row_title(page.ward, row),
        *_stand_ins(page, row),
        *_heading_fields(page, row),
        save=lambda values: cover.change_row(page.session, row, _as_set(row, values)),
        remove=partial(cover.delete_row, page.session, row),
        width=WIDTH,
    )


def _stand_ins(page: SettingsPage, row: CoverRow) -> list[Widget]:
    def allow(other: CoverRow) -> None:
        change = partial(allow_stand_in, page.session, row, other)
        Stage.current.dialogs[-1].answer(page.apply, change)

    def offer(other: CoverRow) -> Action:
        upper, lower = (group_words(page.ward, each.who) for each in (other, row))
        words = _("Let {upper} stand in for {lower}", upper=upper, lower=lower)
        return Action(words, partial(allow, other), icon="swap_horizontal")

    others = stand_in_rows(page.ward.settings, row)
    return [Flow(*map(offer, others))] if others else []


def _heading_fields(page: SettingsPage, row: CoverRow, is_new: bool = False) -> list[Widget]:
    def adapt(*_changed: Any) -> None:
        show_if(level.value is Level.SOFT, if_soft, weight)

    def choose_level(_level: Level | None) -> None:
        who.changed = None
        adapt()

    def suggest_level(group: Group) -> None:
        # With a level of its own, a skill need lapses on the days when its shift is closed.
        if is_new:
            level.value = Level.HARD if group and group == Group(skills=group.skills) else None

    shifts = Chips(name="shifts", label=_("Shifts"), multiple=True, value=list(row.shifts))
    shifts.options = shift_options(page.ward.settings)
    shifts.hint = _("Several shifts are counted together.")
    who = GroupField(page.ward, name="who", label=_("Who counts"), value=row.who)
    levels = [
        (None, _("As the cover rules")),
        *((each, _(words)) for each, words in LEVELS.items()),
    ]
    level = Segments(name="level", label=_("Its minimum and maximum hold"), options=levels)
    level.value, level.changed, who.changed = row.level, choose_level, suggest_level
    weights = {row.weight: str(row.weight)} | {each: _(words) for each, words in WEIGHTS.items()}
    weight = Segments(name="weight", label=_("How much it matters"), value=row.weight)
    weight.options, if_soft = sorted(weights.items()), Column()
    suggest_level(row.who)
    adapt()
    return [shifts, who, level, if_soft]


def _as_set(row: CoverRow, values: Values) -> CoverRow:
    shifts, weight = tuple(values["shifts"]), values.get("weight", row.weight)
    return replace(row, shifts=shifts, who=values["who"], level=values["level"], weight=weight)
