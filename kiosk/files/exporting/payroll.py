"""A calendar month for the pay office. Each hour counts on the date on which it is worked."""

from collections import Counter, defaultdict
from datetime import date, timedelta

from data.files.writing.documents import Field
from data.records.codes import Code, Kind
from data.records.days import OVERTIME
from data.records.hours import DAY_MINUTES, Hours, TimeRange
from data.records.nurses import Nurse
from data.records.periods import days_between
from kiosk.calendar import is_holiday
from kiosk.hours import Span, days_as_worked, real_span
from kiosk.rights.in_force import kind_taken
from kiosk.rules.hours.time_off import overtime_as_time_off
from kiosk.ward import Ward

_DAY = timedelta(1)
_WORK = (
    *("hours", "night_hours", "sundays", "sunday_hours", "holidays", "holiday_hours"),
    *("overtime_hours", "nights", "night_shift_hours"),
)
_SPLIT = "overtime_paid_hours", "overtime_time_off_hours"
_ABSENCES = {
    Kind.LEAVE: "annual_leave",
    Kind.ABSENCE: "absence",
    Kind.RECOVERY: "recovery",
    Kind.HOUR_39: "hour_39",
    Kind.SPECIAL: "special_leave",
    Kind.OTHER: "other_absence",
}


def payroll_rows(ward: Ward, first: date, last: date) -> tuple[list[str], list[list[Field]]]:
    """The header, and a row for each nurse of the month."""
    detailed, last_columns = _columns_by_code(ward)
    columns = [*_WORK, *_ABSENCES.values(), *detailed]
    rows: list[list[Field]] = []
    for nurse in ward.nurses():
        sums = _month_of(ward, nurse, first, last)
        if nurse.serves(first, last) or sums["hours"]:
            figures = [round(sums[column], 2) for column in columns]
            fte = nurse.as_on(last).fte
            rows.append([nurse.initials, nurse.last_name, nurse.first_name, *figures, fte])
            rows[-1] += _overtime_split(ward, nurse, first, last, sums["overtime_hours"])
            rows[-1] += [round(sums[column], 2) for column in last_columns]
    return ["initials", "last_name", "first_name", *columns, "fte", *_SPLIT, *last_columns], rows


def _overtime_split(ward: Ward, nurse: Nurse, first: date, last: date, hours: float) -> list[float]:
    kept = sum(overtime_as_time_off(ward, nurse.id, first, last).values()) / 60
    return [round(hours - kept, 2), round(kept, 2)]


def _columns_by_code(ward: Ward) -> tuple[list[str], list[str]]:
    """For the kinds that the ward has split into several; then for the codes of an account.

    The latter end the row, so that the presets' own codes move no column that scripts count on.
    """
    rights, away = ward.settings.rights, [code for code in ward.settings.codes if code.is_away]
    of_accounts = [
        c for c in away if c.time_off or c.id in (rights.savings_code, *rights.family_codes)
    ]
    others = [code for code in away if code not in of_accounts]
    kinds = Counter(code.kind for code in others)
    split = [code for code in others if kinds[code.kind] > 1]
    return [f"days_{c.letter}" for c in split], [f"days_{c.letter}" for c in of_accounts]


def _month_of(ward: Ward, nurse: Nurse, first: date, last: date) -> dict[str, float]:
    sums: dict[str, float] = defaultdict(float)
    # Overtime may be on a day that has no code, such as one before the first planning.
    sums["overtime_hours"] = sum(ward.store.row(OVERTIME, nurse.id, first, last).values()) / 60
    for day, worked in days_as_worked(ward, nurse, first - _DAY, last).items():
        code = worked.code
        for span in worked.spans if code.is_work else ():
            for part in days_between(max(day, first), min(day + _DAY, last)):
                _add_hours(sums, ward, span, code, part)
        if day < first:
            continue
        if code.is_work:
            sums["nights"] += code.night
            sums["sundays"] += day.weekday() == 6
            sums["holidays"] += is_holiday(ward.settings_on(day), day)
        for away, share in ((code, 1), (worked.half, 0.5)):
            if away and away.is_away:
                kind = kind_taken(ward, day, away)
                taken = away if kind is away.kind else ward.settings_on(day).code_of(kind)
                sums[_ABSENCES[kind]] += share
                if taken:
                    sums[f"days_{ward.settings.codes_by_id.get(taken.id, taken).letter}"] += share
    return sums


def _add_hours(sums: dict[str, float], ward: Ward, shift: Span, code: Code, day: date) -> None:
    """The part of a stretch of work that falls on one date."""
    settings = ward.settings_on(day)
    zone, rights = settings.time_zone, settings.rights
    that_day = shift & real_span(day, 0, DAY_MINUTES, zone)
    hours = that_day.minutes / 60
    [window] = Hours((TimeRange(rights.night_hours_start, rights.night_hours_end),)).present
    sums["hours"] += hours
    for evening in (day - _DAY, day):
        night = real_span(evening, *window, zone)
        sums["night_hours"] += (that_day & night).minutes / 60
    sums["night_shift_hours"] += hours * code.night
    sums["sunday_hours"] += hours * (day.weekday() == 6)
    sums["holiday_hours"] += hours * is_holiday(settings, day)
