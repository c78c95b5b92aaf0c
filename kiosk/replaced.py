"""Remembering the shift that a day away is laid over, for the codes that are worth its hours."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date

from data.records.codes import REST
from data.records.days import DRAFT, REPLACED, ROSTER
from data.records.periods import Period
from data.store.edit import Edit
from data.store.store import Write
from kiosk.ward import Ward

Row = Mapping[date, str | None]


def planned_codes(ward: Ward, nurse_id: str, period: Period, draft: bool) -> dict[date, str]:
    """What a day away replaced, or would replace. A day that was never planned is left out."""
    saved = ward.store.row(ROSTER, nurse_id, period.start, period.last)
    drafted = ward.store.row(DRAFT, nurse_id, period.start, period.last) if draft else {}
    return _planned(ward, nurse_id, period, saved, drafted)


def period_holding(ward: Ward, day: date) -> Period:
    """A day outside every period stands alone."""
    return ward.period_of(day) or Period(day, 1)


def remember_replaced(ward: Ward, edit: Edit, writes: Iterable[Write]) -> None:
    """Called by `Session` on every change, so that no way of laying a day away escapes it."""
    cells = [write for write in writes if write.table in (ROSTER.name, DRAFT.name)]
    if not cells:
        return
    away = ward.settings.away_ids
    before: dict[tuple[str, str], dict[date, str | None]] = defaultdict(dict)
    laid: dict[tuple[str, Period], set[date]] = defaultdict(set)
    for write in cells:
        for number, code in (write.after or {}).items():
            day = date.fromisoformat(f"{write.file}-{number:0>2}")
            before[write.table, write.key].setdefault(day, (write.before or {}).get(number))
            if code in away:
                laid[write.key, period_holding(ward, day)].add(day)
    for (nurse_id, period), days in laid.items():
        saved, drafted = (
            {**ward.store.row(layer, nurse_id, period.start, period.last)}
            | before[layer.name, nurse_id]
            for layer in (ROSTER, DRAFT)
        )
        planned = _planned(ward, nurse_id, period, saved, drafted)
        edit.set_cells(REPLACED, nurse_id, {day: planned.get(day) for day in days})


def _planned(
    ward: Ward, nurse_id: str, period: Period, saved: Row, drafted: Row
) -> dict[date, str]:
    """Her saved shift, or else her drafted one. Rest counts once her row has some work."""
    codes = (ward.settings.codes_by_id | ward.settings_on(period.start).codes_by_id).values()
    work, away = {c.id for c in codes if c.is_work}, {c.id for c in codes if c.is_away}
    remembered = ward.store.row(REPLACED, nurse_id, period.start, period.last)
    has_work = any(row.get(day) in work for row in (saved, drafted) for day in period.days)
    found = {}
    for day in period.days:
        code, draft = saved.get(day), drafted.get(day)
        if code not in work:
            if code in away or draft in away:
                code = remembered.get(day)
            else:
                code = draft if draft in work else REST if has_work else None
        if code:
            found[day] = code
    return found
