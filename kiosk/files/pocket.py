"""A nurse's published month, to take away: as plain text for a QR code, and on one page.

Either may be seen by others, so neither holds a kind of absence or a note.
"""

from datetime import date, timedelta
from functools import partial

from data.errors import WardError
from data.files.writing.documents import MonthDay, MonthSheet, Swatch
from data.i18n import _, format_date, format_moment
from kiosk.calendar import holidays_between, month_label
from kiosk.files.exporting.run import Export
from kiosk.files.places import safe_name
from kiosk.hours import WorkedDay, days_as_worked
from kiosk.planning.sheet import AWAY, is_public
from kiosk.session import Session

QUIET_ZONE = 4  # Modules of white around a QR code, as its standard asks.


def months_of(session: Session, nurse_id: str) -> list[date]:
    """The first of each month in which she has published days to come."""
    today = session.ward.today
    days = _published(session, nurse_id, today, session.ward.plannings[-1].last)
    return sorted({day.replace(day=1) for day in days})


def month_text(session: Session, nurse_id: str, month: date) -> str:
    """Her days of work. The usual hours are given once, which keeps the code easy to scan."""
    ward, days = session.ward, _month(session, nurse_id, month)
    work = [worked for worked in days.values() if worked.code.is_work]
    lines = [
        _("Shifts of {name}", name=ward.nurse(nurse_id).name),
        f"{month_label(ward.settings, month.month)} {month.year}",
        *dict.fromkeys(f"{w.code.label} = {w.code.hours}" for w in work if w.code.hours),
        "",
    ]
    for worked in work:
        own = "" if worked.hours == worked.code.hours else worked.hours
        lines.append(f"{format_date(worked.day, 'EEE d')} {worked.code.label} {own}".strip())
    known = _("Up to {day}.", day=format_date(max(days), "d MMM"))
    return "\n".join([*lines, "", f"{known} {_as_of(session)}"])


def qr_modules(text: str) -> list[list[int]]:
    """Row by row, 1 for black, with the white border."""
    import segno

    try:
        code = segno.make_qr(text, error="L", encoding="utf-8")
    except segno.DataOverflowError:
        raise WardError(_("This month is too long for a QR code.")) from None
    return [list(row) for row in code.matrix_iter(border=QUIET_ZONE)]


def month_page(session: Session, nurse_id: str, month: date) -> Export:
    days, ward = _month(session, nurse_id, month), session.ward
    nurse, settings = ward.nurse(nurse_id), ward.settings
    sheet = MonthSheet(
        f"{nurse.name} · {month_label(settings, month.month)} {month.year}",
        f"{settings.name} · {_as_of(session)}",
        month,
        {day: _on_paper(worked) for day, worked in days.items()},
        holidays_between(settings, month, _last_of(month)),
        settings.week_starts,
    )
    name = safe_name(f"{_('Planning')} {nurse.initials} {month:%Y-%m}".lower())
    return Export(f"{name}.pdf", partial(_render, sheet))


def _render(sheet: MonthSheet) -> bytes:
    from data.files.writing.month_pdf import month_pdf

    return month_pdf(sheet)


def _on_paper(worked: WorkedDay) -> MonthDay:
    code = AWAY if worked.code.is_away else worked.code
    hours = list(map(str, worked.hours.ranges)) if code.is_work else []
    return MonthDay(Swatch(code.letter, str(code.label), code.colour), hours, code.is_work)


def _as_of(session: Session) -> str:
    return _("As of {moment}", moment=format_moment(session.ward.clock.now()))


def _month(session: Session, nurse_id: str, month: date) -> dict[date, WorkedDay]:
    if days := _published(session, nurse_id, month, _last_of(month)):
        return days
    raise WardError(_("This planning is not published yet."))


def _published(session: Session, nurse_id: str, first: date, last: date) -> dict[date, WorkedDay]:
    session.require_self(nurse_id)
    ward = session.ward
    days = sorted(days_as_worked(ward, ward.nurse(nurse_id), first, last).items())
    return {d: w for d, w in days if (period := ward.period_of(d)) and is_public(ward, period)}


def _last_of(month: date) -> date:
    return (month + timedelta(31)).replace(day=1) - timedelta(1)
