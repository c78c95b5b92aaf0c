"""How many people the shifts need: by weekday, on holidays, and on given dates."""

import dataclasses

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _
from data.records.cover import Cover
from data.records.groups import Days
from data.records.rules import USUAL_WEIGHT, Level
from data.records.settings import Settings
from kiosk.planning.needs import NO_NEED
from kiosk.session import Session
from kiosk.settings.checks import Checks, Limits
from kiosk.settings.cover.clashes import clashes
from kiosk.settings.cover.rows import CoverRow, blank_row, rows_of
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
    save_rows(session, row, kept.with_need(entry.days, entry.need))


def remove_exception(session: Session, row: CoverRow, days: Days) -> None:
    """Those holidays and dates go back to the figures of their weekday."""
    session.require_supervisor()
    save_rows(session, row, row.without(days))


def change_row(session: Session, row: CoverRow, changed: CoverRow) -> None:
    """Give the same figures other shifts, another `who` or another level."""
    session.require_supervisor()
    settings = session.ward.settings
    heading = blank_row(checked_cover(settings, changed.entry(NO_NEED, Days())))
    other = _stored(settings, heading)
    if other and other.key != row.key and not other.is_blank:
        raise WardError(_("The table already has this row. Change its figures instead."))
    moved = dataclasses.replace(heading, week=row.week, holiday=row.holiday, dates=row.dates)
    save_rows(session, row, moved)


def delete_row(session: Session, row: CoverRow) -> None:
    save_rows(session, row)


def set_emergency(session: Session, shift: str, emergency: int) -> None:
    settings = session.ward.settings
    name = settings.codes_by_id[shift].label
    with session.change(N_("Changed the cover of “{name}”"), name=name) as edit:
        with Checks() as check:
            check.counts(emergency=emergency)
        counts = settings.emergency | {shift: emergency}
        put_settings(session.ward, edit, emergency={s: n for s, n in counts.items() if n})


def _stored(settings: Settings, row: CoverRow) -> CoverRow | None:
    return next((each for each in rows_of(settings.cover) if each.key == row.key), None)


def save_rows(session: Session, old: CoverRow, *new: CoverRow) -> None:
    """`new` in the place of `old`. Only a new clash is refused, so old ones can be mended."""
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
