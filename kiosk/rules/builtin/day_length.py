"""Limits on one day's work, read on the clock and without overtime."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from data.i18n import N_, _, format_duration
from data.records.hours import Hours
from kiosk.hours import own_days
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import AppliedRule, Constraint, RowConstraint
from kiosk.rules.definition import Definition, Figure, NurseRow
from solver import Count

MOST_PARTS = 2
Fault = Callable[[AppliedRule, Hours, bool], str]


@Definition(
    "day_length",
    N_("Length of a day’s work"),
    N_("At most {day} h of work by day, and {night} h by night."),
    cost=200,
    figures=(
        Figure("day", N_("Hours by day"), 9, 6, 24, 0.5),
        Figure("night", N_("Hours by night"), 10, 6, 24, 0.5),
        Figure(
            "derogation",
            N_("Longer by derogation"),
            default=12,
            lowest=6,
            highest=24,
            step=0.5,
            optional=True,
            sentence=N_("At most {derogation} h of work by day or by night, by derogation."),
        ),
    ),
).for_one_nurse
def day_length(
    rule: AppliedRule, planning: PlanningArrays, hers: NurseRow
) -> Iterator[RowConstraint]:
    return _barred(rule, planning, hers, length_fault)


@Definition(
    "split_day",
    N_("Split days"),
    N_("A split day has two parts of {part} h or more, within {spread} h."),
    cost=200,
    figures=(
        Figure("part", N_("Hours of each part"), 3, 1, 6, 0.25),
        Figure("spread", N_("Hours from start to end"), 10.5, 6, 16, 0.25),
    ),
).for_one_nurse
def split_day(
    rule: AppliedRule, planning: PlanningArrays, hers: NurseRow
) -> Iterator[RowConstraint]:
    return _barred(rule, planning, hers, split_fault)


def length_fault(rule: AppliedRule, hours: Hours, night: bool) -> str:
    """What is wrong with these hours, or nothing."""
    usual = "night" if night else "day"
    most = rule.minutes("derogation" if "derogation" in rule.values else usual)
    if hours.minutes <= most:
        return ""
    return _("{found} of work, for {limit} at most.", **_figures(hours.minutes, most))


def split_fault(rule: AppliedRule, hours: Hours, _night: bool) -> str:
    """What is wrong with these hours, or nothing."""
    parts, spread = hours.present, hours.end_minute - hours.start_minute
    if len(parts) < MOST_PARTS:
        return ""
    if len(parts) > MOST_PARTS:
        return _("{found} parts, for {limit} at most.", found=len(parts), limit=MOST_PARTS)
    if (shortest := min(end - start for start, end in parts)) < (least := rule.minutes("part")):
        return _("a part of {found}, for {limit} at least.", **_figures(shortest, least))
    if spread > (most := rule.minutes("spread")):
        return _("{found} from start to end, for {limit} at most.", **_figures(spread, most))
    return ""


def _figures(found: int, limit: int) -> dict[str, str]:
    return {"found": format_duration(found), "limit": format_duration(limit)}


def _barred(
    rule: AppliedRule, planning: PlanningArrays, hers: NurseRow, fault_of: Fault
) -> Iterator[RowConstraint]:
    """Each code, on the days when its hours, or her own in their place, are at fault."""
    own = planning.once(_own_hours, hers.row)
    for place in sorted(planning.work if hers.to_fill else planning.work.intersection(hers.codes)):
        code, by_fault = planning.codes[place], defaultdict(set)
        usual = fault_of(rule, code.hours, code.night)
        for day in range(len(planning.days)) if usual or own else ():
            hours = own.get((day, code.id))
            if fault := fault_of(rule, hours, code.night) if hours else usual:
                by_fault[fault].add(day)
        for number, (fault, days) in enumerate(by_fault.items()):
            name = rule.named(f"{place} {number}")
            none = Count(*name, frozenset({place}), frozenset(days), maximum=0)
            values = {"code": code.label, "fault": fault}
            yield Constraint(rule, none, N_("{code} on {days}: {fault}"), values)


def _own_hours(planning: PlanningArrays, row: int) -> dict[tuple[int, str], Hours]:
    period = planning.period
    own = own_days(planning.ward, planning.nurses[row].id, period.start, period.last)
    return {
        (planning.column(day), each.code): each.hours for day, each in own.items() if each.hours
    }
