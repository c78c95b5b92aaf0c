"""Rules on working time and rest."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from data.i18n import N_
from data.records.codes import Kind
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import AppliedRule, Constraint, RowConstraint
from kiosk.rules.definition import Definition, Figure, NurseRow
from kiosk.rules.hours import PAID_DAYS
from solver import Breach, DailyRest, Fortnight, RollingWeek, Runs, Succession, WeeklyRest


@Definition(
    "daily_rest",
    N_("Daily rest"),
    N_("At least {hours} h of rest between two shifts."),
    cost=300,
    figures=(Figure("hours", N_("Hours of rest"), 12, 6, 16, 0.5),),
).for_everyone
def daily_rest(rule: AppliedRule, planning: PlanningArrays) -> Iterator[RowConstraint]:
    def words(breach: Breach) -> str:
        if breach.found <= 0:
            return N_("no rest at all between the shifts of {first} and {last}.")
        return N_("{found} of rest between {first} and {last}, for {limit} required.")

    yield Constraint(rule, DailyRest(*rule.named(), rule.minutes("hours")), words, in_minutes=True)


@Definition(
    "rolling_week",
    N_("Rolling week"),
    N_("At most {hours} h worked in any seven days."),
    cost=40,
    figures=(Figure("hours", N_("Hours worked"), 48, 30, 72),),
).for_everyone
def rolling_week(rule: AppliedRule, planning: PlanningArrays) -> Iterator[RowConstraint]:
    words = N_("{found} worked in seven days from {first}, for {limit} at most.")
    yield Constraint(
        rule, RollingWeek(*rule.named(), rule.minutes("hours")), words, in_minutes=True
    )


@Definition(
    "weekly_rest",
    N_("Unbroken weekly rest"),
    N_("Each week holds at least {inside} h of an unbroken rest of {hours} h or more."),
    cost=300,
    figures=(
        Figure("hours", N_("Hours of rest"), 36, 24, 72),
        Figure("inside", N_("Hours of it within the week"), 24, 12, 48),
    ),
).for_everyone
def weekly_rest(rule: AppliedRule, planning: PlanningArrays) -> Iterator[RowConstraint]:
    limits = rule.minutes("hours"), rule.minutes("inside")
    words = N_("no unbroken rest of {limit} in the week of {first}.")
    rest = WeeklyRest(*rule.named(), *limits, planning.week_start)
    yield Constraint(rule, rest, words, in_minutes=True)


@Definition(
    "fortnight",
    N_("Days off in a fortnight"),
    N_("{days} days off a fortnight, two of them running and including a Sunday."),
    cost=200,
    figures=(
        Figure("days", N_("Number of days"), 4, 2, 8),
        Figure(
            "whole_days",
            N_("Whole days, and leave is not rest"),
            default=0,
            lowest=0,
            highest=1,
            sentence=N_(
                "{days} days of rest a fortnight besides leave. Two are running, include a Sunday, "
                "and are whole days that no work touches."
            ),
            switch=True,
        ),
    ),
).for_one_nurse
def fortnight(
    rule: AppliedRule, planning: PlanningArrays, hers: NurseRow
) -> Iterator[RowConstraint]:
    whole_days = bool(rule.values["whole_days"])

    def words(breach: Breach) -> str:
        if (breach.found, breach.limit) == (1, 2) and whole_days:
            return N_("no two whole days of rest including a Sunday in the fortnight of {first}.")
        if (breach.found, breach.limit) == (1, 2):
            return N_("no two days off including a Sunday in the fortnight of {first}.")
        if whole_days and planning.days_away(hers.codes):
            return N_(
                "too little rest besides leave in the fortnight of {first}: {found} of {limit}."
            )
        return N_("too few days off in the fortnight of {first}: {found} of {limit}.")

    days_off = Fortnight(*rule.named(), rule.whole("days"), planning.fortnight_start, whole_days)
    if whole_days:
        # Falling ill takes no rest from her, though an absence is entered on her rest days too.
        ill = (c for c in planning.off if planning.codes[c].kind is Kind.ABSENCE and not hers.exact)
        rest = frozenset({planning.rest, *ill})
        days_off = replace(days_off, rest=rest, as_rest=_rest_under_leave(planning, hers))
    yield Constraint(rule, days_off, words)


def _rest_under_leave(planning: PlanningArrays, hers: NurseRow) -> frozenset[int]:
    """A sixth or seventh day away in a week is the rest that it covers: the weekend first."""
    weeks = defaultdict(list)
    for day in planning.days_away_around(hers.row, hers.codes):
        weeks[(day - planning.week_start) // 7].append(day)
    in_order = (
        sorted(days, key=lambda day: planning.day(day).weekday()) for days in weeks.values()
    )
    return frozenset(day for days in in_order for day in days[PAID_DAYS:])


@Definition(
    "longest_run",
    N_("Days running"),
    N_("At most {days} working days running."),
    cost=150,
    figures=(Figure("days", N_("Number of days"), 7, 2, 14),),
).for_everyone
def longest_run(rule: AppliedRule, planning: PlanningArrays) -> Iterator[RowConstraint]:
    words = N_("{found} days running from {first}, for {limit} at most.")
    yield Constraint(rule, Runs(*rule.named(), planning.work, longest=rule.whole("days")), words)


@Definition(
    "no_day_after_night", N_("After a night"), N_("No day shift the day after a night."), cost=300
).for_everyone
def no_day_after_night(rule: AppliedRule, planning: PlanningArrays) -> Iterator[RowConstraint]:
    pairs = frozenset(product(planning.nights, planning.work - planning.nights))
    words = N_("a day shift on {last}, straight after a night.")
    yield Constraint(rule, Succession(*rule.named(), pairs), words)
