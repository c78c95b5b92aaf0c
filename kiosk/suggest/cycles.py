"""Cycles in past plannings: one person's own, or one that several follow from different places.

A cycle is worth the bits that it saves in writing its followers' days down (minimum description
length). It pays for its own days, each follower's place, and each day that departs from it.
"""

from collections.abc import Iterator
from itertools import count
from math import lcm, log2
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from data.i18n import _, ngettext
from data.records.cycles import Cycle
from data.records.groups import Group
from data.store.tables import new_id
from kiosk.planning.lines import weeks_of
from kiosk.planning.staggering import EPOCH
from kiosk.planning.words import group_words
from kiosk.suggest.history import History
from kiosk.suggest.suggestion import NewCycle, Suggestion, Topic

LENGTHS = sorted({*range(2, 13), *range(7, 7 * 20 + 1, 7)})  # In days.
AGREEMENT = 0.85  # The least share of a follower's days that are as the cycle says.
LEAST_OVERLAP = 14
LEAST_BITS = 20  # One chance in a million.
DEPARTURE_BITS = 5
Counts = NDArray[np.float32]


class Found(NamedTuple):
    bits: float
    days: tuple[int, ...]  # Codes, from the epoch.
    offsets: dict[int, int]  # By row.
    kept: int
    seen: int


def find_cycles(history: History) -> list[Found]:
    rows = history.without_cycle()
    bits = _bits_a_day(history)
    folded = {length: _folded(history, length) for length in LENGTHS}
    options = [each for counts in folded.values() for each in _teams(history, counts, rows, bits)]
    found: list[Found] = []
    while options:
        found.append(best := max(options, key=lambda each: each.bits))
        overtaken = [each for each in options if each.offsets.keys() & best.offsets.keys()]
        options = [each for each in options if each not in overtaken]
        for each in overtaken:
            left = [row for row in each.offsets if row not in best.offsets]
            options += _teams(history, folded[len(each.days)], left, bits)
    return found


def suggest_cycles(history: History, cycles: list[Found]) -> Iterator[Suggestion]:
    settings, codes = history.settings, history.planning.codes
    taken = {cycle.name.casefold() for cycle in settings.cycles}
    names = (_("Cycle {number}", number=number) for number in count(1))
    for found in cycles:
        length = lcm(len(found.days), 7)
        days = tuple(codes[code].id for code in found.days) * (length // len(found.days))
        offsets = {history.nurses[row].id: at for row, at in sorted(found.offsets.items())}
        if length == len(found.days):
            by_days = any(at % 7 for at in offsets.values())
        else:  # Whole weeks reach every place of a pattern that is not one of weeks.
            steps = range(0, length, 7)
            places = {at % len(found.days): at for at in steps}
            offsets, by_days = {who: places[at] for who, at in offsets.items()}, False
        name = next(each for each in names if each.casefold() not in taken)
        cycle = Cycle(new_id(), name, days, Group(nurses=tuple(offsets)), by_days=by_days)
        weeks = (
            weeks_of(settings, days) if len(days) == len(found.days) else [days[: len(found.days)]]
        )
        letters = (" ".join(settings.codes_by_id[code].letter for code in week) for week in weeks)
        text = ngettext(
            "A cycle of one day: {days}",
            "A cycle of {count} days: {days}",
            len(found.days),
            days=" | ".join(letters),
        )
        evidence = _(
            "Followed on {kept} days out of {seen} by {names}.",
            kept=found.kept,
            seen=found.seen,
            names=group_words(history.ward, cycle.who),
        )
        yield Suggestion(Topic.CYCLES, text, evidence, NewCycle(cycle, offsets))


def _shown(history: History) -> NDArray[np.bool_]:
    """A duty, like a day away, hides what her line was."""
    return history.known & history.planning.is_movable[history.roster]


def _folded(history: History, length: int) -> Counts:
    """[nurse, place in the cycle, code]."""
    counts = np.zeros((len(history.nurses), length, len(history.planning.codes)), np.float32)
    rows, days = np.nonzero(_shown(history))
    places = (days + (history.span.start - EPOCH).days) % length
    np.add.at(counts, (rows, places, history.roster[rows, days]), 1)
    return counts


def _bits_a_day(history: History) -> NDArray[np.float64]:
    """By nurse: the entropy of her day, given the day before."""
    size, shown = len(history.planning.codes), _shown(history)
    found = np.zeros(len(history.nurses))
    for row, codes in enumerate(history.roster):
        both = shown[row, :-1] & shown[row, 1:]
        pairs = np.zeros((size, size))
        np.add.at(pairs, (codes[:-1][both], codes[1:][both]), 1)
        odds = (pairs + 0.25) / (pairs.sum(axis=1, keepdims=True) + 0.25 * len(set(codes)))
        found[row] = -(pairs * np.log2(odds)).sum() / max(1, pairs.sum())
    return np.maximum(found, 0.8)


def _teams(
    history: History, counts: Counts, rows: list[int], bits: NDArray[np.float64]
) -> Iterator[Found]:
    length = counts.shape[1]
    seen = counts.sum(axis=(1, 2))
    left = [row for row in rows if counts[row].max(axis=1).sum() >= AGREEMENT * seen[row]]
    left.sort(key=lambda row: -seen[row])
    while left:
        offsets, total = _grown(counts, left)
        days = total.argmax(axis=1)
        kept, everything = int(total.max(axis=1).sum()), int(total.sum())
        saved = (kept - length) * bits[list(offsets)].mean() - DEPARTURE_BITS * (everything - kept)
        saved -= log2(length) * (len(offsets) - 1)
        is_whole = total.any(axis=1).all() and everything >= 1.75 * length
        has_both = 0 < (days == history.planning.rest).sum() < length
        if saved >= LEAST_BITS and is_whole and has_both:
            yield Found(float(saved), tuple(days.tolist()), offsets, kept, everything)
        left = [row for row in left if row not in offsets]


def _grown(counts: Counts, rows: list[int]) -> tuple[dict[int, int], Counts]:
    """The first row, and one by one those that fit best: their offsets, and their days added up."""
    length, size = counts.shape[1:]
    offsets, total, others = {rows[0]: 0}, counts[rows[0]].copy(), rows[1:]
    # Weeks keep their weekdays, unless the cycle is short enough to be staggered by days.
    steps = np.arange(0, length, 1 if length <= 28 else 7)
    places = (np.arange(length) + steps[:, None]) % length
    while others:
        seen = total.any(axis=1)
        usual = np.eye(size, dtype=np.float32)[total.argmax(axis=1)] * seen[:, None]
        theirs = counts[others]
        kept = theirs.reshape(len(others), -1) @ usual[places].reshape(len(steps), -1).T
        overlap = theirs.sum(axis=2) @ seen[places].T
        fits = (overlap >= LEAST_OVERLAP) & (kept >= AGREEMENT * overlap)
        if not fits.any():
            break
        merit = np.where(fits, kept - DEPARTURE_BITS * (overlap - kept), -np.inf)
        which, step = np.unravel_index(merit.argmax(), merit.shape)
        offsets[row := others.pop(which)] = int(steps[step])
        total += np.roll(counts[row], steps[step], axis=0)
    return offsets, total
