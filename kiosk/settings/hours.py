"""The terms of the account of hours, and the code that spends time off."""

from datetime import date
from itertools import count

from msgspec.structs import asdict, replace

from data.i18n import N_, _
from data.records.codes import Code, Kind, Label, Worth
from data.records.settings import HourTerms
from kiosk.session import Session
from kiosk.settings.checks import Checks
from kiosk.settings.codes import new_code, save_code
from kiosk.settings.saving import put_settings
from kiosk.staff.overtime import lay_time_off


def set_hour_terms(session: Session, terms: HourTerms) -> None:
    with session.change(N_("Changed the terms of the account of hours")) as edit:
        put_settings(session.ward, edit, hours=checked_hour_terms(terms))


def checked_hour_terms(terms: HourTerms) -> HourTerms:
    with Checks() as check:
        check.counts(**asdict(terms))
        for field in ("sundays_year", "night_year"):
            fits = not terms.year or getattr(terms, field) <= terms.year
            check.require(field, fits, _("This cannot exceed the hours of an ordinary year."))
    return terms


def take_day_off(session: Session, nurse_id: str, day: date) -> None:
    """She spends time off on one of her shifts. One undoable step."""
    session.require_supervisor()
    text, name = N_("{name} takes time off on {day}"), session.ward.nurse(nurse_id).name
    with session.change(text, about=nurse_id, name=name, day=day) as edit:
        lay_time_off(session.ward, edit, nurse_id, day, _time_off_code(session))


def _time_off_code(session: Session) -> Code:
    """The ward's own. One that has none gets it now."""
    codes = session.ward.settings.codes
    if code := next((each for each in codes if each.time_off), None):
        return code
    taken = {each.letter for each in codes}
    letter = next(each for n in count() if (each := f"RHS{n or ''}") not in taken)
    label = Label("Repos compensateur", "Time off for overtime")
    code = replace(new_code(Kind.OTHER), label=label, letter=letter, short=letter)
    code = replace(code, worth=Worth.PLANNED, time_off=True)
    save_code(session, code)
    return code
