"""Nurses' records for a year: as pages, and as a table of months."""

from datetime import date

from data.errors import WardError
from data.files.writing.documents import Field, RecordSheet, Table
from data.i18n import _, format_date, format_duration, format_number
from data.records.corrections import Counter
from data.records.nurses import Nurse
from data.records.settings import Settings
from kiosk.calendar import month_label
from kiosk.files.exporting.charts import swatch_of
from kiosk.files.exporting.hours import HOURS_LABELS, hours_figures
from kiosk.files.exporting.request import Request
from kiosk.files.exporting.tables import LABELS
from kiosk.rights.corrections import counter_name
from kiosk.rights.counters import YearSheet, year_sheet
from kiosk.rights.recoveries import recovery_table
from kiosk.session import Session
from kiosk.staff.spells import spells_words
from kiosk.staff.summaries import nurses_of

_COUNTERS = (
    *("nights_done", "nights_left", "leave_taken", "leave_left"),
    *("sundays", "special_leave", "recovery_due", "hour_39_due"),
)


def record_sheets(session: Session, request: Request) -> list[RecordSheet]:
    return [_record(session, sheet) for sheet in _years(session, request)]


def year_table(session: Session, request: Request) -> Table:
    rows: list[list[Field]] = []
    for sheet in _years(session, request):
        letters = {(day.month, day.day): code.letter for day, code in sheet.days.items()}
        for day, half in sheet.halves.items():
            letters[day.month, day.day] += f" ½{half.letter}"
        for month in range(1, 13):
            days = (letters.get((month, day), "") for day in range(1, 32))
            rows.append([sheet.nurse.initials, f"{sheet.year}-{month:02}", *days])
    return Table(_("Year sheet"), ["initials", "month", *map(str, range(1, 32))], rows)


def _years(session: Session, request: Request) -> list[YearSheet]:
    """One nurse's, or everyone's."""
    year = request.year_in(session.ward)
    ids = [request.nurse_id] if request.nurse_id else [it.id for it in nurses_of(session, year)]
    if not ids:
        raise WardError(_("No nurse served in {year}.", year=year))
    return [year_sheet(session, nurse_id, year) for nurse_id in ids]


def _record(session: Session, sheet: YearSheet) -> RecordSheet:
    settings, nurse = session.ward.settings, sheet.nurse
    table = recovery_table(session, nurse.id, sheet.year)
    counted_to = min(sheet.counted_to, date(sheet.year, 12, 31))
    labels = {name: _(LABELS[name]) for name in _COUNTERS}
    labels["hour_39_due"] = counter_name(session.ward, Counter.HOUR_39_DUE)
    counters = [(labels[name], format_number(getattr(sheet.counters, name))) for name in _COUNTERS]
    counters += [
        (_("Absences"), format_number(sheet.counters.absences)),
        (_("Overtime"), f"{format_number(sheet.counters.overtime / 60)} h"),
        (_("Recoveries carried over"), format_number(table.carried)),
        (_("Counted up to"), _day(counted_to)),
    ]
    for name in ("leave_carried", "savings"):
        if days := getattr(sheet.counters, name):
            counters.append((_(LABELS[name]), format_number(days)))
    hours = hours_figures(session, nurse.id, sheet.year)
    counters += [
        (_(HOURS_LABELS[name]), format_duration(hours[name]))
        for name in ("hours_balance", "year_hours_done", "year_hours_due", "time_off_hours")
        if name in hours and (hours[name] or name != "time_off_hours")
    ]
    return RecordSheet(
        title=nurse.name,
        subtitle=f"{settings.name} · {sheet.year}",
        year=sheet.year,
        identity=_identity(settings, nurse),
        months=[month_label(settings, month) for month in range(1, 13)],
        days={day: swatch_of(code) for day, code in sheet.days.items()},
        counters=counters,
        recoveries=[
            (f"{format_date(it.holiday, 'd MMM')} {it.name}", str(it)) for it in table.entries
        ],
        week_starts=settings.week_starts,
    )


def _identity(settings: Settings, nurse: Nurse) -> list[tuple[str, str]]:
    skills = ", ".join(skill.label for skill in settings.skills if skill.id in nurse.skills)
    texts = {
        "last_name": nurse.last_name,
        "first_name": nurse.first_name,
        "initials": nurse.initials,
        "shift": str(home.label) if (home := settings.codes_by_id.get(nurse.shift)) else "",
        "fte": format_number(nurse.fte, "0%"),
        "skills": skills,
        "start": _day(nurse.start),
        "end": _day(nurse.end),
    }
    spells = [(_("Spells of service"), ", ".join(spells_words(nurse)))] if nurse.gaps else []
    return [*((_(LABELS[name]), text or "–") for name, text in texts.items()), *spells]


def _day(day: date | None) -> str:
    return format_date(day, "d MMM y") if day else ""
