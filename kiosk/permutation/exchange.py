"""A permutation: two nurses exchange lines from a date, across the open plannings."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby

from msgspec.structs import replace

from data.errors import FormError
from data.i18n import N_, _, format_date
from data.records.codes import REST
from data.records.days import DRAFT, PERMUTED, ROSTER
from data.records.nurses import NURSES, Line, Nurse
from data.records.periods import days_between
from data.store.edit import Edit
from kiosk.planning.lines import line_code
from kiosk.planning.movable import fixed_days
from kiosk.session import Session
from kiosk.ward import Ward

DAY = timedelta(1)


@dataclass(frozen=True)
class Permutation:
    """`first` and `second` are nurses' ids. With `until`, they change back the day after."""

    first: str
    second: str
    since: date
    until: date | None = None


def permute(session: Session, permutation: Permutation) -> None:
    """Saved days are exchanged at once, and drafted days stay a draft. One undoable step."""
    ward = session.ward
    session.require_supervisor()
    check_permutation(ward, permutation)
    one, other = ward.nurse(permutation.first), ward.nurse(permutation.second)
    since, until = permutation.since, permutation.until
    with session.change(
        N_("Permuted {first} and {second} from {since} to {until}")
        if until
        else N_("Permuted {first} and {second} from {since}"),
        first=one.initials,
        second=other.initials,
        since=since,
        until=until or "",
    ) as edit:
        _exchange_days(ward, edit, permutation)
        _mark(ward, edit, permutation)
        edit.put(NURSES, replace(one, lines=_lines_taken(one, other, since, until)))
        edit.put(NURSES, replace(other, lines=_lines_taken(other, one, since, until)))


def check_permutation(ward: Ward, permutation: Permutation) -> None:
    since, until = permutation.since, permutation.until
    first, last = ward.plannings[0].start, ward.plannings[-1].last
    errors = {}
    for field, day in (("since", since), ("until", until)):
        if day and not first <= day <= last:
            errors[field] = _(
                "Choose a day of the open plannings, from {first} to {last}.",
                first=format_date(first),
                last=format_date(last),
            )
    if until and until < since:
        errors["until"] = _("The last day cannot come before the first.")
    for field, nurse_id in (("first", permutation.first), ("second", permutation.second)):
        nurse = ward.store.get(NURSES, nurse_id)
        if nurse is None:
            errors[field] = _("Choose a nurse.")
        elif not nurse.serves(since):
            errors[field] = _(
                "{name} is not on the ward on {day}.", name=nurse.name, day=format_date(since)
            )
    if permutation.first and permutation.first == permutation.second:
        errors["second"] = _("Choose two different nurses.")
    both = (ward.store.get(NURSES, each) for each in (permutation.first, permutation.second))
    if len({nurse.profession for nurse in both if nurse}) > 1:
        errors["second"] = _("Choose two people of the same profession.")
    if errors:
        raise FormError(errors)


def days_after(ward: Ward, permutation: Permutation, draft: bool) -> dict[str, dict[date, str]]:
    """By nurse, what each would work over the span of the permutation."""
    one, other = ward.nurse(permutation.first), ward.nurse(permutation.second)
    span = permutation.since, permutation.until or ward.plannings[-1].last
    return {
        nurse.id: _days_taken(ward, nurse, giver, *span, draft)
        for nurse, giver in ((one, other), (other, one))
    }


def _exchange_days(ward: Ward, edit: Edit, permutation: Permutation) -> None:
    drafted = days_after(ward, permutation, draft=True)
    for nurse_id, saved in days_after(ward, permutation, draft=False).items():
        edit.set_cells(ROSTER, nurse_id, saved)
        days = drafted[nurse_id].items()
        edit.set_cells(DRAFT, nurse_id, {d: None if code == saved[d] else code for d, code in days})


def _days_taken(
    ward: Ward, nurse: Nurse, giver: Nurse, first: date, last: date, draft: bool
) -> dict[date, str]:
    """The giver's days, or her line's where she is away. Leave and pins stay with each nurse."""
    own, given = ward.days(nurse, first, last, draft), ward.days(giver, first, last, draft)
    kept = _on_leave(ward, nurse, draft) | set(fixed_days(ward, nurse.id, first, last, own))
    usable = set(given) - _on_leave(ward, giver, draft)

    def code_on(day: date) -> str:
        if day in kept and day in own:
            return own[day]
        return given[day] if day in usable else line_code(ward.settings, giver.line_on(day), day)

    return {day: code_on(day) for day in days_between(first, last) if nurse.serves(day)}


def _on_leave(ward: Ward, nurse: Nurse, draft: bool) -> set[date]:
    """Her days away and duties, and the rest between two of them: these stay with her."""
    away = ward.settings.fixed_ids
    week = timedelta(7)
    days = ward.days(nurse, ward.plannings[0].start - week, ward.plannings[-1].last + week, draft)
    found = {day for day, code in days.items() if code in away}
    for code, run in groupby(sorted(days), key=days.__getitem__):
        spell = list(run)
        if code == REST and len(spell) < week.days and {spell[0] - DAY, spell[-1] + DAY} <= found:
            found.update(spell)
    return found


def _lines_taken(nurse: Nurse, giver: Nurse, since: date, until: date | None) -> tuple[Line, ...]:
    """Her lines, with the giver's in their place over the span, later changes included."""
    back = until + DAY if until else date.max
    changes = {nurse.start, since, back, *(line.since for line in nurse.lines + giver.lines)}
    lines: list[Line] = []
    for day in sorted(changes - {date.max}):
        line = (giver if since <= day < back else nurse).line_on(day)
        if not lines or replace(line, since=lines[-1].since) != lines[-1]:
            lines.append(replace(line, since=day))
    return tuple(lines)


def _mark(ward: Ward, edit: Edit, permutation: Permutation) -> None:
    """A later permutation belongs to the line, so its mark passes to the line's new holder."""
    partner = {permutation.first: permutation.second, permutation.second: permutation.first}
    since, until = permutation.since, permutation.until
    span = since + DAY, until or ward.plannings[-1].last + DAY
    later = {nurse.id: ward.store.row(PERMUTED, nurse.id, *span) for nurse in ward.nurses()}
    for nurse_id, marks in later.items():
        edit.clear_cells(PERMUTED, nurse_id, marks)
    for nurse_id, marks in later.items():
        moved = {day: partner.get(named, named) for day, named in marks.items()}
        edit.set_cells(PERMUTED, partner.get(nurse_id, nurse_id), moved)
    for day in (since, until + DAY) if until else (since,):
        # The same two on the same day cancel out.
        again = all(ward.store.cell(PERMUTED, one, day) == other for one, other in partner.items())
        for one, other in partner.items():
            edit.set_cell(PERMUTED, one, day, None if again else other)
