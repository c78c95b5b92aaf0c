"""The ward's rules on one nurse's days: rest, health and her contract."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from data.records.codes import Kind
from data.rulebook import RULEBOOK
from kiosk.rules.board import Board
from kiosk.rules.hours import PAID_DAYS, minutes_due, weekly_minutes, worth
from solver import (
    Count,
    DailyRest,
    Fortnight,
    Minutes,
    RollingWeek,
    RowRule,
    Runs,
    Succession,
    WeeklyRest,
    WholeWeekends,
)

HOUR = 60


def common_rules(board: Board) -> tuple[RowRule, ...]:
    """Those that are the same for everyone."""
    rules = (*_rest(board), *_health(board))
    return tuple(rule for rule in rules if board.is_on(rule_id(rule.name)))


def contract_rules(
    board: Board, row: int, codes: Sequence[int], exact: bool = False
) -> Iterator[RowRule]:
    """Her own. What she owes depends on her days away, which are read from `codes`.

    Falling ill breaks no total: each day of absence adds leeway. A new roster is `exact`.
    """
    ill = 0 if exact else sum(board.codes[code].kind is Kind.ABSENCE for code in codes)
    if board.is_on("hours"):
        yield hours_rule(board, row, codes, ill)
    if board.is_on("line_shifts") and board.has_line(row):
        rule = _line_shifts(board, row, _away(board, codes), ill)
        yield replace(rule, minimum=rule.maximum) if exact else rule
    if board.is_on("can_work") and (barred := barred_shifts(board, row)):
        yield Count("can_work", board.weight("can_work"), barred, maximum=0)


def barred_shifts(board: Board, row: int) -> frozenset[int]:
    nurse = board.nurses[row]
    return frozenset(code for code in board.work if not nurse.may_work(board.codes[code].id))


def rule_id(name: str) -> str:
    """A solver rule is named after the ward's, with details after a colon."""
    return name.partition(":")[0]


def _rest(board: Board) -> Iterator[RowRule]:
    def named(rule: str) -> tuple[str, int | None]:
        return rule, board.weight(rule)

    def minutes(rule: str, key: str = "hours") -> int:
        return round(HOUR * board.figure(rule, key))

    yield DailyRest(*named("daily_rest"), minutes("daily_rest"))
    yield RollingWeek(*named("rolling_week"), minutes("rolling_week"))
    yield WeeklyRest(
        *named("weekly_rest"), minutes("weekly_rest"), minutes("weekly_rest", "inside")
    )
    # Fortnights run on from the ward's first Monday, whatever the length of its periods.
    into = (board.period.start - board.ward.periods[0].start).days % 14
    yield Fortnight(*named("fortnight"), int(board.figure("fortnight", "days")), -into)
    yield Runs(*named("longest_run"), board.work, longest=int(board.figure("longest_run", "days")))
    after_night = frozenset(product(board.nights, board.work - board.nights))
    yield Succession(*named("no_day_after_night"), after_night)


def _health(board: Board) -> Iterator[RowRule]:
    backwards = frozenset(
        (first, second)
        for first, second in product(board.work, repeat=2)
        if board.codes[second].start_minute < board.codes[first].start_minute
    )
    yield Succession("forward_rotation", board.weight("forward_rotation"), backwards)
    shortest, longest = (board.figure("night_runs", f.key) for f in RULEBOOK["night_runs"].figures)
    yield Runs("night_runs", board.weight("night_runs"), board.nights, int(shortest), int(longest))
    yield WholeWeekends("whole_weekends", board.weight("whole_weekends"))
    yield Runs("lone_days:work", board.weight("lone_days"), board.work, shortest=2)
    yield Runs("lone_days:off", board.weight("lone_days"), board.off, shortest=2)


def _away(board: Board, codes: Sequence[int]) -> list[int]:
    return [day for day, code in enumerate(codes) if board.codes[code].is_away]


def hours_rule(board: Board, row: int, codes: Sequence[int], ill: int = 0) -> Minutes:
    week = weekly_minutes(board.settings, board.nurses[row])
    due = minutes_due(week, int(board.serving[row].sum()), _away(board, codes))
    leeway = max((code.minutes for code in board.codes if code.is_work), default=0)
    return Minutes(
        "hours",
        board.weight("hours"),
        tuple(worth(code, week) for code in board.codes),
        minimum=due - leeway - ill * leeway,
        maximum=due + leeway + ill * round(week / PAID_DAYS),
        unit=HOUR,
    )


def _line_shifts(board: Board, row: int, away: list[int], ill: int) -> Count:
    """A day away on one of her line's rest days may, or may not, stand for a shift she moved."""
    worked = {day for day, code in enumerate(board.lines[row].tolist()) if code in board.work}
    left = len(worked.difference(away))
    return Count(
        "line_shifts",
        board.weight("line_shifts"),
        board.work | board.credits,  # A credit placed by Auto-fill takes the place of a shift.
        frozenset(range(len(board.days))).difference(away),
        minimum=min(left, len(worked) - len(away)),
        maximum=left + ill,
    )
