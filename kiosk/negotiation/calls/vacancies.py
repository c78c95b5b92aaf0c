"""The shifts to fill: opening them with a sick call, and knowing when they are covered."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import AbstractContextManager
from datetime import date

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _
from data.records.calls import VACANCIES, Vacancy
from data.records.codes import Code
from data.records.nurses import NURSES, Nurse
from data.records.periods import Period
from data.store.edit import Edit
from data.store.tables import new_id
from kiosk.negotiation.absence import cover_without, plan_absence, recording
from kiosk.negotiation.replacements import StandIns
from kiosk.planning.cover import Post, Status, Total, totals
from kiosk.planning.drafts import set_days
from kiosk.planning.needs import NO_NEED, counts_for_cover
from kiosk.planning.sheet import is_public
from kiosk.session import Session
from kiosk.shift_times import is_over
from kiosk.ward import Ward

_SHORT = Status.EMERGENCY, Status.UNDER_MINIMUM, Status.UNDER_DESIRED


def sick_call(
    session: Session, nurse_id: str, first: date, last: date, keep_leave: bool = False
) -> list[Vacancy]:
    """Record the absence, and open a call list for each shift that she leaves."""
    ward, absence = session.ward, plan_absence(session, nurse_id, first, last, keep_leave)
    hers = {v.day: v for v in ward.store.between(VACANCIES, first, last) if v.absent_id == nurse_id}
    saved, opened = ward.days(absence.nurse, first, last), []
    waiting = [(v.day, Post(v.shift, v.profession)) for v in unfilled(ward) if v.absent_id]
    for day, shift in absence.missed.items():
        known = hers.get(day)
        if known and saved.get(day) != shift.id:
            opened.append(replace(known, dismissed=known.dismissed and not absence.recorded))
        elif counts_for_cover(ward.settings, absence.nurse):
            total = cover_without(ward, absence.nurse, day, shift.id)
            wanted = total.count + 1 + waiting.count((day, total.post))
            key = known.id if known else new_id()
            opened.append(Vacancy(key, day, *total.post, session.actor.id, nurse_id, wanted))
    with recording(session, absence) as edit:
        set_days(edit, {cell: v for cell, v in absence.cells.items() if saved.get(cell[1]) != v})
        for vacancy in opened:
            edit.put(VACANCIES, vacancy)
    return [v for v in vacancies(session) if v.absent_id == nurse_id and first <= v.day <= last]


def vacancies(session: Session) -> list[Vacancy]:
    """Those still to fill. A deputy learns who is ill only from her own sick calls."""
    session.require_caller()
    ward, found = session.ward, unfilled(session.ward)
    if session.is_supervisor:
        return found
    return [
        each if each.by == session.actor.id else replace(each, absent_id="")
        for each in found
        if is_public_day(ward, each.day)
    ]


def dismiss(session: Session, vacancy: Vacancy) -> None:
    """Nobody is to be found for it after all."""
    vacancy = still_unfilled(session, vacancy)
    if not vacancy.absent_id:
        session.require_supervisor()
    with changing(session, vacancy, N_("Closed the call list for {shift} on {day}")) as edit:
        edit.put(VACANCIES, replace(vacancy, dismissed=True, posted=False))


def unfilled(ward: Ward) -> list[Vacancy]:
    """By day. Private: the caller checks who is asking."""
    shifts = {shift.id: shift for shift in ward.settings.shifts}
    first = max(ward.today, ward.plannings[0].start)
    by_total: dict[tuple[date, str, str | None], list[Vacancy]] = defaultdict(list)
    for each in ward.store.between(VACANCIES, first, ward.plannings[-1].last):
        live = each.shift in shifts and not (each.dismissed or each.taken_by)
        if live and not is_over(ward, each.day, shifts[each.shift]) and _still_away(ward, each):
            by_total[each.day, each.shift, each.profession].append(each)
    found = []
    for group in by_total.values():
        total = total_of(ward, group[0])
        # However the shift was made up, each one more on it closes one list, the oldest first.
        missing = max(each.wanted for each in group) - total.count
        found += [each for each in reversed(group) if each.absent_id][: max(missing, 0)]
        found += [each for each in group if not each.absent_id and lacks_staff(total)]
    return sorted(found, key=lambda each: (each.day, shifts[each.shift].hours.start_minute))


def still_unfilled(session: Session, vacancy: Vacancy) -> Vacancy:
    """As it is stored now, for this package's own use."""
    if all(each.id != vacancy.id for each in vacancies(session)):
        raise WardError(_("This shift no longer needs anybody."))
    stored = session.ward.store.get_dated(VACANCIES, vacancy.day, vacancy.id)
    assert stored
    return stored


def changing(
    session: Session, vacancy: Vacancy, text: str, nurse: Nurse | None = None, own: bool = False
) -> AbstractContextManager[Edit]:
    """A change that a deputy may make too. `text` may use `{shift}`, `{day}` and `{name}`."""
    return session.change(
        text,
        about=nurse.id if nurse else None,
        own=own,
        deputy=not own,
        shift=shift_of(session.ward, vacancy).label,
        day=vacancy.day,
        name=nurse.name if nurse else "",
    )


def shift_of(ward: Ward, vacancy: Vacancy) -> Code:
    return ward.settings.codes_by_id[vacancy.shift]


def stand_ins(ward: Ward, vacancy: Vacancy) -> StandIns:
    absent = ward.nurse(vacancy.absent_id).as_on(vacancy.day) if vacancy.absent_id else None
    profession = None if absent else vacancy.profession
    return StandIns(ward, vacancy.day, shift_of(ward, vacancy), absent, profession)


def saved_totals(ward: Ward, days: Sequence[date]) -> dict[Post, list[Total]]:
    """For days that follow one another."""
    nurses = ward.nurses(Period(days[0], len(days)))
    return totals(ward.settings, days, ((n, ward.days(n, days[0], days[-1])) for n in nurses))


def total_of(ward: Ward, vacancy: Vacancy) -> Total:
    post, found = Post(vacancy.shift, vacancy.profession), saved_totals(ward, [vacancy.day])
    return found[post][0] if post in found else Total(vacancy.day, post, 0, NO_NEED, Status.MET)


def lacks_staff(total: Total) -> bool:
    return any(each.status in _SHORT for each in total.head_counts)


def is_public_day(ward: Ward, day: date) -> bool:
    period = ward.period_of(day)
    return bool(period and is_public(ward, period))


def _still_away(ward: Ward, vacancy: Vacancy) -> bool:
    if not vacancy.absent_id:
        return True
    nurse, day = ward.store.get(NURSES, vacancy.absent_id), vacancy.day
    return bool(nurse and ward.days(nurse, day, day).get(day) in ward.settings.away_ids)
