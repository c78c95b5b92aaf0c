"""Letting one profession fill the posts of another, by counting the two together."""

import dataclasses
from functools import partial

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import _
from data.records.cover import Need
from data.records.groups import Group
from data.records.settings import Settings
from kiosk.calendar import is_holiday
from kiosk.session import Session
from kiosk.settings.cover.entries import save_rows
from kiosk.settings.cover.rows import CoverRow, rows_of


def stand_in_rows(settings: Settings, row: CoverRow) -> list[CoverRow]:
    """The rows of other professions on the same shifts, whose people could fill this one.

    A profession that is in a total already is offered only with it, so nobody fills two posts.
    """
    rows = _rows_by_profession(settings, row)
    widest = [one for one in rows if not any(_named(one) < _named(other) for other in rows)]
    if row.is_blank or len(row.who.professions) != 1 or row not in widest:
        return []
    return [each for each in widest if each.who != row.who]


def allow_stand_in(session: Session, row: CoverRow, stand_in: CoverRow) -> None:
    """1 IDE and 2 AS become 1 IDE, and 3 who are IDE or AS. The maximums keep their meaning."""
    session.require_supervisor()
    settings = session.ward.settings
    if stand_in not in stand_in_rows(settings, row):
        raise WardError(_("Choose another profession of the same shift."))
    holiday = partial(is_holiday, settings)
    both = _named(row) | _named(stand_in)
    who = Group(tuple(each.id for each in settings.professions if each.id in both))
    total = dataclasses.replace(row.combined(stand_in, _added, holiday), who=who)
    rows = [total]
    for each in _rows_by_profession(settings, row):
        if each.has_maximum and _named(each) <= _named(stand_in):
            rows.append(each.combined(row, _with_room_for, holiday))
    if row.has_maximum:
        rows.append(row.combined(row, lambda need, _same: Need(0, 0, need.maximum), holiday))
    save_rows(session, row, *rows)


def _named(row: CoverRow) -> set[str]:
    return set(row.who.professions)


def _rows_by_profession(settings: Settings, like: CoverRow) -> list[CoverRow]:
    return [
        row
        for row in rows_of(settings.cover)
        if (row.shifts, row.level) == (like.shifts, like.level)
        and row.who
        and row.who == Group(row.who.professions)
    ]


def _added(one: Need, other: Need) -> Need:
    most = None if one.maximum is None or other.maximum is None else one.maximum + other.maximum
    return Need(one.minimum + other.minimum, one.desired + other.desired, most)


def _with_room_for(own: Need, other: Need) -> Need:
    return own if own.maximum is None else replace(own, maximum=own.maximum + other.desired)
