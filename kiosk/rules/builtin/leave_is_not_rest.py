"""What a fortnight still owes when leave falls in it. The solver's own rule is milder there."""

from collections.abc import Iterator

from data.i18n import N_
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import AppliedRule, Constraint, KnownBreach, RowConstraint
from kiosk.rules.definition import NurseRow
from solver import CountIn, Never, Window
from solver.model.hours import DAY
from solver.model.rule import SUNDAY

NO_WHOLE_PAIR = N_("no two whole days of rest including a Sunday in the fortnight of {first}.")
MOST_AWAY = 5  # In a week. A sixth or seventh day entered as away is the rest that it covers.
Codes = dict[int, int]  # By day.


def rest_besides_leave(
    rule: AppliedRule, planning: PlanningArrays, hers: NurseRow
) -> Iterator[RowConstraint]:
    codes = dict(enumerate(planning.wide[hers.row].tolist(), -planning.margin))
    codes.update(enumerate(hers.codes))
    windows = []
    for first in range(planning.fortnight_start, len(planning.days), 14):
        weeks = [
            [day for day in range(start, start + 7) if planning.is_away[codes[day]]]
            for start in (first, first + 7)
        ]
        owed = rule.whole("days") - sum(max(0, len(away) - MOST_AWAY) for away in weeks)
        if owed > 0 and (hers.to_fill or any(weeks)):
            windows.append(Window(first, first + 13, owed))
        if leave := {day for away in weeks if len(away) <= MOST_AWAY for day in away}:
            yield from _pair(rule, planning, codes, first, leave, hers.to_fill)
    if windows:
        count = CountIn(*rule.named("rest"), frozenset({planning.rest}), tuple(windows))
        words = N_("too little rest besides leave in the fortnight of {first}: {found} of {limit}.")
        yield Constraint(rule, count, words)


def _pair(
    rule: AppliedRule,
    planning: PlanningArrays,
    codes: Codes,
    first: int,
    leave: set[int],
    to_fill: bool,
) -> Iterator[RowConstraint]:
    """Where leave could pass for the Sunday pair, a fill keeps the likeliest other pair free."""
    overnight = frozenset(c for c in planning.work if planning.codes[c].hours.end_minute > DAY)
    eves = [
        day
        for day in range(first, first + 13)
        if SUNDAY in (planning.day(day).weekday(), planning.day(day + 1).weekday())
    ]
    real = [day for day in eves if leave.isdisjoint((day, day + 1))]

    def touched(day: int) -> int:
        worked = (codes[each] in planning.work for each in (day, day + 1))
        return sum(worked) + (codes[day - 1] in overnight)

    if real == eves:
        return
    if to_fill and real:
        day = min(real, key=lambda day: (touched(day), leave.isdisjoint((day - 1, day + 2))))
        for barred, days in ((planning.work, {day, day + 1}), (overnight, {day - 1})):
            never = Never(*rule.named(f"pair {min(days)}"), (barred,), frozenset(days))
            yield Constraint(rule, never, NO_WHOLE_PAIR)
    elif not to_fill and all(map(touched, real)) and not all(map(touched, eves)):
        breach = KnownBreach(*rule.named("pair"), tuple(range(first, first + 14)), 1, 0)
        yield Constraint(rule, breach, NO_WHOLE_PAIR)
