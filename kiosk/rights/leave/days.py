"""A span of leave: the days it costs the nurse, and whether she has them."""

from collections import Counter
from datetime import date, timedelta

from data.records.codes import REST, Code, Kind
from data.records.days import PINNED
from data.records.nurses import Nurse
from kiosk.planning.lines import base_days, follows_cycle
from kiosk.planning.sheet import is_public
from kiosk.rights.earned import MissingRight, check_rights
from kiosk.rights.in_force import free_holidays, kind_taken
from kiosk.session import Session
from kiosk.ward import Ward

SATURDAY = 5
WEEK = 5  # Days of leave.


def leave_days(
    session: Session, nurse: Nurse, first: date, last: date, code: str
) -> dict[date, str]:
    """The span as it would be granted: `code` on the days it costs, rest on the others.

    On a cycle it costs the days she would work. With none it costs Monday to Friday and any
    published weekend shift, up to five days a week with those she has already. Days on which she
    is already away are left out. A holiday that costs no leave is taken as its own recovery.
    """
    session.require_self(nurse.id)
    ward, settings = session.ward, session.ward.settings
    weeks = settings.week_of(first), settings.week_of(last) + timedelta(6)
    known, codes = _known_days(ward, nurse, *weeks), settings.codes_by_id
    holidays: set[date] = set()
    if code in codes and codes[code].kind is Kind.LEAVE:
        holidays = holidays.union(
            *(free_holidays(ward, y) for y in range(weeks[0].year, weeks[1].year + 1))
        )
    used = Counter(
        settings.week_of(day)
        for day, held in known.items()
        if _fills_a_weekday(day, codes.get(held), day in holidays)
    )
    recovery, away, found = settings.code_of(Kind.RECOVERY), settings.away_ids, {}
    for day in sorted(known, key=lambda day: day.weekday() >= SATURDAY):
        if not max(first, ward.planning(1).start) <= day <= last or known[day] in away:
            continue
        on_cycle, week = follows_cycle(settings, nurse, day), settings.week_of(day)
        if known[day] == REST and (on_cycle or day.weekday() >= SATURDAY):
            found[day] = REST
        elif day in holidays:
            found[day] = recovery.id if recovery else code
        else:
            found[day] = code if on_cycle or used[week] < WEEK else REST
            used[week] += 1
    return dict(sorted(found.items()))


def cost_of(ward: Ward, days: dict[date, str], code: str) -> int:
    """How many days of `code` that span takes."""
    asked = ward.settings.codes_by_id[code]
    taken = (day for day, held in days.items() if held == code)
    return sum(kind_taken(ward, day, asked) is asked.kind for day in taken)


def already_off(ward: Ward, nurse: Nurse, days: dict[date, str]) -> bool:
    """Whether her cycle or a published planning already gives her all of them as rest."""
    known = _known_days(ward, nurse, min(days), max(days)) if days else {}
    return all(
        code == known[day] == REST
        and (follows_cycle(ward.settings, nurse, day) or _is_published(ward, day))
        for day, code in days.items()
    )


def shift_on(session: Session, nurse: Nurse, day: date) -> Code | None:
    """The day of work of which she could take half."""
    session.require_self(nurse.id)
    ward = session.ward
    days = _known_days(ward, nurse, day, day)
    if session.is_supervisor:
        days |= ward.days(nurse, day, day)
    code = ward.settings.codes_by_id.get(days.get(day, ""))
    return code if code and code.is_work else None


def _known_days(ward: Ward, nurse: Nurse, first: date, last: date) -> dict[date, str]:
    """Her line, under what is published and the days away that she has been granted."""
    away = ward.settings.away_ids
    saved, pinned = ward.days(nurse, first, last), ward.store.row(PINNED, nurse.id, first, last)
    known = base_days(ward.settings, nurse, first, last)
    for day in known.keys() & saved.keys():
        if _is_published(ward, day) or (day in pinned and saved[day] in away):
            known[day] = saved[day]
    return known


def _is_published(ward: Ward, day: date) -> bool:
    period = ward.period_of(day)
    return bool(period and is_public(ward, period))


def _fills_a_weekday(day: date, code: Code | None, is_holiday: bool) -> bool:
    """Whether it is one of the five days of its week already. Illness covers rest days too."""
    if day.weekday() < SATURDAY:
        return is_holiday or bool(code and code.is_away)
    return bool(code and code.is_away and code.kind is not Kind.ABSENCE and not is_holiday)


def rights_for(session: Session, nurse: Nurse, days: dict[date, str]) -> list[MissingRight]:
    return check_rights(session, {(nurse.id, day): code for day, code in days.items()})
