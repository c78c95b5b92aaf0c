"""The ward's rules on one nurse's days: rest, health and her contract."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from data.records.codes import Kind
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.hours import PAID_DAYS, minutes_due, weekly_minutes, worth
from kiosk.rules.rulebook import RULEBOOK
from solver import (
    Count,
    DailyRest,
    Fortnight,
    Minutes,
    RollingWeek,
    RowRule,
    Runs,
    Succession,
    WeeklyRest,
    WholeWeekends,
)

HOUR = 60


def common_rules(planning: PlanningArrays) -> tuple[RowRule, ...]:
    """Those that are the same for everyone."""
    rules = (*_rest(planning), *_health(planning))
    return tuple(rule for rule in rules if planning.is_on(rule_id(rule.name)))


def contract_rules(
    planning: PlanningArrays, row: int, codes: Sequence[int], exact: bool = False
) -> Iterator[RowRule]:
    """Her own. What she owes depends on her days away, which are read from `codes`.

    Falling ill breaks no total: each day of absence adds leeway. A new roster is `exact`.
    """
    ill = 0 if exact else sum(planning.codes[code].kind is Kind.ABSENCE for code in codes)
    if planning.is_on("hours"):
        yield hours_rule(planning, row, codes, ill)
    if planning.is_on("line_shifts") and planning.has_line(row):
        rule = _line_shifts(planning, row, _away(planning, codes), ill)
        yield replace(rule, minimum=rule.maximum) if exact else rule
    if planning.is_on("can_work") and (barred := barred_shifts(planning, row)):
        yield Count("can_work", planning.weight("can_work"), barred, maximum=0)


def barred_shifts(planning: PlanningArrays, row: int) -> frozenset[int]:
    nurse = planning.nurses[row]
    return frozenset(code for code in planning.work if not nurse.may_work(planning.codes[code].id))


def rule_id(name: str) -> str:
    """A solver rule is named after the ward's, with details after a colon."""
    return name.partition(":")[0]


def _rest(planning: PlanningArrays) -> Iterator[RowRule]:
    def named(rule: str) -> tuple[str, int | None]:
        return rule, planning.weight(rule)

    def minutes(rule: str, key: str = "hours") -> int:
        return round(HOUR * planning.figure(rule, key))

    yield DailyRest(*named("daily_rest"), minutes("daily_rest"))
    yield RollingWeek(*named("rolling_week"), minutes("rolling_week"))
    yield WeeklyRest(
        *named("weekly_rest"), minutes("weekly_rest"), minutes("weekly_rest", "inside")
    )
    # Fortnights run on from the ward's first Monday, whatever the length of its periods.
    into = (planning.period.start - planning.ward.periods[0].start).days % 14
    yield Fortnight(*named("fortnight"), int(planning.figure("fortnight", "days")), -into)
    yield Runs(
        *named("longest_run"), planning.work, longest=int(planning.figure("longest_run", "days"))
    )
    after_night = frozenset(product(planning.nights, planning.work - planning.nights))
    yield Succession(*named("no_day_after_night"), after_night)


def _health(planning: PlanningArrays) -> Iterator[RowRule]:
    backwards = frozenset(
        (first, second)
        for first, second in product(planning.work, repeat=2)
        if planning.codes[second].hours.start_minute < planning.codes[first].hours.start_minute
    )
    yield Succession("forward_rotation", planning.weight("forward_rotation"), backwards)
    shortest, longest = (
        planning.figure("night_runs", f.key) for f in RULEBOOK["night_runs"].figures
    )
    yield Runs(
        "night_runs", planning.weight("night_runs"), planning.nights, int(shortest), int(longest)
    )
    yield WholeWeekends("whole_weekends", planning.weight("whole_weekends"))
    yield Runs("lone_days:work", planning.weight("lone_days"), planning.work, shortest=2)
    yield Runs("lone_days:off", planning.weight("lone_days"), planning.off, shortest=2)


def _away(planning: PlanningArrays, codes: Sequence[int]) -> list[int]:
    return [day for day, code in enumerate(codes) if planning.codes[code].is_away]


def hours_rule(planning: PlanningArrays, row: int, codes: Sequence[int], ill: int = 0) -> Minutes:
    week = weekly_minutes(planning.settings, planning.nurses[row])
    due = minutes_due(week, int(planning.serving[row].sum()), _away(planning, codes))
    leeway = max((code.hours.minutes for code in planning.codes if code.is_work), default=0)
    return Minutes(
        "hours",
        planning.weight("hours"),
        tuple(worth(code, week) for code in planning.codes),
        minimum=due - leeway - ill * leeway,
        maximum=due + leeway + ill * round(week / PAID_DAYS),
        unit=HOUR,
    )


def _line_shifts(planning: PlanningArrays, row: int, away: list[int], ill: int) -> Count:
    """A day away on one of her line's rest days may, or may not, stand for a shift she moved."""
    worked = {day for day, code in enumerate(planning.lines[row].tolist()) if code in planning.work}
    left = len(worked.difference(away))
    return Count(
        "line_shifts",
        planning.weight("line_shifts"),
        planning.work
        | planning.credits,  # A credit placed by Auto-fill takes the place of a shift.
        frozenset(range(len(planning.days))).difference(away),
        minimum=min(left, len(worked) - len(away)),
        maximum=left + ill,
    )
