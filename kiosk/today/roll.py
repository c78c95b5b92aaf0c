"""One day's shifts: who works each of them, at what hours, and what cover is short."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from data.records.codes import Code
from data.records.hours import Hours
from data.records.nurses import Nurse
from data.records.settings import Settings
from data.text import plain
from kiosk.hours import day_details
from kiosk.planning.blocks import profession_words
from kiosk.planning.cover import Status, totals
from kiosk.planning.first_days import before_records
from kiosk.planning.sheet import is_public
from kiosk.planning.words import requirement_words
from kiosk.ward import Ward


@dataclass(frozen=True)
class Person:
    name: str
    profession: str  # Its label; empty in a ward that has none.
    hours: Hours  # Her own, or else the shift's.


@dataclass(frozen=True)
class Shortage:
    what: str  # Such as "Night (IDE)".
    missing: int
    under_minimum: bool  # If not, it is only under the desired number.


@dataclass(frozen=True)
class Crew:
    """Those on one shift of one day, by profession."""

    day: date
    shift: Code
    people: tuple[Person, ...]
    shortages: tuple[Shortage, ...]


@dataclass(frozen=True)
class Roll:
    crews: tuple[Crew, ...] = ()
    public: bool = True


def roll_of(ward: Ward, day: date) -> Roll:
    """From the saved planning, closed or not. It has no crew if that was never filled."""
    period = ward.period_of(day)
    if period and not is_public(ward, period):
        return Roll(public=False)
    settings, nurses = ward.settings_on(day), ward.nurses(period)
    rows = [(nurse, ward.days(nurse, day, day)) for nurse in nurses]
    shifts = sorted(settings.shifts, key=lambda shift: shift.hours.start_minute)
    people: dict[str, list[Person]] = {shift.id: [] for shift in shifts}
    names, details = short_names(nurses), day_details(ward, day, day)
    ranks = {each.id: place for place, each in enumerate(settings.professions)}
    usual = {shift.id: shift.hours for shift in shifts}
    working = [(nurse, codes[day]) for nurse, codes in rows if codes.get(day) in people]
    working.sort(key=lambda w: (ranks.get(w[0].profession, len(ranks)), plain(names[w[0].id])))
    for nurse, code in working:
        own = details.get(nurse.id, {}).get(day)
        hours = own.hours if own and own.code == code else None
        profession = profession_words(settings, nurse.profession) if ranks else ""
        people[code].append(Person(names[nurse.id], profession, hours or usual[code]))
    if not working and not _is_planned(ward, day):
        return Roll()
    short = list(_shortages(ward, settings, day, rows))
    crews = (
        Crew(day, s, tuple(people[s.id]), tuple(each for ids, each in short if s.id in ids))
        for s in shifts
    )
    return Roll(tuple(crew for crew in crews if crew.people or crew.shortages))


def short_names(nurses: Sequence[Nurse]) -> dict[str, str]:
    """By id: her first name, with as much of her last name as tells her from the others."""
    forms = {
        n.id: (n.first_name, f"{n.first_name} {n.last_name[:1]}.", n.name) if n.first_name else ()
        for n in nurses
    }
    uses = Counter(form for hers in forms.values() for form in set(hers))
    return {
        n.id: next((form for form in forms[n.id] if uses[form] == 1), n.name or n.initials)
        for n in nurses
    }


def _is_planned(ward: Ward, day: date) -> bool:
    """An empty day is a shortage only among days that are worked."""
    period = ward.period_of(day)
    if period is None:
        return False
    settings = ward.settings_on(day)
    rows = [ward.days(nurse, period.start, period.last) for nurse in ward.nurses(period)]
    shifts = {shift.id for shift in settings.shifts}
    filled = any(shifts.intersection(row.values()) for row in rows)
    return filled and day not in before_records(ward, period, rows)


def _shortages(
    ward: Ward, settings: Settings, day: date, rows: list[tuple[Nurse, dict[date, str]]]
) -> Iterator[tuple[tuple[str, ...], Shortage]]:
    """Each with the shifts that it is about."""
    lines = totals(settings, [day], rows).values()
    counts = {each.requirement: each for (total,) in lines for each in total.head_counts}
    for requirement, each in counts.items():
        grave = each.status in (Status.EMERGENCY, Status.UNDER_MINIMUM)
        if grave or each.status is Status.UNDER_DESIRED:
            wanted = each.need.minimum if grave else max(each.need.desired, each.need.minimum)
            what = requirement_words(ward, requirement, settings)
            yield requirement.shifts, Shortage(what, wanted - each.count, grave)
