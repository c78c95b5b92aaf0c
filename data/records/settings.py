"""Everything about a ward that a supervisor can set."""

from datetime import date, time
from enum import StrEnum

from data.records.codes import Code, Kind, Label
from data.records.cover import Cover, Skill, SkillNeed
from data.records.rules import Pair, Rule
from data.store.tables import DatedTable, Record, Table

MonthDay = tuple[int, int]


class Repeat(StrEnum):
    ONCE = "once"
    YEARLY = "yearly"
    EASTER = "easter"  # Each year at the same distance from Easter.


class OwnHoliday(Record, frozen=True):
    day: date
    label: Label
    repeat: Repeat = Repeat.ONCE


class Bonus(StrEnum):
    """How leave taken outside summer earns more leave."""

    NONE = "none"
    FORTNIGHT = "fortnight"  # `bonus_weeks` earn `bonus_days`.
    PUBLIC_HOSPITAL = "public-hospital"  # One or two days by the count, one more for spells.


class Rights(Record, frozen=True):
    annual_leave: int = 27
    bonus: Bonus = Bonus.FORTNIGHT
    bonus_days: int = 2
    summer_start: MonthDay = (6, 1)
    summer_end: MonthDay = (9, 30)
    days_per_hour_39: int = 39  # 0: the ward has no such day.
    night_quota: int = 75  # 0: none.
    night_turn: int = 15
    own_holidays: tuple[OwnHoliday, ...] = ()
    bonus_weeks: int = 2
    bonus_one_from: int = 3  # Days outside summer that earn one more.
    bonus_two_from: int = 6
    bonus_spells: int = 3  # So many spells of `bonus_spell_days` or more earn another.
    bonus_spell_days: int = 5
    night_hours_start: time = time(21)  # Payroll counts the hours between these two as night hours.
    night_hours_end: time = time(6)


class WishRules(Record, frozen=True):
    points: int = 20
    carry_cap: int = 10
    aversion_points: int = 10
    deadline_days: int = 21  # Before the period starts.
    notice_days: int = 15
    late_change_hours: int = 48


class Look(Record, frozen=True):
    """The ward's own label or colour for a command of the palettes."""

    label: Label | None = None
    colour: str | None = None


class FormerCycle(Record, frozen=True):
    """The cycle that a shift follows up to the eve of `before`; empty if it has none."""

    shift: str
    before: date
    cycle: str


class Settings(Record, frozen=True):
    name: str
    preset: str
    codes: tuple[Code, ...]
    cover: dict[str, Cover]  # By shift.
    cycles: dict[str, str] = {}  # By shift: whole weeks from a Monday, "1" for work, "0" for rest.
    language: str = "fr"
    country: str = "FR"
    time_zone: str = "Europe/Paris"
    period_weeks: int = 4
    rights: Rights = Rights()
    wishes: WishRules = WishRules()
    rules: dict[str, Rule] = {}
    skills: tuple[Skill, ...] = ()
    skill_needs: tuple[SkillNeed, ...] = ()
    pairs: tuple[Pair, ...] = ()
    month_labels: dict[int, Label] = {}
    palette: dict[str, Look] = {}  # By command id.
    sign_out_seconds: int = 90
    dim_seconds: int = 300  # 0: never.
    former_cycles: tuple[FormerCycle, ...] = ()  # Oldest first.

    @property
    def id(self) -> str:
        return "current"

    @property
    def shifts(self) -> tuple[Code, ...]:
        return tuple(code for code in self.codes if code.is_work)

    @property
    def codes_by_id(self) -> dict[str, Code]:
        return {code.id: code for code in self.codes}

    @property
    def away_ids(self) -> set[str]:
        """Of the codes that are neither work nor weekly rest."""
        return {code.id for code in self.codes if code.is_away}

    def code_of(self, kind: Kind) -> Code | None:
        return next((code for code in self.codes if code.kind is kind), None)

    def cycle_on(self, shift: str, day: date) -> str:
        """Empty if the shift has no cycle on that day."""
        for former in self.former_cycles:
            if former.shift == shift and day < former.before:
                return former.cycle
        return self.cycles.get(shift, "")


class FrozenSettings(Record, frozen=True):
    """The settings under which the period starting on `day` was closed."""

    day: date
    settings: Settings

    @property
    def id(self) -> str:
        return self.day.isoformat()


SETTINGS = Table("settings", Settings)
FROZEN_SETTINGS = DatedTable("frozen_settings", FrozenSettings)
