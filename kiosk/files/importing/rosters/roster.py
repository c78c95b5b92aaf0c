"""A roster or a month grid, into the saved days of the plannings and of the past."""

import dataclasses
from collections import Counter
from datetime import date

from msgspec.structs import replace

from data.errors import WardError
from data.files.reading.grids.cycle import read_cycle
from data.files.reading.grids.roster import read_grid
from data.files.reading.lists import sheet_skipped
from data.files.reading.numbers import as_identifier
from data.files.reading.sheet import fold
from data.i18n import _, format_date, format_span, ngettext
from data.records.codes import REST
from data.records.days import DRAFT, PINNED
from data.records.nurses import NURSES, Nurse
from data.records.periods import Period
from kiosk.files.importing.people import label_of, text_of
from kiosk.files.importing.preview import Choices, OutsideError, Preview, Source, outside_service
from kiosk.files.importing.rosters.cycle import import_cycle
from kiosk.files.importing.rosters.rows import Person, people_of
from kiosk.files.importing.staff import add_from_roster
from kiosk.files.importing.staff_words import read_profession
from kiosk.planning.drafts import set_days
from kiosk.planning.sheet import Sheet, sheet
from kiosk.session import Session
from kiosk.staff.nurses import update_nurse
from kiosk.ward import Ward

_MOST_DAYS_SHOWN = 400


def import_roster(session: Session, source: Source, choices: Choices, preview: Preview) -> None:
    ward = session.ward
    cycles = {} if choices.layout else {it.name: read_cycle(it) for it in source.sheets}
    dated = [it for it in source.sheets if not cycles.get(it.name)]
    drawn = next(filter(None, cycles.values()), None)
    if drawn and (choices.cycle or not dated):
        others = (it for it in source.sheets if cycles[it.name] is not drawn)
        preview.skipped += map(sheet_skipped, others)
        import_cycle(session, drawn, choices, preview)
        return
    if choices.cycle:
        raise WardError(_("No cycle was found in “{name}”.", name=source.name))
    preview.skipped += [sheet_skipped(it) for it in source.sheets if cycles.get(it.name)]
    grid = read_grid(
        dated,
        source.name,
        ward.today,
        choices.start,
        layout=choices.layout,
        month_first=choices.month_first,
        professions={fold(it.label) for it in ward.settings.professions},
    )
    preview.notes += grid.notes
    people = people_of(session, grid, choices, preview)
    _keep_to_plannings(ward, people, choices, preview)
    changed: Counter[str] = Counter()
    imported: dict[str, dict[date, str]] = {}
    # A ward's first staff were there before its first roster.
    first = min(day for person in people for day in person.days)
    begin = None if ward.nurses() else max(first, ward.periods[0].start)
    for person in people:
        nurse = person.nurse or _added(session, person, begin, preview)
        with session.change("") as edit:
            nurse = _with_earlier_start(ward, nurse, person, preview)
            edit.put(NURSES, nurse)
            codes = _within_service(nurse, person, choices, preview)
            changed += _changes(ward, nurse, codes)
            set_days(edit, {(nurse.id, day): code for day, code in codes.items()})
        preview.details.append(_describe(ward, nurse, person, codes))
        imported[nurse.id] = codes
    preview.planning = _as_planning(session, imported)
    preview.summary.append(ngettext("{count} day changed", "{count} days changed", changed["all"]))
    preview.notes += _warnings(changed)


def _added(session: Session, person: Person, begin: date | None, preview: Preview) -> Nurse:
    said = person.profession
    profession = read_profession(session, said, preview) if said else ""
    nurse = add_from_roster(session, person.names, person.codes, begin, preview)
    number = as_identifier(text_of(person.names, "staff_number"))
    if not (profession or number):
        return nurse
    with label_of(person.names).blamed():
        return update_nurse(session, replace(nurse, profession=profession, staff_number=number))


def _keep_to_plannings(
    ward: Ward, people: list[Person], choices: Choices, preview: Preview
) -> None:
    last = ward.plannings[-1].last
    late = {day: it for person in people for day, it in person.days.items() if day > last}
    if not late:
        return
    message = _(
        "{span} is after the last planning, which ends on {day}.",
        span=format_span(min(late), max(late)),
        day=format_date(last),
    )
    message = late[min(late)].cell.says(message)
    for person in people:
        person.days = {day: it for day, it in person.days.items() if day <= last}
    people[:] = [person for person in people if person.days]
    if not choices.partial or not people:
        raise OutsideError(message)
    preview.skipped.append(message)


def _with_earlier_start(ward: Ward, nurse: Nurse, person: Person, preview: Preview) -> Nurse:
    """Someone who was there when the ward's records began may well have been there before."""
    begin = ward.periods[0].start
    early = [day for day, it in person.days.items() if day < nurse.start and it.code != REST]
    if not early or nurse.start > begin:
        return nurse
    start = min(day for day in person.days if day >= min(early).replace(day=1))
    preview.notes.append(
        _(
            "{name} now starts on {day}, to hold these days.",
            name=nurse.name,
            day=format_date(start),
        )
    )
    return replace(nurse, start=start)


def _within_service(
    nurse: Nurse, person: Person, choices: Choices, preview: Preview
) -> dict[date, str]:
    outside = [it for day, it in person.days.items() if not nurse.serves(day)]
    if worked := next((it for it in outside if it.code != REST), None):
        if not choices.partial:
            raise outside_service(worked.cell, nurse)
        preview.skipped.append(str(outside_service(worked.cell, nurse)))
    return {day: code for day, code in person.codes.items() if nurse.serves(day)}


def _as_planning(session: Session, imported: dict[str, dict[date, str]]) -> Sheet | None:
    days = {day for codes in imported.values() for day in codes}
    if not days or (length := (max(days) - min(days)).days + 1) > _MOST_DAYS_SHOWN:
        return None
    whole = sheet(session, Period(min(days), length), draft=False)
    return dataclasses.replace(whole, rows=[row for row in whole.rows if row.nurse.id in imported])


def _changes(ward: Ward, nurse: Nurse, codes: dict[date, str]) -> Counter[str]:
    if not codes:
        return Counter()
    span = min(codes), max(codes)
    saved = ward.days(nurse, *span)
    days = {day for day, code in codes.items() if saved.get(day) != code}
    return Counter(
        all=len(days),
        closed=sum(day < ward.plannings[0].start for day in days & saved.keys()),
        pinned=len(days & ward.store.row(PINNED, nurse.id, *span).keys()),
        drafted=len(codes.keys() & ward.store.row(DRAFT, nurse.id, *span).keys()),
    )


def _warnings(changed: Counter[str]) -> list[str]:
    texts = {
        "closed": _("Past days that are corrected: {count}.", count=changed["closed"]),
        "pinned": _("Pinned days or granted leave that change: {count}.", count=changed["pinned"]),
        "drafted": _("Unsaved days that are replaced: {count}.", count=changed["drafted"]),
    }
    return [text for kind, text in texts.items() if changed[kind]]


def _describe(ward: Ward, nurse: Nurse, person: Person, codes: dict[date, str]) -> tuple[str, str]:
    known = ward.settings.codes_by_id
    name = f"{nurse.initials} {nurse.name}"
    letters = " ".join(known[code].letter for code in codes.values())
    return name if person.nurse else _("{name} (new)", name=name), letters
