"""How many people the shifts need: by weekday, on holidays, and on given dates."""

import dataclasses
from functools import partial

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _
from data.records.cover import Cover, Need
from data.records.groups import Days, Group
from data.records.rules import USUAL_WEIGHT, Level
from data.records.settings import Settings
from kiosk.calendar import is_holiday
from kiosk.planning.needs import NO_NEED
from kiosk.session import Session
from kiosk.settings.checks import Checks, Limits
from kiosk.settings.cover_clashes import clashes
from kiosk.settings.cover_rows import CoverRow, blank_row, rows_of
from kiosk.settings.groups import checked_days, checked_group
from kiosk.settings.saving import put_settings

WEIGHT_LIMITS = Limits(1, 1000)


def checked_cover(settings: Settings, entry: Cover) -> Cover:
    """The entry tidied, or a `FormError` by field."""
    need = entry.need
    shifts = tuple(shift.id for shift in settings.shifts if shift.id in entry.shifts)
    with Checks() as check:
        check.require("shifts", entry.shifts, _("Choose a shift."))
        for other in (each for each in entry.shifts if each not in shifts):
            code = settings.codes_by_id.get(other)
            word = code.letter if code else other
            check.require("shifts", False, _("The ward has no shift “{shift}”.", shift=word))
        who = checked_group(check, "who", settings, entry.who)
        days = checked_days(check, "days", entry.days)
        check.counts(minimum=need.minimum, desired=need.desired)
        message = _("This cannot be under the minimum.")
        check.require("desired", need.desired >= need.minimum, message)
        if need.maximum is not None:
            check.counts(maximum=need.maximum)
            check.require("maximum", need.maximum >= need.minimum, message)
            message = _("This cannot be under the desired number.")
            check.require("maximum", need.maximum >= need.desired, message)
        check.number("weight", entry.weight, WEIGHT_LIMITS)
    weight = entry.weight if entry.level is Level.SOFT else USUAL_WEIGHT
    return replace(entry, shifts=shifts, who=who, days=days, weight=weight)


def set_cover(session: Session, entry: Cover, instead_of: Days | None = None) -> None:
    """Its figures replace those of its row on its days. The row is added if it is new.

    The dates of `instead_of` that the entry leaves out go back to the figures of their weekday.
    """
    session.require_supervisor()
    settings, since = session.ward.settings, session.ward.plannings[0].start
    entry = checked_cover(settings, entry)
    with Checks() as check:
        is_open = all(day >= since for day in entry.days.dates)
        check.require("days", is_open, _("This day is in a closed period."))
    row = _stored(settings, blank_row(entry)) or blank_row(entry)
    kept = row.without(Days(dates=instead_of.dates)) if instead_of else row
    _save(session, row, kept.with_need(entry.days, entry.need))


def remove_exception(session: Session, row: CoverRow, days: Days) -> None:
    """Those holidays and dates go back to the figures of their weekday."""
    _save(session, row, row.without(days))


def change_row(session: Session, row: CoverRow, changed: CoverRow) -> None:
    """Give the same figures other shifts, another `who` or another level."""
    session.require_supervisor()
    settings = session.ward.settings
    heading = blank_row(checked_cover(settings, changed.entry(NO_NEED, Days())))
    other = _stored(settings, heading)
    if other and other.key != row.key and not other.is_blank:
        raise WardError(_("The table already has this row. Change its figures instead."))
    moved = dataclasses.replace(heading, week=row.week, holiday=row.holiday, dates=row.dates)
    _save(session, row, moved)


def delete_row(session: Session, row: CoverRow) -> None:
    _save(session, row)


def stand_in_rows(settings: Settings, row: CoverRow) -> list[CoverRow]:
    """The rows of the other professions on the same shifts, whose people could fill this one."""

    def is_of_one_profession(each: CoverRow) -> bool:
        return len(each.who.professions) == 1 and each.who == Group(each.who.professions)

    rows = [r for r in rows_of(settings.cover) if (r.shifts, r.level) == (row.shifts, row.level)]
    named = [each.who.professions for each in rows]
    return [
        each
        for each in rows
        if is_of_one_profession(each) and is_of_one_profession(row) and not row.is_blank
        and each.who != row.who
        and not any({*each.who.professions, *row.who.professions} == {*ids} for ids in named)
    ]  # fmt: skip


def allow_stand_in(session: Session, row: CoverRow, stand_in: CoverRow) -> None:
    """1 IDE and 2 AS become 1 IDE, and 3 who are IDE or AS. The maximums keep their meaning."""
    session.require_supervisor()
    settings = session.ward.settings
    if stand_in not in stand_in_rows(settings, row):
        raise WardError(_("Choose another profession of the same shift."))
    holiday = partial(is_holiday, settings)
    both = {*row.who.professions, *stand_in.who.professions}
    who = Group(tuple(each.id for each in settings.professions if each.id in both))
    total = dataclasses.replace(row.combined(stand_in, _added, holiday), who=who)
    rows = [total]
    if any(need.maximum is not None for need in stand_in.needs):
        rows.append(stand_in.combined(row, _with_room_for, holiday))
    if any(need.maximum is not None for need in row.needs):
        rows.append(row.combined(row, lambda need, _same: Need(0, 0, need.maximum), holiday))
    _save(session, row, *rows)


def set_emergency(session: Session, shift: str, emergency: int) -> None:
    settings = session.ward.settings
    name = settings.codes_by_id[shift].label
    with session.change(N_("Changed the cover of “{name}”"), name=name) as edit:
        with Checks() as check:
            check.counts(emergency=emergency)
        counts = settings.emergency | {shift: emergency}
        put_settings(session.ward, edit, emergency={s: n for s, n in counts.items() if n})


def _added(one: Need, other: Need) -> Need:
    most = None if one.maximum is None or other.maximum is None else one.maximum + other.maximum
    return Need(one.minimum + other.minimum, one.desired + other.desired, most)


def _with_room_for(own: Need, other: Need) -> Need:
    return own if own.maximum is None else replace(own, maximum=own.maximum + other.desired)


def _stored(settings: Settings, row: CoverRow) -> CoverRow | None:
    return next((each for each in rows_of(settings.cover) if each.key == row.key), None)


def _save(session: Session, old: CoverRow, *new: CoverRow) -> None:
    """A clash that was there before does not stop her from mending the cover step by step."""
    ward = session.ward
    before, since = ward.settings, ward.plannings[0].start
    name = " + ".join(str(code.label) for code in before.codes if code.id in old.shifts)
    with session.change(N_("Changed the cover of “{name}”"), name=name) as edit:
        rows = {row.key: row for row in (*rows_of(before.cover), *new)}
        if all(row.key != old.key for row in new):
            rows.pop(old.key, None)
        cover = tuple(entry for row in rows.values() for entry in row.entries(since))
        after, known = replace(before, cover=cover), {each.key for each in clashes(before, since)}
        for clash in clashes(after, since):
            if clash.key not in known:
                raise WardError(clash.words(ward, after))
        put_settings(ward, edit, cover=cover)
