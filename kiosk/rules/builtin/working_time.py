"""Limits on the hours of a week and of a cycle, and on overtime."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from math import inf

from data.i18n import N_, format_date
from data.records.days import OVERTIME
from data.records.rules import Level
from kiosk.hours import days_as_worked, real_span
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import HOUR, AppliedRule, Constraint, KnownBreach, RowConstraint
from kiosk.rules.definition import Definition, Figure, NurseRow
from kiosk.rules.hours import contract_hours, hours_rule
from kiosk.rules.times import own_hours, times_of
from solver import CalendarWeek, Minutes
from solver.model.hours import DAY, minutes_between, ordinary_spans, real_time

# It marks no cell: `kiosk.rules.warnings` tells of a cycle that is longer.
CYCLE_LENGTH = Definition(
    "cycle_length",
    N_("Length of a cycle"),
    N_("A cycle of over {weeks} weeks brings a warning."),
    cost=0,
    figures=(Figure("weeks", N_("Number of weeks"), 12, 1, 52),),
    levels=(Level.SOFT, Level.OFF),
)


@Definition(
    "calendar_week",
    N_("Calendar week"),
    N_("At most {hours} h from Monday to Sunday, without overtime."),
    cost=40,
    figures=(Figure("hours", N_("Hours worked"), 44, 30, 72),),
).for_everyone
def calendar_week(rule: AppliedRule, planning: PlanningArrays) -> Iterator[RowConstraint]:
    week = CalendarWeek(*rule.named(), rule.minutes("hours"), -planning.period.start.weekday())
    words = N_("{found} worked in the week of {first}, for {limit} at most.")
    yield Constraint(rule, week, words, in_minutes=True)


@Definition(
    "cycle_average",
    N_("Average over the cycle"),
    N_("At most {hours} h a week on average over her cycle, or else the period, without overtime."),
    cost=40,
    figures=(Figure("hours", N_("Hours a week"), 39, 30, 60, 0.5),),
).for_one_nurse
def cycle_average(
    rule: AppliedRule, planning: PlanningArrays, hers: NurseRow
) -> Iterator[RowConstraint]:
    words = N_("{found} worked from {start} to {end}, for {limit} at most.")
    for turn, worth, own in planning.once(_turns, hers.row):
        most = rule.minutes("hours") * len(turn) // 7
        if (
            hers.to_fill
            and turn == range(len(planning.days))
            and _most_hours(planning, hers) <= most
        ):
            continue  # A second sum that cannot bind would only slow the search.
        total = Minutes(*rule.named(turn.start), worth, own, maximum=most, unit=HOUR)
        start, end = (format_date(planning.day(day), "d MMM") for day in (turn[0], turn[-1]))
        values = {"start": start, "end": end}
        yield Constraint(rule, total, words, values, in_minutes=True, is_total=True)


@Definition(
    "overtime",
    N_("Limits on overtime"),
    N_("At most {month} h of overtime in a month, and {year} h in a year."),
    cost=20,
    figures=(
        Figure("month", N_("Hours a month"), 20, 0, 100),
        Figure("year", N_("Hours a year"), 240, 0, 1000, 10),
    ),
).for_one_nurse
def overtime(
    rule: AppliedRule, planning: PlanningArrays, hers: NurseRow
) -> Iterator[RowConstraint]:
    """No fill changes her overtime. A month or year is told of in each period that adds to it."""
    entered = {} if hers.to_fill else planning.once(_overtime, hers.row)
    words = N_("{found} of overtime in {when}, for {limit} at most.")
    for figure, pattern in (("month", "LLLL y"), ("year", "y")):
        when = {day: format_date(day, pattern) for day in entered}
        totals: Counter[str] = Counter()
        for day, minutes in entered.items():
            totals[when[day]] += minutes
        for name, total in totals.items():
            days = [planning.column(d) for d in entered if when[d] == name and d in planning.period]
            if days and total > (most := rule.minutes(figure)):
                breach = KnownBreach(*rule.named(name), tuple(sorted(days)), total, most, HOUR)
                yield Constraint(rule, breach, words, {"when": name}, in_minutes=True)


def _most_hours(planning: PlanningArrays, hers: NurseRow) -> float:
    """The minutes that her contract lets her work in the period."""
    contract = contract_hours.applied(planning.settings)
    if contract.level is not Level.HARD or planning.nurses[hers.row].agency:
        return inf
    return hours_rule(contract, planning, hers).maximum


def _overtime(planning: PlanningArrays, row: int) -> dict[date, int]:
    """Over the period's years. Nothing, if she has none in the period itself."""
    store, nurse_id, period = planning.ward.store, planning.nurses[row].id, planning.period
    if not store.row(OVERTIME, nurse_id, period.start, period.last):
        return {}
    years = date(period.start.year, 1, 1), date(period.last.year, 12, 31)
    return store.row(OVERTIME, nurse_id, *years)


def _turns(
    planning: PlanningArrays, row: int
) -> list[tuple[range, tuple[int, ...], tuple[tuple[int, int, int], ...]]]:
    """The days of each turn of her cycle, with the `worth` and `own` of its sum.

    Hours count where they fall. Those of days outside the period go with its first day in the turn.
    """
    usual = tuple(code.hours.minutes * code.is_work for code in planning.codes)
    found = []
    for turn in _stretches(planning, row):
        worth = _worth(planning, row, turn)
        first, outside = max(turn.start, 0), _outside(planning, row, turn)
        for code in range(len(usual)) if outside else ():
            worth[first, code] = worth.get((first, code), 0) + outside
        own = tuple(
            (*cell, minutes) for cell, minutes in worth.items() if minutes != usual[cell[1]]
        )
        found.append((turn, usual, own))
    return found


def _stretches(planning: PlanningArrays, row: int) -> list[range]:
    """Turns run on from the ward's first week. The period, unless she keeps to one cycle in it."""
    settings, nurse, stop = planning.settings, planning.nurses[row], len(planning.days)
    ends = planning.period.start, planning.period.last
    length, later = (len(settings.cycle_on(nurse.line_on(day).cycle, day)) for day in ends)
    if not length or length != later:
        return [range(stop)]
    opening = planning.column(settings.week_of(planning.ward.periods[0].start))
    return [range(first, first + length) for first in range(-(-opening % length), stop, length)]


def _worth(planning: PlanningArrays, row: int, turn: range) -> dict[tuple[int, int], int]:
    """The minutes that each code that is work adds to the turn, on each day of the period."""
    own, changes = planning.once(own_hours, row), planning.once(times_of).clock_changes
    bounds = real_time(turn.start * DAY, changes), real_time(turn.stop * DAY, changes)
    return planning.once(_usual_worth, *bounds) | {
        (day, code): minutes_between(ordinary_spans(hours, day, changes), *bounds)
        for (day, code), hours in own.items()
        if 0 <= day < len(planning.days)
    }


def _usual_worth(planning: PlanningArrays, opens: int, closes: int) -> dict[tuple[int, int], int]:
    times = planning.once(times_of)
    return {
        (day, code): minutes_between(ordinary_spans(hours, day, times.clock_changes), opens, closes)
        for day in range(len(planning.days))
        for code, hours in enumerate(times.shifts)
        if hours
    }


def _outside(planning: PlanningArrays, row: int, turn: range) -> int:
    """The minutes that her days before and after the period add to the turn."""
    zone, total = planning.settings.time_zone, 0
    whole = real_span(planning.day(turn.start), 0, len(turn) * DAY, zone)
    for days in (range(turn.start - 1, 0), range(len(planning.days), turn.stop)):
        if days:
            ends = planning.day(days[0]), planning.day(days[-1])
            worked = days_as_worked(planning.ward, planning.nurses[row], *ends, planning.draft)
            total += sum((span & whole).minutes for day in worked.values() for span in day.spans)
    return total
