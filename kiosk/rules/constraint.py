"""A rule as a ward holds it, and the solver's rules that say it. Every rule takes this form."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeVar

from data.records.rules import USUAL_WEIGHT, Level
from kiosk.rules.arrays import DailyNeeds
from solver import HARD, Breach, ColumnRule, Roster, Row, RowRule

R = TypeVar("R", RowRule, ColumnRule)
Words = str | Callable[[Breach], str]
HOUR = 60


@dataclass(frozen=True)
class AppliedRule:
    """A built-in rule or one of the ward's own, with its level and figures."""

    id: str  # As `check --json` gives it.
    title: str
    level: Level = Level.SOFT
    cost: int = 0  # Of one breach, while it is soft.
    values: Mapping[str, float] = field(default_factory=dict, compare=False)
    own_id: str = ""  # Of the ward's own sentence, if it is one.

    @property
    def is_on(self) -> bool:
        return self.level is not Level.OFF

    def named(self, part: object = "") -> tuple[str, int | None]:
        """The name and weight of a solver rule. A name only tells its breaches from others'."""
        return f"{self.own_id or self.id} {part}", HARD if self.level is Level.HARD else self.cost

    def whole(self, figure: str) -> int:
        return int(self.values[figure])

    def minutes(self, figure: str) -> int:
        return round(HOUR * self.values[figure])


@dataclass(frozen=True)
class KnownBreach(RowRule):
    """A breach that was read from the ward's records. The solver is never given one."""

    days: tuple[int, ...]
    found: int
    limit: int
    unit: int = 1

    def breaches(self, row: Row) -> Iterator[Breach]:
        units = -((self.limit - self.found) // self.unit)
        yield self.breach(row, self.days, self.found, self.limit, units)


@dataclass(frozen=True, eq=False)
class Constraint(Generic[R]):
    """`words`, marked with `N_`, tell of a breach.

    They may use `{found}`, `{limit}`, `{first}`, `{last}`, `{days}` and the keys of `values`.
    """

    source: AppliedRule
    rule: R
    words: Words = ""
    values: Mapping[str, object] = field(default_factory=dict)
    in_minutes: bool = False  # `found` and `limit` are.
    is_total: bool = False  # A sum: no one day is to blame, and a blank planning is not short.
    needs_filling: bool = False  # It forbids rest, so it says nothing of a blank planning.
    needs: DailyNeeds | None = None  # For cover: what it counts.
    other: int | None = None  # For a pair: the row of the other nurse.
    excuses: Callable[[Breach, Roster], bool] | None = None  # Given the roster: not worth telling.

    @property
    def title(self) -> str:
        return self.source.title

    def changed(self, **fields: Any) -> "Constraint[R]":
        """With other fields in its solver rule."""
        return replace(self, rule=replace(self.rule, **fields))


RowConstraint = Constraint[RowRule]
ColumnConstraint = Constraint[ColumnRule]


def scaled(cost: int, level: Level, weight: int) -> int:
    """A usual cost at the ward's weight. Nothing, if the rule is off."""
    return 0 if level is Level.OFF else max(1, round(cost * weight / USUAL_WEIGHT))


def over_or_under(over: str, under: str) -> Words:
    return lambda breach: under if breach.found < breach.limit else over
