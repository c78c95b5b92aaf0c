"""The longest that leave may keep a nurse away."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from data.i18n import N_
from kiosk.planning.movable import LONGEST_REST
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import AppliedRule, Constraint, KnownBreach, RowConstraint
from kiosk.rules.definition import Definition, Figure, NurseRow
from solver import Count


@Definition(
    "days_away",
    N_("Days away running"),
    N_("Leave keeps a nurse away for at most {days} days running."),
    cost=60,
    figures=(Figure("days", N_("Number of days"), 31, 14, 92),),
).for_one_nurse
def days_away(
    rule: AppliedRule, planning: PlanningArrays, hers: NurseRow
) -> Iterator[RowConstraint]:
    """From a day of leave, recovery or RTT to another, with only these and rest between them."""
    if planning.credits.isdisjoint([*hers.codes, *planning.wide[hers.row].tolist()]):
        return
    most = rule.whole("days")
    before, after = planning.once(_around, most)[hers.row]
    # A fill may turn any of her shifts into rest.
    codes = [planning.rest if hers.to_fill and c in planning.shifts else c for c in hers.codes]
    for leave in _runs(planning, [*before, *codes, *after], -len(before)):
        days = range(leave[0], leave[-1] + 1)
        if len(days) <= most or days.stop <= 0 or days.start >= len(codes):
            continue
        if hers.to_fill:
            yield from _back_between(rule, planning, leave)
        else:
            breach = KnownBreach(*rule.named(), tuple(days), len(days), most)
            words = N_("{found} days away running from {first}, for {limit} at most.")
            unplanned = any(b - a > LONGEST_REST + 1 for a, b in pairwise(leave))
            yield Constraint(rule, breach, words, needs_filling=unplanned)


def _runs(planning: PlanningArrays, codes: Sequence[int], first: int) -> Iterator[list[int]]:
    """The days of leave in each stretch that holds nothing else but rest."""
    away = planning.credits | {planning.rest}
    for _is_away, run in groupby(enumerate(codes, first), key=lambda cell: cell[1] in away):
        if leave := [day for day, code in run if code in planning.credits]:
            yield leave


def _back_between(
    rule: AppliedRule, planning: PlanningArrays, leave: list[int]
) -> Iterator[RowConstraint]:
    """She works at least once between any two days of leave that are too far apart."""
    period, gaps = frozenset(range(len(planning.days))), set()
    for first in leave:
        last = next((day for day in leave if day - first >= rule.whole("days")), first)
        gaps.add(period.intersection(range(first, last)).difference(leave))
    for days in sorted(gaps - {frozenset()}, key=sorted):
        if not any(other and other < days for other in gaps):
            count = Count(*rule.named(min(days)), planning.work, days, minimum=1)
            yield Constraint(rule, count, N_("too long away on leave."), is_total=True)


def _around(planning: PlanningArrays, reach: int) -> list[tuple[list[int], list[int]]]:
    """Each nurse's codes on either side, up to any long rest in days that are not planned yet."""
    stop, sides = len(planning.days), []
    for columns in (range(-1, -reach - 1, -1), range(stop, stop + reach)):
        codes = planning.read(min(columns), max(columns) + 1)[:, :: columns.step]
        known = planning.known_on(codes, columns)
        rows = zip(codes.tolist(), known, strict=True)
        sides.append([_until_blank(planning, *each)[:: columns.step] for each in rows])
    return list(zip(*sides, strict=True))


def _until_blank(planning: PlanningArrays, codes: list[int], known: int) -> list[int]:
    blank = [planning.rest] * (LONGEST_REST + 1)
    ends = (day for day in range(known, len(codes)) if codes[day : day + len(blank)] == blank)
    return codes[: next(ends, None)]
