"""How a built-in rule is defined: its words, figures, cost and constraints, in one place."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from data.i18n import _, format_number
from data.records.rules import Level, Rule
from data.records.settings import Settings
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import AppliedRule, ColumnConstraint, RowConstraint, scaled


class NurseRow(NamedTuple):
    """One nurse's codes over the period. What she owes depends on her days away among them."""

    row: int
    codes: Sequence[int]
    exact: bool = False  # For a new roster, in which falling ill excuses nothing.
    to_fill: bool = False  # The codes may yet change.


ForEveryone = Callable[[AppliedRule, PlanningArrays], Iterable[RowConstraint]]
ForOneNurse = Callable[[AppliedRule, PlanningArrays, NurseRow], Iterable[RowConstraint]]
ForEachDay = Callable[[AppliedRule, PlanningArrays], Iterable[ColumnConstraint]]


@dataclass(frozen=True)
class Figure:
    key: str
    label: str
    default: float
    lowest: float
    highest: float
    step: float = 1
    optional: bool = False  # Left out of a rule's values until the ward sets it.
    sentence: str = ""  # The rule's own, while this figure is set.
    switch: bool = False  # Yes or no, held as 1 or 0.

    def is_set(self, values: Mapping[str, float]) -> bool:
        return bool(values.get(self.key)) if self.switch else self.key in values


@dataclass(frozen=True)
class Definition:
    """`cost` is what one breach costs at the usual weight; `level` holds until a ward sets one.

    It decorates the function that gives its constraints; see `kiosk/rules/builtin/rest.py`.
    """

    id: str
    title: str
    sentence: str
    cost: int
    figures: tuple[Figure, ...] = ()
    level: Level = Level.OFF
    levels: tuple[Level, ...] = tuple(Level)
    common: ForEveryone | None = None
    personal: ForOneNurse | None = None
    staffing: ForEachDay | None = None

    def for_everyone(self, constraints: ForEveryone) -> "Definition":
        return replace(self, common=constraints)

    def for_one_nurse(self, constraints: ForOneNurse) -> "Definition":
        return replace(self, personal=constraints)

    def for_each_day(self, constraints: ForEachDay) -> "Definition":
        return replace(self, staffing=constraints)

    def setting(self, rules: Mapping[str, Rule]) -> Rule:
        """As this ward has it, with every figure filled in."""
        rule = rules.get(self.id) or Rule(self.level)
        defaults = {figure.key: figure.default for figure in self.figures if not figure.optional}
        return Rule(rule.level, rule.weight, defaults | rule.values)

    def words(self, rules: Mapping[str, Rule]) -> str:
        values = self.setting(rules).values
        others = (each.sentence for each in self.figures if each.sentence and each.is_set(values))
        sentence = next(others, self.sentence)
        return _(sentence, **{key: format_number(value) for key, value in values.items()})

    def applied(self, settings: Settings) -> AppliedRule:
        rule = self.setting(settings.rules)
        cost = scaled(self.cost, rule.level, rule.weight)
        return AppliedRule(self.id, _(self.title), rule.level, cost, rule.values)


def aim(id: str, title: str, sentence: str, cost: int, *figures: Figure) -> Definition:
    """Something for Auto-fill to aim at, which it makes no sense to require. It marks no cell."""
    return Definition(id, title, sentence, cost, figures, Level.SOFT, (Level.SOFT, Level.OFF))
