"""The hours a nurse owes in a period, and the balance she carries from one to the next."""

from collections import Counter as Tally
from collections.abc import Iterable, Iterator
from datetime import date, timedelta

from data.i18n import N_
from data.records.codes import Code, Kind
from data.records.corrections import Counter
from data.records.days import DRAFT, ROSTER
from data.records.nurses import NURSES, Nurse
from data.records.periods import PERIODS, Period
from data.records.rules import Level
from data.records.settings import SETTINGS, Settings
from kiosk.hours import WorkedDay, clock_changes, days_as_worked, own_days
from kiosk.rights.full_week import USUAL_WEEKS, full_week
from kiosk.rights.ledger import Ledger
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import HOUR, AppliedRule, Constraint, RowConstraint, over_or_under
from kiosk.rules.definition import Definition, Figure, NurseRow
from kiosk.ward import Ward
from solver import Minutes

PAID_DAYS = 5  # In a week. A paid day off counts for this share of it.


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
        Figure("within", N_("Hours either side"), 8, 0, 48, 0.25, optional=True),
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
    settings, ill = planning.settings, days_ill(planning, hers)
    week = weekly_minutes(settings, planning.nurses[hers.row])
    away = map(planning.day, planning.days_away(hers.codes))
    due = minutes_due(settings, week, int(planning.serving[hers.row].sum()), away)
    longest = planning.once(_longest_shift)
    leeway = rule.minutes("within") if "within" in rule.values else longest
    return Minutes(
        *rule.named(),
        tuple(worth(code, week) for code in planning.codes),
        planning.once(_unusual_days, hers.row),
        minimum=due - leeway - ill * longest,
        maximum=due + leeway + ill * round(week / PAID_DAYS),
        unit=HOUR,
    )


def days_ill(planning: PlanningArrays, hers: NurseRow) -> int:
    ill = (planning.codes[code].kind is Kind.ABSENCE for code in hers.codes)
    return 0 if hers.exact else sum(ill)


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


def worth(code: Code, week: float) -> int:
    """The minutes that a usual day counts for, to someone whose week is `week` minutes."""
    return round(week / PAID_DAYS) if code.is_away else code.hours.minutes


def worth_of(day: WorkedDay, week: float) -> int:
    if not day.code.is_work:
        return worth(day.code, week)
    return day.minutes + (worth(day.half, week) // 2 if day.half else 0)


def minutes_due(settings: Settings, week: float, days: int, away: Iterable[date]) -> int:
    """For so many days of service, with these paid days off among them.

    Leave painted over a whole week is worth that week and no more: the surplus is owed back.
    """
    weeks = Tally(map(settings.week_of, away))
    surplus = sum(max(0, count - PAID_DAYS) for count in weeks.values())
    return round(week * days / 7) + surplus * round(week / PAID_DAYS)


def balance(ward: Ward, nurse: Nurse, before: Period) -> int | None:
    """The minutes she is ahead (or, under zero, owes) as that period opens, drafts included."""
    if not _has_hours(ward.settings) or nurse.agency:
        return None
    adjusted = sum(each.amount for each in Ledger(ward, nurse).adjustments(Counter.HOURS))
    earlier = (period for period in ward.periods if period.start < before.start)
    return adjusted + sum(_difference(ward, nurse, period) for period in earlier)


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


def _has_hours(settings: Settings) -> bool:
    return contract_hours.setting(settings.rules).level is not Level.OFF


def _difference(ward: Ward, nurse: Nurse, period: Period) -> int:
    """Her minutes in the period, less those due. She owes nothing for a row never planned."""
    settings, nurse = ward.settings_on(period.start), nurse.as_on(period.start)
    if nurse.agency or not _has_hours(settings) or (since := _kept_since(ward, period)) is None:
        return 0
    days = days_as_worked(ward, nurse, since, period.last, draft=not period.closed).values()
    if not any(day.code.is_shift for day in days):
        return 0
    week = weekly_minutes(settings, nurse)
    away = (each.day for each in days if each.code.is_away)
    return sum(worth_of(day, week) for day in days) - minutes_due(settings, week, len(days), away)


def _kept_since(ward: Ward, period: Period) -> date | None:
    """The period's first day that counts. None while it is still to be filled."""
    if period.closed and period != ward.periods[0]:
        return period.start

    def compute() -> date | None:
        planning = PlanningArrays(ward, period)
        return planning.day(int(planning.before_records.sum())) if planning.planned else None

    key = "kept since", period.start, min(ward.today, period.last)
    return ward.cached(key, [ROSTER, DRAFT, NURSES, SETTINGS, PERIODS], compute)
