"""The rule on the hours that a nurse owes in a period."""

from collections.abc import Iterator
from datetime import date, timedelta

from data.i18n import N_
from data.records.codes import Code, Kind, Worth
from data.records.nurses import Nurse
from data.records.rules import Level
from data.records.settings import Settings
from kiosk.hours import WorkedDay, clock_changes, own_days, planned_minutes
from kiosk.rights.full_week import USUAL_WEEKS, full_week
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import HOUR, AppliedRule, Constraint, RowConstraint, over_or_under
from kiosk.rules.definition import Definition, Figure, NurseRow
from kiosk.rules.hours.worth import due_for, is_flat, owed_back, worth, worth_of
from solver import Minutes


@Definition(
    "hours",
    N_("Contract hours"),
    N_(
        "{week} h a week at full time ({night_week} h for night-only staff), met over the "
        "period to within one shift. The difference carries over."
    ),
    cost=20,
    figures=(
        Figure("week", N_("Hours a week"), USUAL_WEEKS["week"], 20, 48, 0.5),
        Figure(
            "night_week", N_("Hours a week, nights only"), USUAL_WEEKS["night_week"], 20, 48, 0.5
        ),
        Figure(
            "within",
            N_("Hours either side"),
            8,
            0,
            48,
            0.25,
            optional=True,
            sentence=N_(
                "{week} h a week at full time ({night_week} h for night-only staff), met over the "
                "period to within {within} h. The difference carries over."
            ),
        ),
    ),
).for_one_nurse
def contract_hours(
    rule: AppliedRule, planning: PlanningArrays, hers: NurseRow
) -> Iterator[RowConstraint]:
    if not planning.nurses[hers.row].agency:
        words = over_or_under(
            N_("{found} over the period, for {limit} at most."),
            N_("{found} over the period, for {limit} at least."),
        )
        minutes = hours_rule(rule, planning, hers)
        yield Constraint(rule, minutes, words, in_minutes=True, is_total=True)


def hours_rule(rule: AppliedRule, planning: PlanningArrays, hers: NurseRow) -> Minutes:
    """Falling ill breaks no total: each day of absence adds leeway."""
    settings, nurse = planning.settings, planning.nurses[hers.row]
    week, planned = weekly_minutes(settings, nurse), _planned(planning, hers.row)
    away = {day: planning.codes[hers.codes[day]] for day in planning.days_away(hers.codes)}
    flat = {
        planning.day(day): worth(code, week)
        for day, code in away.items()
        if is_flat(code, planned.get(day))
    }
    due = due_for(week, int(planning.serving[hers.row].sum()))
    due += sum(flat[day] for day in owed_back(settings, flat))
    longest = planning.once(_longest_shift)
    leeway = rule.minutes("within") if "within" in rule.values else longest
    ill = [
        worth(code, week, planned.get(day))
        for day, code in away.items()
        if code.kind is Kind.ABSENCE and not hers.exact
    ]
    taken_over = tuple(
        (day, planning.index[code.id], minutes)
        for code in planning.once(_worth_the_planned_hours)
        for day, minutes in planned.items()
    )
    return Minutes(
        *rule.named(),
        tuple(worth(code, week) for code in planning.codes),
        planning.once(_unusual_days, hers.row) + taken_over,
        minimum=due - leeway - len(ill) * longest,
        maximum=due + leeway + sum(ill),
        unit=HOUR,
    )


def days_ill(planning: PlanningArrays, hers: NurseRow) -> int:
    ill = (planning.codes[code].kind is Kind.ABSENCE for code in hers.codes)
    return 0 if hers.exact else sum(ill)


def has_hours(settings: Settings) -> bool:
    return contract_hours.setting(settings.rules).level is not Level.OFF


def owes_hours(settings: Settings, nurse: Nurse) -> bool:
    return has_hours(settings) and not nurse.agency


def weekly_minutes(settings: Settings, nurse: Nurse) -> float:
    if nurse.weekly_minutes is not None:
        return nurse.weekly_minutes
    return full_week(settings, nurse) * nurse.fte


def contract_share(settings: Settings, nurse: Nurse) -> float:
    """Her part of a full-time post. Agency staff have none."""
    if nurse.agency:
        return 0
    own = nurse.weekly_minutes
    return nurse.fte if own is None else own / full_week(settings, nurse)


def _worth_the_planned_hours(planning: PlanningArrays) -> list[Code]:
    return [code for code in planning.codes if code.is_away and code.worth is Worth.PLANNED]


def _planned(planning: PlanningArrays, row: int) -> dict[int, int]:
    """By column, the minutes that such a code takes over."""
    if not planning.once(_worth_the_planned_hours):
        return {}
    found = planned_minutes(planning.ward, planning.nurses[row].id, planning.period, planning.draft)
    return {planning.column(day): minutes for day, minutes in found.items()}


def _longest_shift(planning: PlanningArrays) -> int:
    """Of those that the cover or a cycle asks for: a code that is not in use widens nothing."""
    settings = planning.settings
    used = {shift for entry in settings.cover if entry.need.desired for shift in entry.shifts}
    used.update(code for cycle in settings.cycles for code in cycle.days)
    used.update(nurse.shift for nurse in planning.nurses)
    return max((shift.hours.minutes for shift in settings.shifts if shift.id in used), default=0)


def _unusual_days(planning: PlanningArrays, row: int) -> tuple[tuple[int, int, int], ...]:
    """The day, code and worth of her own hours, and of each shift that a clock change alters."""
    nurse, period, zone = planning.nurses[row], planning.period, planning.settings.time_zone
    week, codes = weekly_minutes(planning.settings, nurse), planning.settings.codes_by_id
    days = {
        (day, code.id): WorkedDay(day, code, code.hours, zone)
        for day in planning.once(_changing_days)
        for code in planning.codes
        if code.is_work
    }
    for day, own in own_days(planning.ward, nurse.id, period.start, period.last).items():
        if (code := codes.get(own.code)) and code.is_work:
            half = codes.get(own.half or "")
            days[day, code.id] = WorkedDay(day, code, own.hours or code.hours, zone, half)
    return tuple(
        (planning.column(day), planning.index[code_id], worth_of(worked, week))
        for (day, code_id), worked in days.items()
        if worth_of(worked, week) != worth(worked.code, week)
    )


def _changing_days(planning: PlanningArrays) -> list[date]:
    zone = planning.settings.time_zone
    return [day for day in planning.days if clock_changes(zone, day, day + timedelta(1))]
