"""The ward's rules on who works the same day: cover, skills and pairs."""

from collections.abc import Iterator

from data.records.rules import Level
from kiosk.rules.arrays import PlanningArrays, weight_of
from solver import Apart, ColumnRule, Cover, Together

SKILL_COST = 60
PAIR_COST = 25


def staffing_rules(planning: PlanningArrays) -> list[ColumnRule]:
    return [*_cover(planning), *_pairs(planning)]


def _cover(planning: PlanningArrays) -> Iterator[Cover]:
    nobody, everyone = (0,) * len(planning.days), len(planning.nurses)
    for code, needs in planning.needs.items():
        most = tuple(everyone if need.maximum is None else need.maximum for need in needs)
        for rule, minimum, maximum in (
            ("cover_minimum", tuple(need.minimum for need in needs), None),
            ("cover_desired", tuple(need.desired for need in needs), None),
            ("cover_maximum", nobody, most if min(most) < everyone else None),
        ):
            if planning.is_on(rule) and (any(minimum) or maximum):
                name, weight = f"{rule}:{code}", planning.weight(rule)
                yield Cover(name, weight, frozenset({code}), minimum, maximum, planning.counted)


def _pairs(planning: PlanningArrays) -> Iterator[ColumnRule]:
    for pair in planning.settings.pairs:
        if pair.level is Level.OFF or not {pair.first, pair.second} <= planning.row_of.keys():
            continue
        first, second = planning.row_of[pair.first], planning.row_of[pair.second]
        weight = weight_of(pair.level, PAIR_COST)
        if not pair.together:
            yield Apart(f"apart:{second}", weight, first, second, planning.work)
            continue
        # Whoever works more cannot always have the other beside her.
        for one, other in ((first, second), (second, first)):
            if planning.nurses[one].fte <= planning.nurses[other].fte:
                yield Together(f"together:{other}", weight, one, other, planning.work)
