"""Everything about a ward that a supervisor can set."""

from datetime import date, time, timedelta
from enum import StrEnum

from data.records.codes import Code, Kind, Label
from data.records.cover import Cover, Skill
from data.records.cycles import Cycle
from data.records.groups import Profession
from data.records.mail import MailServer
from data.records.own_rules import OwnRule
from data.records.periods import Period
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


class RttStep(Record, frozen=True):
    """A full-time week of `minutes` or more earns `days` a year."""

    minutes: int
    days: int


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
    part_year_days: int = 0  # For each month of a part year. 0: prorated by days.
    part_month_over: int = 15  # A part of a month counts if it has more days than this.
    free_holidays: bool = False  # A holiday inside leave costs no day of leave.
    observed_days: bool = True  # The weekday that stands for a weekend holiday is one too.
    carry_months: int = 0  # For leave not taken because of illness or family leave.
    carry_illness_days: int = 20  # Illness carries over only out of the first so many days.
    family_codes: tuple[str, ...] = ()
    rtt_scale: tuple[RttStep, ...] = ()  # Shortest week first.
    sundays_for_rest: int = 20  # So many Sundays or holidays worked earn `sunday_rest_days`.
    sunday_rest_days: int = 0
    savings_ceiling: int = 0  # 0: no savings account.
    savings_after: int = 20  # Days of leave to take before any is saved.
    savings_free: int = 15  # Above this balance, it grows by `savings_yearly` at most.
    savings_yearly: int = 10
    savings_code: str = ""


class HourTerms(Record, frozen=True):
    """The account of hours. A year is in hours, at full time."""

    year: int = 1607  # 0: the ward has no annual due.
    sundays_year: int = 1582  # With `sundays_from` Sundays or holidays worked.
    sundays_from: int = 10
    night_year: int = 1476  # With `night_percent` of her work at night; in proportion under it.
    night_percent: int = 90
    night_by_home_shift: bool = False  # Or else only those who can work no day are night staff.
    overtime_as_time_off: bool = False  # What is proposed when overtime is entered.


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


class Settings(Record, frozen=True):
    name: str
    preset: str
    codes: tuple[Code, ...]
    cover: tuple[Cover, ...] = ()
    cycles: tuple[Cycle, ...] = ()
    language: str = "fr"
    country: str = "FR"
    time_zone: str = "Europe/Paris"
    monthly: bool = False  # Periods are calendar months, and not `period_weeks`.
    period_weeks: int = 4
    week_starts: int = 0  # 0 is Monday.
    rights: Rights = Rights()
    wishes: WishRules = WishRules()
    rules: dict[str, Rule] = {}
    own_rules: tuple[OwnRule, ...] = ()
    professions: tuple[Profession, ...] = ()
    skills: tuple[Skill, ...] = ()
    emergency: dict[str, int] = {}  # By shift: fewer than this, while under the minimum.
    pairs: tuple[Pair, ...] = ()
    month_labels: dict[int, Label] = {}
    palette: dict[str, Look] = {}  # By command id.
    sign_out_seconds: int = 90
    dim_seconds: int = 300  # 0: never.
    hours: HourTerms = HourTerms()
    region: str = ""  # The part of the country whose own holidays count.
    mail: MailServer | None = None  # None: the kiosk uses no network.

    @property
    def id(self) -> str:
        return "current"

    @property
    def shifts(self) -> tuple[Code, ...]:
        return tuple(code for code in self.codes if code.is_shift)

    @property
    def codes_by_id(self) -> dict[str, Code]:
        return {code.id: code for code in self.codes}

    @property
    def away_ids(self) -> set[str]:
        """Of the codes that are neither work nor weekly rest."""
        return {code.id for code in self.codes if code.is_away}

    @property
    def fixed_ids(self) -> set[str]:
        """Of the days away and the duties, which no fill, swap or cycle replaces."""
        return {code.id for code in self.codes if not code.is_movable}

    def code_of(self, kind: Kind) -> Code | None:
        return next((code for code in self.codes if code.kind is kind), None)

    def cycle(self, cycle_id: str) -> Cycle | None:
        return next((cycle for cycle in self.cycles if cycle.id == cycle_id), None)

    def cycle_on(self, cycle_id: str, day: date) -> tuple[str, ...]:
        """Its days as they are drawn on that date. Empty if there is no such cycle then."""
        cycle = self.cycle(cycle_id)
        return cycle.days_on(day) if cycle else ()

    def period_from(self, start: date) -> Period:
        """The period that opens on that day. The last days of a month go with the next."""
        if not self.monthly:
            return Period(start, 7 * self.period_weeks)
        month = (start + timedelta(6)).replace(day=1)
        return Period(start, ((month + timedelta(31)).replace(day=1) - start).days)

    def week_of(self, day: date) -> date:
        """The first day of its week."""
        return day - timedelta((day.weekday() - self.week_starts) % 7)


class FrozenSettings(Record, frozen=True):
    """The settings under which the period starting on `day` was closed."""

    day: date
    settings: Settings

    @property
    def id(self) -> str:
        return self.day.isoformat()


SETTINGS = Table("settings", Settings)
FROZEN_SETTINGS = DatedTable("frozen_settings", FrozenSettings)
