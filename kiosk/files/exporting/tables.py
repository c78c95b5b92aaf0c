"""The lists that a ward exports. Scripts depend on the names of their columns."""

from dataclasses import replace
from typing import Any

from data.files.writing.documents import Field, Table
from data.i18n import N_, _, format_date, format_number, format_span
from data.records.nurses import Nurse
from data.records.wishes import WishKind
from kiosk.files.exporting.hours import HOURS_LABELS, hours_figures
from kiosk.files.exporting.payroll import payroll_rows
from kiosk.files.exporting.request import OFFERS, Request
from kiosk.rights.recoveries import State
from kiosk.session import Session
from kiosk.staff import summaries
from kiosk.wishes.asked import period_wishes

_STAFF = (
    *("initials", "last_name", "first_name", "shift", "fte", "can_work", "skills", "start", "end"),
)
# On paper, each of these is left out if nobody has it.
_OPTIONAL = ("profession", "staff_number", "phone", "email", "weekly_hours", "status")
_OPTIONAL_HOURS = "hours_balance", "overtime_time_off_hours"
_BALANCES = (
    *("nights_done", "nights_left", "sundays", "leave_taken", "leave_left"),
    *("special_leave", "recovery_due", "hour_39_due"),
)
_ADDED_BALANCES = ("leave_carried", "savings")  # After the names: scripts count on the columns.
LABELS = {
    "initials": N_("Initials"),
    "last_name": N_("Surname"),
    "first_name": N_("First name"),
    "shift": N_("Home shift"),
    "fte": N_("Contract"),
    "can_work": N_("Can work"),
    "skills": N_("Skills"),
    "start": N_("First day"),
    "end": N_("Last day"),
    "profession": N_("Profession"),
    "staff_number": N_("Staff number"),
    "phone": N_("Phone"),
    "email": N_("Email"),
    "weekly_hours": N_("Hours a week"),
    "status": N_("Status"),
    "date": N_("Date"),
    "wish": N_("Wish"),
    "points": N_("Points"),
    "nights_done": N_("Nights done"),
    "nights_left": N_("Nights left"),
    "sundays": N_("Sundays"),
    "leave_taken": N_("Leave taken"),
    "leave_left": N_("Leave left"),
    "special_leave": N_("Special leave"),
    "recovery_due": N_("Recoveries due"),
    "hour_39_due": N_("39th-hour days due"),
    "leave_carried": N_("Leave carried over"),
    "savings": N_("Saved days"),
    "hours_balance": N_("Hours balance"),
    "overtime_time_off_hours": N_("Of which time off"),
    "holiday": N_("Holiday"),
    "state": N_("Recovery day"),
    "hours": N_("Hours"),
    "night_hours": N_("Night hours"),
    "sunday_hours": N_("Sunday hours"),
    "holidays": N_("Holidays"),
    "holiday_hours": N_("Holiday hours"),
    "overtime_hours": N_("Overtime"),
    "nights": N_("Nights"),
    "annual_leave": N_("Annual leave"),
    "absence": N_("Absences"),
    "recovery": N_("Recoveries"),
    "hour_39": N_("39th hour"),
    "other_absence": N_("Other"),
}


def for_paper(table: Table) -> Table:
    """With headings in words, and without the columns that are only there for scripts."""

    def shown(value: Field, name: str) -> Field:
        if name == "status":
            return _("Agency") if value == "agency" else ""
        return format_number(value, "0%") if name == "fte" and isinstance(value, float) else value

    kept = [
        index
        for index, name in enumerate(table.header)
        if name in LABELS
        and (
            name not in (*_OPTIONAL, *_OPTIONAL_HOURS)
            or any(shown(row[index], name) for row in table.rows)
        )
    ]
    if table.header[0] == "initials":
        kept.sort(key=lambda index: table.header[index] not in _STAFF[:3])
    rows = [[shown(row[index], table.header[index]) for index in kept] for row in table.rows]
    return replace(table, header=[_(LABELS[table.header[index]]) for index in kept], rows=rows)


def staff(session: Session, request: Request) -> Table:
    ward = session.ward
    letters = {code.id: code.letter for code in ward.settings.codes}
    professions = {each.id: each.label for each in ward.settings.professions}
    rows: list[list[Field]] = [
        [
            *(
                nurse.initials,
                nurse.last_name,
                nurse.first_name,
                letters.get(nurse.shift, ""),
                nurse.fte,
            ),
            *(" ".join(letters[shift] for shift in nurse.can_work), " ".join(nurse.skills)),
            *(nurse.start, nurse.end, professions.get(nurse.profession, "")),
            *(nurse.staff_number, nurse.phone, nurse.email),
            None if nurse.weekly_minutes is None else round(nurse.weekly_minutes / 60, 4),
            "agency" if nurse.agency else "staff",
        ]
        for nurse in ward.nurses()
    ]
    return _table(session, request, (*_STAFF, *_OPTIONAL), rows, format_date(ward.today, "d MMM y"))


def wishes(session: Session, request: Request) -> Table:
    """Standing wishes are spelt out on the days that they fall on."""
    ward, span = session.ward, request.span(session.ward)
    rows: list[list[Field]] = []
    for period in (it for it in ward.periods if it.start <= span.last and span.start <= it.last):
        codes = ward.settings.codes_by_id | ward.settings_on(period.start).codes_by_id
        for nurse_id, days in period_wishes(ward, period).items():
            for wish in (wish for wish in days.values() if wish.day in span):
                text = codes[wish.shift].letter if wish.shift else "off"
                text = f"not {text}" if wish.kind is WishKind.AVOID else text
                rows.append([ward.nurse(nurse_id).initials, wish.day, text, wish.points])
    header = ("initials", "date", "wish", "points")
    return _table(session, request, header, sorted(rows), format_span(span.start, span.last))


def balances(session: Session, request: Request) -> Table:
    year = request.year_in(session.ward)
    rows = [
        [
            nurse.initials,
            *(getattr(counters, name) for name in _BALANCES),
            *_names(nurse),
            *(getattr(counters, name) for name in _ADDED_BALANCES),
            *_hours(session, nurse, year),
        ]
        for nurse, counters in summaries.balances(session, year)
    ]
    return _table(
        session,
        request,
        ("initials", *_BALANCES, "last_name", "first_name", *_ADDED_BALANCES, *HOURS_LABELS),
        rows,
        year,
    )


def recoveries(session: Session, request: Request) -> Table:
    """On paper, the holidays still to come would only fill pages."""
    year = request.year_in(session.ward)
    rows = [
        [it.holiday, it.name, nurse.initials, *_names(nurse), str(entry), entry.taken_on]
        for it in summaries.recoveries_by_date(session, year)
        for nurse, entry in it.entries
        if request.format != "pdf" or entry.state is not State.NOT_YET
    ]
    header = ("date", "holiday", "initials", "last_name", "first_name", "state", "taken_on")
    return _table(session, request, header, rows, year)


def payroll(session: Session, request: Request) -> Table:
    month = request.month_in(session.ward)
    header, rows = payroll_rows(session.ward, month.start, month.last)
    return _table(session, request, header, rows, format_date(month.start, "LLLL y"))


def _hours(session: Session, nurse: Nurse, year: int) -> list[Field]:
    found = hours_figures(session, nurse.id, year)
    return [round(found[name] / 60, 2) if name in found else None for name in HOURS_LABELS]


def _names(nurse: Nurse) -> tuple[str, str]:
    return nurse.last_name, nurse.first_name


def _table(session: Session, request: Request, header: Any, rows: Any, when: object) -> Table:
    if request.nurse_id:
        initials = session.ward.nurse(request.nurse_id).initials
        rows = [row for row in rows if row[header.index("initials")] == initials]
    subtitle = f"{session.ward.settings.name} · {when}"
    return Table(_(OFFERS[request.what].label), list(header), rows, subtitle)
