"""Nurses joining, changing, leaving and being erased."""

from datetime import date, timedelta

from msgspec.structs import replace

from data.errors import FormError
from data.i18n import N_
from data.records.days import DRAFT, PERMUTED, ROSTER
from data.records.history import LOG, STEPS
from data.records.nurses import NURSES, Nurse
from data.records.periods import days_between
from data.records.settings import SETTINGS
from data.records.verify import declared_tables
from data.store.edit import Edit
from data.store.tables import Layer, Table
from data.text import plain
from kiosk.access import set_pin
from kiosk.planning.lines import base_days, best_line, cycle_for, follows_cycle, lay_out
from kiosk.planning.unseen import first_unseen_day
from kiosk.rights.ledger import years_on_file
from kiosk.session import Session
from kiosk.staff.closed_days import ClosedDaysError, closed_days_warning
from kiosk.staff.contracts import former_contracts
from kiosk.staff.groups import with_initials_bound, without_nurse
from kiosk.staff.identity import nurse_errors, tidy
from kiosk.staff.spells import back_on, ending_on
from kiosk.staff.words import profession_words
from kiosk.ward import Ward

NAMING_FIELDS = ("id", "nurse_id", "colleague_id")


def find_nurses(session: Session, text: str = "") -> list[Nurse]:
    """By surname: those whose name, initials, number or profession hold every word of `text`."""
    session.require_supervisor()
    words = plain(text).split()
    found = [
        nurse
        for nurse in session.ward.nurses()
        if all(word in plain(_search_text(session.ward, nurse)) for word in words)
    ]
    return sorted(found, key=lambda nurse: (plain(nurse.last_name), plain(nurse.first_name)))


def identity_of(session: Session, nurse_id: str) -> Nurse:
    session.require_self(nurse_id)
    return session.ward.nurse(nurse_id)


def add_nurse(session: Session, nurse: Nurse, pin: str = "") -> Nurse:
    """She gets the line that helps cover most, in the cycle that is meant for her."""
    ward, nurse = session.ward, _checked(session, nurse)
    with session.change(N_("Added {name} to the staff"), about=nurse.id, name=nurse.name) as edit:
        _bind_initials(ward, edit, nurse)
        nurse = _onto_line(ward, edit, nurse, ward.planning(1).start)
        edit.put(NURSES, nurse)
        _follow_service(ward, edit, nurse)
        if pin:
            set_pin(session, nurse.id, pin)
    return nurse


def update_nurse(
    session: Session, nurse: Nurse, from_planning: int = 1, confirmed: bool = False
) -> Nurse:
    """A new contract applies from the planning of that number.

    A new home shift or cycle brings a new line, from the first planning that nurses have not seen.
    """
    ward, nurse = session.ward, _checked(session, nurse)
    before = ward.nurse(nurse.id)
    if not confirmed and (warning := closed_days_warning(ward, before, nurse)):
        raise ClosedDaysError(warning)
    since = ward.planning(from_planning).start
    former = former_contracts(ward, before, nurse, since)
    nurse = replace(nurse, lines=before.lines, former_contracts=former)
    text = N_("Changed the record of {name}")
    with session.change(text, about=nurse.id, name=nurse.name) as edit:
        was_given = _cycles_given(ward, before, since)
        _bind_initials(ward, edit, before)
        _bind_initials(ward, edit, nurse)
        given = _cycles_given(ward, nurse, since)
        if given != was_given or nurse.shift != before.shift:
            since = max(since, _free_to_move(ward, before), nurse.start)
            if given == was_given and nurse.line_on(since).cycle in given - {""}:
                nurse = _into_team(nurse, since)
            else:
                nurse = _onto_line(ward, edit, nurse, since)
        edit.put(NURSES, nurse)
        _follow_service(ward, edit, nurse)
    return nurse


def leave_ward(session: Session, nurse_id: str, last_day: date, confirmed: bool = False) -> None:
    """Her past stays in every period and in her record."""
    nurse = session.ward.nurse(nurse_id)
    text = N_("{name} leaves the ward after {day}")
    with session.change(text, about=nurse_id, name=nurse.name, day=last_day):
        update_nurse(session, ending_on(nurse, last_day), confirmed=confirmed)


def come_back(session: Session, nurse_id: str, first_day: date, confirmed: bool = False) -> None:
    """A new spell of service for someone who has left."""
    nurse = session.ward.nurse(nurse_id)
    text = N_("{name} comes back on {day}")
    with session.change(text, about=nurse_id, name=nurse.name, day=first_day):
        update_nurse(session, back_on(nurse, first_day), confirmed=confirmed)


def closed_days(ward: Ward, nurse: Nurse) -> int:
    """How many of her days the closed periods hold."""
    first = date(years_on_file(ward)[0], 1, 1)
    return len(ward.days(nurse, first, ward.planning(1).start - timedelta(1)))


def delete_nurse(session: Session, nurse_id: str, confirmed: bool = False) -> None:
    """Erase her from every period, closed ones included. The log keeps her name."""
    ward = session.ward
    nurse = ward.nurse(nurse_id)
    with session.change(N_("Deleted the record of {name}"), name=nurse.name) as edit:
        if not confirmed and (warning := closed_days_warning(ward, nurse, None)):
            raise ClosedDaysError(warning)
        _erase(edit, nurse_id)
        edit.put(SETTINGS, without_nurse(ward.settings, nurse, ward.nurses()))


def _checked(session: Session, nurse: Nurse) -> Nurse:
    session.require_supervisor()
    if errors := nurse_errors(session.ward, nurse):
        raise FormError(errors)
    return tidy(nurse)


def _search_text(ward: Ward, nurse: Nurse) -> str:
    profession = profession_words(ward.settings, nurse)
    return f"{nurse.initials} {nurse.name} {nurse.staff_number} {profession}"


def _bind_initials(ward: Ward, edit: Edit, nurse: Nurse) -> None:
    if (settings := with_initials_bound(ward.settings, nurse)) != ward.settings:
        edit.put(SETTINGS, settings)


def _cycles_given(ward: Ward, nurse: Nurse, since: date) -> set[str]:
    """The ids of those meant for her from that day on; an empty one for a spell with none."""
    redrawn = {former.before for cycle in ward.settings.cycles for former in cycle.former}
    cycles = (cycle_for(ward.settings, nurse, day) for day in {since, *redrawn} if day >= since)
    return {cycle.id if cycle else "" for cycle in cycles}


def _into_team(nurse: Nurse, since: date) -> Nurse:
    """Her home shift changes, but she keeps her place in her cycle, and her days."""
    past = (line for line in nurse.lines if line.since < since)
    ahead = (line for line in nurse.lines if line.since > since)
    moved = (replace(nurse.line_on(since), since=since), *ahead)
    return replace(nurse, lines=(*past, *(replace(line, shift=nurse.shift) for line in moved)))


def _onto_line(ward: Ward, edit: Edit, nurse: Nurse, since: date) -> Nurse:
    since = max(since, nurse.start)
    others = [other for other in ward.nurses() if other.id != nurse.id]
    # A place in one cycle means nothing in the next, so each cycle to come gets its own line.
    redrawn = {f.before for c in ward.settings.cycles if c.is_for(nurse) for f in c.former}
    starts = [since, *sorted(day for day in redrawn if day > since)]
    lines = (best_line(ward.settings, nurse, day, others) for day in starts)
    nurse = replace(nurse, lines=(*(old for old in nurse.lines if old.since < since), *lines))
    # The permutations that she had ahead of her went with her old lines.
    edit.clear_cells(PERMUTED, nurse.id, days_between(since, ward.plannings[-1].last))
    # With no cycle, laying her out would only wipe what has been planned.
    if follows_cycle(ward.settings, nurse, ward.plannings[-1].last):
        lay_out(ward, edit, nurse, since, ward.plannings[-1].last)
    return nurse


def _free_to_move(ward: Ward, nurse: Nurse) -> date:
    """At once if she has only ever had her bare line, as when a slip is mended on entering her."""
    first, last = ward.plannings[0].start, ward.plannings[-1].last
    untouched = ward.days(nurse, first, last, True) == base_days(ward.settings, nurse, first, last)
    if untouched and not ward.days(nurse, first - timedelta(7), first - timedelta(1)):
        return first
    return first_unseen_day(ward)


def _follow_service(ward: Ward, edit: Edit, nurse: Nurse) -> None:
    """Saved days outside her dates are only hidden, so mending a wrong date brings them back."""
    span = ward.plannings[0].start, ward.plannings[-1].last
    saved = ward.store.row(ROSTER, nurse.id, *span)
    line = base_days(ward.settings, nurse, *span)
    edit.set_cells(ROSTER, nurse.id, {day: code for day, code in line.items() if day not in saved})
    drafted = ward.store.row(DRAFT, nurse.id, *span)
    edit.clear_cells(DRAFT, nurse.id, [day for day in drafted if not nurse.serves(day)])


def _erase(edit: Edit, nurse_id: str) -> None:
    """From every declared table, so that one added later is not forgotten."""
    store, months = edit.store, edit.store.months()
    span = (months[0], months[-1] + timedelta(31)) if months else (date.max, date.min)
    for table in declared_tables() - {LOG, STEPS}:
        if isinstance(table, Layer):
            edit.clear_cells(table, nurse_id, store.row(table, nurse_id, *span))
            continue
        for record in store.all(table) if isinstance(table, Table) else store.between(table, *span):
            if nurse_id in (getattr(record, field, None) for field in NAMING_FIELDS):
                edit.remove(table, record)
    for other in store.all(NURSES):
        marks = store.row(PERMUTED, other.id, *span)
        edit.clear_cells(PERMUTED, other.id, [day for day in marks if marks[day] == nurse_id])
