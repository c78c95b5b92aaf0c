"""Someone is ill: the days she misses, the shifts left short, and recording it."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from datetime import date
from functools import cache, partial

from data.errors import WardError
from data.i18n import N_, _, format_date, format_span
from data.records.codes import Code, Kind
from data.records.days import PUBLISHED
from data.records.nurses import Nurse
from data.records.periods import Period, days_between
from data.store.edit import Edit
from kiosk.planning.cover import Limit, Post, Status, Total, post_of, totals
from kiosk.planning.drafts import Cell, set_days
from kiosk.planning.movable import movable_days
from kiosk.planning.needs import NO_NEED
from kiosk.planning.sheet import is_public
from kiosk.rules.checks import RuleChecker
from kiosk.session import Session
from kiosk.shift_times import is_over
from kiosk.ward import Ward


@dataclass(frozen=True)
class Absence:
    """As it would be recorded now. It is stale once the planning changes."""

    nurse: Nurse
    first: date
    last: date
    cells: dict[Cell, str]
    recorded: bool
    missed: dict[date, Code]  # The shifts she leaves that are not over yet.
    leave: tuple[date, ...] = ()  # Her days of annual leave within it.


def plan_absence(
    session: Session, nurse_id: str, first: date, last: date, keep_leave: bool = False
) -> Absence:
    """Rest days are marked too, so that nothing is moved onto them.

    Her annual leave is given back, unless `keep_leave`. Other days away stay as they are.
    A deputy changes no day away, and so learns nothing of its kind.
    """
    session.require_caller()
    ward, nurse = session.ward, session.ward.nurse(nurse_id)
    _check_days(ward, nurse, first, last)
    if not session.is_supervisor:
        _check_deputys_days(ward, first, last)
    absent, codes = ward.settings.code_of(Kind.ABSENCE), ward.settings.codes_by_id
    if absent is None:
        raise WardError(_("The ward has no code for an absence. Add one in the settings."))
    saved = ward.days(nurse, first, last)
    cells, missed = {}, {}
    away = ward.settings.away_ids
    unseen = set() if session.is_supervisor else {d for d, held in saved.items() if held in away}
    saved = {day: held for day, held in saved.items() if day not in unseen}
    leave = tuple(
        sorted(d for d, held in saved.items() if held in codes and codes[held].kind is Kind.LEAVE)
    )
    checker_of = cache(partial(RuleChecker, ward, draft=False))
    for day in (each for each in days_between(first, last) if each not in unseen):
        code = codes.get(saved.get(day, ""))
        if code and code.kind is Kind.ABSENCE:
            cells[nurse.id, day] = code.id
            code = _left_short(checker_of(ward.period_of(day)), nurse, day)
        elif code is None or not code.is_away or (day in leave and not keep_leave):
            cells[nurse.id, day] = absent.id
        if code and code.is_shift and not is_over(ward, day, code):
            missed[day] = code
    recorded = all(saved.get(day) == code for (_id, day), code in cells.items())
    return Absence(nurse, first, last, cells, recorded, missed, leave)


def cover_without(ward: Ward, nurse: Nurse, day: date, shift: str) -> Total:
    """The saved head count of a shift, once she is gone."""
    rows = (
        (n, {} if n.id == nurse.id else ward.days(n, day, day)) for n in ward.nurses(Period(day, 1))
    )
    found = totals(ward.settings, [day], rows)
    post = post_of(nurse.as_on(day), shift, found)
    return found[post][0] if post else Total(day, Post(shift), 0, NO_NEED, Status.MET)


def record(session: Session, absence: Absence, mend: Mapping[Cell, str] | None = None) -> None:
    """The absence and what mends it are saved at once, as one step."""
    ward, mend = session.ward, {c: v for c, v in (mend or {}).items() if c not in absence.cells}
    session.require_supervisor()
    with recording(session, absence, len(mend)) as edit:
        _check_days(ward, absence.nurse, absence.first, absence.last)
        for nurse_id, day in mend:
            _check_movable(ward, ward.nurse(nurse_id), day)
        set_days(edit, absence.cells | mend)


def recording(session: Session, absence: Absence, mended: int = 0) -> AbstractContextManager[Edit]:
    """The change, as the log words it."""
    return session.change(
        N_("Recorded the absence of {name} from {first} to {last} (other days changed: {count})"),
        about=absence.nurse.id,
        deputy=True,
        name=absence.nurse.name,
        first=absence.first,
        last=absence.last,
        count=mended,
    )


def _left_short(checker: RuleChecker, nurse: Nurse, day: date) -> Code | None:
    """On a day already recorded: a shift of hers that is still short, the published one first."""
    ward = checker.planning.ward
    published = ward.store.cell(PUBLISHED, nurse.id, day)
    if not (published or checker.planning.planned):
        return None
    planning = checker.planning
    lacking = checker.shortfalls(planning.column(day), planning.row_of[nurse.id])
    for shift in sorted(ward.settings.shifts, key=lambda shift: shift.id != published):
        hers = shift.id == published
        short = any(shift.id in f.shifts and (hers or f.rule != Limit.DESIRED) for f in lacking)
        if short and nurse.may_work(shift.id):
            return shift
    return None


def _check_days(ward: Ward, nurse: Nurse, first: date, last: date) -> None:
    start, end = ward.plannings[0].start, ward.plannings[-1].last
    if last < first:
        raise WardError(_("An absence cannot end before it starts."))
    for day in (first, last):
        if not start <= day <= end:
            raise WardError(
                _(
                    "{day} is outside the open plannings ({span}).",
                    day=format_date(day),
                    span=format_span(start, end),
                )
            )
        if not nurse.serves(day):
            raise WardError(
                _("{name} is not in this planning on {day}.", name=nurse.name, day=format_date(day))
            )


def _check_deputys_days(ward: Ward, first: date, last: date) -> None:
    unpublished = (p for p in ward.plannings if not is_public(ward, p))
    if first < ward.today or any(p.start <= last and first <= p.last for p in unpublished):
        raise WardError(_("A deputy records an absence from today on, in a published planning."))


def _check_movable(ward: Ward, nurse: Nurse, day: date) -> None:
    """A proposal may have stayed on screen while time passed."""
    if not movable_days(ward, nurse, day, day):
        raise WardError(
            _(
                "{name} cannot be moved on {day}: the day is past, pinned or on leave.",
                name=nurse.name,
                day=format_date(day),
            )
        )
