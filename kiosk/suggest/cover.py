"""The cover that past plannings gave: by shift, profession and weekday."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import combinations

import numpy as np
from msgspec import structs
from numpy.typing import NDArray

from data.i18n import _
from data.records.cover import Need
from data.records.groups import Days, Group
from data.records.rules import USUAL_WEIGHT, Level
from data.records.settings import Settings
from kiosk.calendar import is_holiday
from kiosk.planning.needs import NO_NEED, counts_for_cover
from kiosk.planning.words import days_words, group_words
from kiosk.rules.sentence_phrases import all_of
from kiosk.settings.cover.clashes import clashes
from kiosk.settings.cover.rows import WEEK, CoverRow, rows_of
from kiosk.suggest.history import History, Mask
from kiosk.suggest.suggestion import Suggestion, Topic

Heads = NDArray[np.int64]  # By day.

DISTINCT = 3.5  # Standard errors between two sets of days that get figures of their own.
LEAST_VARIANCE = 0.05
CAPPED_DAYS, CAPPED_SHARE = 20, 0.75  # Days at the highest figure that make it a maximum.
FEWEST_USES = 3  # Of a shift by a profession.


def suggest_cover(history: History) -> Iterator[Suggestion]:
    settings = history.settings
    holidays = np.array([is_holiday(settings, day) for day in history.planning.days])
    for shift in settings.shifts:
        rows: list[CoverRow] = []
        for who, heads in _head_counts(history, shift.id):
            row = _row(history, CoverRow((shift.id,), who), heads, holidays)
            is_total = len(who.professions) != 1 and bool(rows)
            if is_total and who and not _adds_to(row, rows):
                continue
            rows.append(row)
            if not row.is_blank and _is_news(history, row):
                yield _worded(history, row, heads)


def with_row(settings: Settings, row: CoverRow) -> Settings:
    """In place of the row for the same shifts and people, whose dates it keeps."""
    old = _present(settings, row)
    gone = [each for each in settings.cover if old and rows_of([each])[0].key == old.key]
    row = replace(row, dates=old.dates) if old else row
    entries = row.entries(date.min)
    return structs.replace(
        settings, cover=(*(e for e in settings.cover if e not in gone), *entries)
    )


def _present(settings: Settings, row: CoverRow) -> CoverRow | None:
    same = (each for each in rows_of(settings.cover) if each.key[:-2] == row.key[:-2])
    return next((each for each in same if each.level is not Level.OFF), None)


def _head_counts(history: History, shift: str) -> Iterator[tuple[Group, Heads]]:
    """Each profession that works it; then their total, in case one stands in for another."""
    settings, nurses = history.settings, history.planning.nurses
    on = history.roster == history.planning.index[shift]
    on &= history.planned & np.array([[counts_for_cover(settings, nurse)] for nurse in nurses])

    def heads(who: Group) -> Heads:
        return on[[who.admits(nurse) for nurse in nurses]].sum(axis=0)

    ids = [each.id for each in settings.professions]
    working = tuple(each for each in ids if heads(Group((each,))).sum() >= FEWEST_USES)
    groups = [Group((each,)) for each in working]
    if on[[nurse.profession not in ids for nurse in nurses]].sum() >= FEWEST_USES:
        groups.append(Group())
    elif len(working) > 1:
        groups.append(Group(working))
    return ((who, heads(who)) for who in groups)


def _row(history: History, blank: CoverRow, heads: Heads, holidays: Mask) -> CoverRow:
    planned, weekdays = history.planned, history.weekdays
    ordinary = planned & ~holidays
    by_weekday = [heads[ordinary & (weekdays == day)] for day in WEEK]
    if not all(map(len, by_weekday)):
        ordinary, holidays = planned, np.zeros_like(holidays)
        by_weekday = [heads[planned & (weekdays == day)] for day in WEEK]
    expected = np.array([each.mean() if len(each) else 0 for each in by_weekday])[weekdays]
    squares = ((heads - expected)[ordinary] ** 2).sum()
    variance = max(LEAST_VARIANCE, squares / max(1, ordinary.sum() - len(WEEK)))
    gaps = (heads - expected)[planned & holidays]
    apart = abs(gaps.sum()) > DISTINCT * np.sqrt(variance * len(gaps))
    row = replace(blank, holiday=_need(heads[planned & holidays]) if apart else None)
    for days in _alike(by_weekday, variance):
        among = (ordinary if apart else planned) & np.isin(weekdays, days)
        row = row.with_need(Days(days), _need(heads[among]))
    if history.level() is Level.SOFT:
        return replace(row, level=Level.SOFT, weight=3 * USUAL_WEIGHT)
    return row


def _alike(by_weekday: list[Heads], variance: float) -> list[tuple[int, ...]]:
    """The weekdays, gathered until the closest two sets differ by more than chance."""
    sets: dict[tuple[int, ...], Heads] = {(d,): h for d, h in enumerate(by_weekday) if len(h)}

    def distance(pair: tuple[tuple[int, ...], ...]) -> float:
        one, other = (sets[days] for days in pair)
        error = np.sqrt(variance * (1 / len(one) + 1 / len(other)))
        return float(abs(one.mean() - other.mean()) / error)

    while len(sets) > 1 and distance(pair := min(combinations(sets, 2), key=distance)) < DISTINCT:
        sets[tuple(sorted(pair[0] + pair[1]))] = np.concatenate([sets.pop(days) for days in pair])
    return list(sets)


def _need(heads: Heads) -> Need:
    """A maximum is the usual figure never passed, or else what lets Auto-fill use a rare shift."""
    least, usual, most = int(heads.min()), int(np.median(heads)), int(heads.max())
    if heads.sum() < min(FEWEST_USES, len(heads)) and not usual:
        return NO_NEED
    is_capped = not usual or (heads == most).sum() >= max(CAPPED_DAYS, CAPPED_SHARE * len(heads))
    return Need(least, usual, most if is_capped else None)


def _adds_to(total: CoverRow, parts: list[CoverRow]) -> bool:
    """Whether the total never varies on a weekday when its parts do."""
    return any(
        need.minimum == need.desired > sum(part.week[day].minimum for part in parts)
        for day, need in enumerate(total.week)
    )


def _is_news(history: History, row: CoverRow) -> bool:
    """A row that the past kept, and came down to or usually gave, stays as the ward set it."""
    settings, since = history.settings, history.ward.planning(1).start
    if (old := _present(settings, row)) and all(
        was.minimum == now.minimum or (was.minimum < now.minimum and was.desired == now.desired)
        for was, now in zip(old.week, row.week, strict=True)
    ):
        return False
    known = {each.key for each in clashes(settings, since)}
    return all(each.key in known for each in clashes(with_row(settings, row), since))


def _worded(history: History, row: CoverRow, heads: Heads) -> Suggestion:
    name = str(history.settings.codes_by_id[row.shifts[0]].label)
    name += f" · {group_words(history.ward, row.who)}" if row.who else ""
    entries = row.entries(date.min)
    figures = " — ".join(
        f"{_need_words(each.need)} ({days_words(each.days)})"
        if each.days
        else _need_words(each.need)
        for each in entries
    )
    settings, days = history.settings, np.flatnonzero(history.planned).tolist()
    dates = map(history.planning.day, days)
    desired = [row.need_on(day, is_holiday(settings, day)).desired for day in dates]
    evidence = _(
        "In {weeks} weeks, never under the minimum, and at the desired number or over on "
        "{reached} days out of {days}.",
        weeks=history.weeks,
        reached=int((heads[days] >= desired).sum()),
        days=len(days),
    )
    if not any(desired):
        used = int(np.count_nonzero(heads))
        evidence = _("Worked on {used} days out of {days}.", used=used, days=len(days))
    if _present(settings, row):
        evidence += " " + _("It replaces the present figures.")
    text = _("{name}: {figures}", name=name, figures=figures)
    return Suggestion(Topic.COVER, text, evidence, row, row.level)


def _need_words(need: Need) -> str:
    if need.minimum == need.maximum or need == NO_NEED:
        return _("exactly {count}", count=need.minimum)
    words = (
        need.minimum and _("at least {count}", count=need.minimum),
        need.desired > need.minimum and _("{count} desired", count=need.desired),
        need.maximum and _("at most {count}", count=need.maximum),
    )
    return all_of([each for each in words if each])
