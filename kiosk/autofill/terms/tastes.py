"""What a nurse would rather have: her wishes, her line, and none of what she dislikes."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from data.records.codes import Kind
from data.records.wishes import Pattern
from data.rulebook import RULEBOOK
from kiosk.autofill.terms.freedom import Freedom
from kiosk.rules.board import NO_LINE, Board
from kiosk.rules.fairness import Burden, Shares
from kiosk.wishes.asked import period_wishes, stored_preferences
from solver import DaysOff, Roster, RowRule, Runs, WholeWeekends

Costs = NDArray[np.int64]  # [nurse, day, code]

FREE_POINTS = 5  # Any wish weighs as if it had this many more: one point must not mean little.
AVERSION_POINTS_A_UNIT = 5
# The history factor grows by this much for each refusal over her share, up to the most.
FACTOR_STEP, MOST_FACTOR = 0.25, 2.5
CREDIT_COST = 20
LONG_RUN_MINUTES = 36 * 60


def no_costs(board: Board) -> Costs:
    return np.zeros((*board.roster.shape, len(board.codes)), np.int64)


def differing(board: Board, roster: Roster) -> NDArray[np.bool_]:
    """[nurse, day, code]: whether that code is a change from `roster`."""
    return roster[:, :, None] != np.arange(len(board.codes))


def history_factor(board: Board, past: Shares, nurse_id: str) -> float:
    """How much more her wishes weigh for the refusals that she has had."""
    step = FACTOR_STEP * board.cost("fair_wishes") / RULEBOOK["fair_wishes"].cost
    return min(MOST_FACTOR, 1 + step * max(0, past[Burden.REFUSALS][nurse_id].excess))


def wish_costs(board: Board, past: Shares | None) -> Costs:
    costs = no_costs(board)
    for nurse_id, wishes in period_wishes(board.ward, board.period).items():
        factor = history_factor(board, past, nurse_id) if past else 1
        for day, wish in wishes.items():
            refusing = [not wish.granted_by(code) for code in board.codes]
            cost = round(board.cost("wishes") * (FREE_POINTS + wish.points) * factor)
            costs[board.row_of[nurse_id], board.column(day), refusing] = cost
    return costs


def line_costs(board: Board) -> Costs:
    """Another shift than hers costs one unit, or two between day and night.

    On a line that doubles, and working a rest day or resting a work day costs two as well.
    """
    costs = no_costs(board)
    night = np.array([code.night for code in board.codes])
    for row, nurse in enumerate(board.nurses):
        for column, day in enumerate(board.days):
            home = board.index.get(nurse.line_on(day).shift, board.rest)
            other = board.is_work & (np.arange(len(board.codes)) != home)
            costs[row, column] = other * (1 + (night != night[home]))
            if (line := board.lines[row, column]) != NO_LINE:
                costs[row, column] += ~board.is_away & (board.is_work != board.is_work[line])
                costs[row, column] *= 2
    return costs * board.cost("home_shift")


def aversion_costs(board: Board) -> Costs:
    costs = no_costs(board)
    for row, nurse in enumerate(board.nurses):
        for shift, points in stored_preferences(board.ward, nurse.id).aversions.items():
            if (code := board.index.get(shift)) in board.work:
                unit = board.cost("preferences") / AVERSION_POINTS_A_UNIT
                costs[row, :, code] = round(unit * points)
    # Her line is the ward's decision: a dislike only weighs on what goes beyond it.
    return costs * differing(board, board.lines)


def credit_costs(freedom: Freedom, whole: bool) -> Costs:
    """Annual leave is spent last. Filling the whole, a credit costs less than a moved shift."""
    board, costs = freedom.board, no_costs(freedom.board)
    for code in board.credits:
        is_leave = board.codes[code].kind is Kind.LEAVE
        costs[freedom.free, code] = CREDIT_COST * (is_leave or whole)
    return costs


def cohesion_rule(freedom: Freedom, row: int) -> Iterator[RowRule]:
    """The thesis's C(i,j): a day owed is worth giving next to other rest, and not on its own."""
    board = freedom.board
    open_to_her = freedom.allowed[row, freedom.free[row]].any(axis=0)
    owed = frozenset(
        c for c in board.credits if open_to_her[c] and board.codes[c].kind != Kind.LEAVE
    )
    if owed and (gain := board.cost("recoveries")):
        free, wished = freedom.free[row], freedom.wished[row]
        alone = 2 * gain * (free & ~wished)
        yield DaysOff("recoveries", 1, owed, tuple(alone.tolist()), tuple((-gain * free).tolist()))


def pattern_rules(board: Board, row: int) -> Iterator[RowRule]:
    if not (cost := board.cost("preferences")):
        return
    nurse = board.nurses[row]
    home = board.codes[board.index.get(nurse.shift, board.rest)]
    longest = max(3, round(LONG_RUN_MINUTES / (home.minutes or 8 * 60)))
    rules = {
        Pattern.LONE_WORK_DAY: Runs("preferences:work", cost, board.work, shortest=2),
        Pattern.LONE_DAY_OFF: Runs("preferences:off", cost, board.off, shortest=2),
        Pattern.LONG_RUN: Runs("preferences:run", cost, board.work, longest=longest),
        Pattern.SPLIT_WEEKEND: WholeWeekends("preferences:weekend", 2 * cost),
    }
    yield from (rules[pattern] for pattern in stored_preferences(board.ward, nurse.id).dislikes)
