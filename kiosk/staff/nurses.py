"""Nurses joining, changing, leaving and being erased."""

from datetime import date, timedelta

from msgspec.structs import replace

from data.errors import FormError
from data.i18n import N_
from data.records.access import CREDENTIALS
from data.records.corrections import ADJUSTMENTS, RECOVERY_CORRECTIONS
from data.records.days import DRAFT, LAYERS, ROSTER
from data.records.leave import LEAVE_REQUESTS
from data.records.nurses import NURSES, Nurse
from data.records.settings import SETTINGS
from data.records.wishes import PREFERENCES, WISHES
from data.store.edit import Edit
from kiosk.planning.lines import base_days, best_line, lay_out
from kiosk.planning.sheet import is_public
from kiosk.records.ledger import years_on_file
from kiosk.session import Session
from kiosk.staff.identity import nurse_errors, plain, tidy
from kiosk.ward import Ward


def find_nurses(session: Session, text: str = "") -> list[Nurse]:
    """By surname: those whose name or initials hold every word of `text`."""
    session.require_supervisor()
    words = plain(text).split()
    found = [
        nurse
        for nurse in session.ward.nurses()
        if all(word in plain(f"{nurse.initials} {nurse.name}") for word in words)
    ]
    return sorted(found, key=lambda nurse: (plain(nurse.last_name), plain(nurse.first_name)))


def identity_of(session: Session, nurse_id: str) -> Nurse:
    session.require_self(nurse_id)
    return session.ward.nurse(nurse_id)


def add_nurse(session: Session, nurse: Nurse) -> Nurse:
    """She gets the line of her home shift that helps cover most."""
    ward, nurse = session.ward, _checked(session, nurse)
    with session.change(N_("Added {name} to the staff"), about=nurse.id, name=nurse.name) as edit:
        nurse = _onto_line(ward, edit, nurse, ward.planning(1).start)
        edit.put(NURSES, nurse)
        _follow_service(ward, edit, nurse)
    return nurse


def update_nurse(session: Session, nurse: Nurse) -> Nurse:
    """A new home shift brings a new line, from the first planning that nurses have not seen."""
    ward, nurse = session.ward, _checked(session, nurse)
    before = ward.nurse(nurse.id)
    nurse = replace(nurse, lines=before.lines)
    text = N_("Changed the record of {name}")
    with session.change(text, about=nurse.id, name=nurse.name) as edit:
        if nurse.shift != before.shift:
            nurse = _onto_line(ward, edit, nurse, _free_to_move(ward, before))
        edit.put(NURSES, nurse)
        _follow_service(ward, edit, nurse)
    return nurse


def leave_ward(session: Session, nurse_id: str, last_day: date) -> None:
    """Her past stays in every period and in her record."""
    nurse = session.ward.nurse(nurse_id)
    text = N_("{name} leaves the ward after {day}")
    with session.change(text, about=nurse_id, name=nurse.name, day=last_day):
        update_nurse(session, replace(nurse, end=last_day))


def closed_days(ward: Ward, nurse: Nurse) -> int:
    """How many of her days the closed periods hold."""
    first = date(years_on_file(ward)[0], 1, 1)
    return len(ward.days(nurse, first, ward.planning(1).start - timedelta(1)))


def delete_nurse(session: Session, nurse_id: str) -> None:
    """Erase her from every period, closed ones included. The log keeps her name."""
    ward, store = session.ward, session.ward.store
    nurse, years = ward.nurse(nurse_id), years_on_file(ward)
    span = date(years[0], 1, 1), date(years[-1] + 2, 12, 31)
    with session.change(N_("Deleted the record of {name}"), name=nurse.name) as edit:
        for layer in LAYERS:
            edit.clear_cells(layer, nurse_id, store.row(layer, nurse_id, *span))
        for dated in (WISHES, LEAVE_REQUESTS, ADJUSTMENTS, RECOVERY_CORRECTIONS):
            for record in store.between(dated, *span):
                if record.nurse_id == nurse_id:
                    edit.remove(dated, record)
        for table in (CREDENTIALS, PREFERENCES, NURSES):
            if own := store.get(table, nurse_id):
                edit.remove(table, own)
        pairs = tuple(p for p in ward.settings.pairs if nurse_id not in (p.first, p.second))
        edit.put(SETTINGS, replace(ward.settings, pairs=pairs))


def _checked(session: Session, nurse: Nurse) -> Nurse:
    session.require_supervisor()
    if errors := nurse_errors(session.ward, nurse):
        raise FormError(errors)
    return tidy(nurse)


def _onto_line(ward: Ward, edit: Edit, nurse: Nurse, since: date) -> Nurse:
    since = max(since, nurse.start)
    others = [other for other in ward.nurses() if other.id != nurse.id]
    line = best_line(ward.settings, nurse.shift, since, others)
    nurse = replace(nurse, lines=(*(old for old in nurse.lines if old.since < since), line))
    # With no cycle, laying her out would only wipe what has been planned.
    if ward.settings.cycle_on(nurse.shift, ward.plannings[-1].last):
        lay_out(ward, edit, nurse, since, ward.plannings[-1].last)
    return nurse


def _free_to_move(ward: Ward, nurse: Nurse) -> date:
    """At once if she has only ever had her bare line, as when a slip is mended on entering her."""
    first, last = ward.plannings[0].start, ward.plannings[-1].last
    untouched = ward.days(nurse, first, last, True) == base_days(ward.settings, nurse, first, last)
    if untouched and not ward.days(nurse, first - timedelta(7), first - timedelta(1)):
        return first
    unseen = (period.start for period in ward.plannings if not is_public(ward, period))
    return next(unseen, last + timedelta(1))


def _follow_service(ward: Ward, edit: Edit, nurse: Nurse) -> None:
    """Saved days outside her dates are only hidden, so mending a wrong date brings them back."""
    span = ward.plannings[0].start, ward.plannings[-1].last
    saved = ward.store.row(ROSTER, nurse.id, *span)
    line = base_days(ward.settings, nurse, *span)
    edit.set_cells(ROSTER, nurse.id, {day: code for day, code in line.items() if day not in saved})
    drafted = ward.store.row(DRAFT, nurse.id, *span)
    edit.clear_cells(DRAFT, nurse.id, [day for day in drafted if day not in line])
