"""Each nurse's part of the burdens over twelve months, against her fair share of them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from data.records.nurses import Nurse
from data.records.periods import Period
from data.records.settings import Settings
from kiosk.calendar import is_holiday
from kiosk.planning.drafts import Cell
from kiosk.rules.board import Board
from kiosk.session import Session
from kiosk.ward import Ward
from kiosk.wishes.asked import period_wishes
from solver import Roster

YEAR = timedelta(weeks=52)
Amounts = NDArray[np.float64]


class Burden(StrEnum):
    NIGHTS = "fair_nights"
    WEEKENDS = "fair_weekends"
    HOLIDAYS = "fair_holidays"
    REFUSALS = "fair_wishes"


class Team(StrEnum):
    """Nights are shared within a team: night staff are not owed days for their nights."""

    DAY = "day"
    NIGHT = "night"
    NIGHTS_ONLY = "nights-only"
    NO_NIGHTS = "no-nights"


@dataclass(frozen=True)
class Share:
    done: float = 0
    fair: float = 0

    @property
    def excess(self) -> float:
        return self.done - self.fair

    def __add__(self, other: "Share") -> "Share":
        return Share(self.done + other.done, self.fair + other.fair)


Shares = dict[Burden, dict[str, Share]]


def shares(session: Session, period: Period, overlay: Mapping[Cell, str] | None = None) -> Shares:
    """Over the twelve months that end with `period`, for the nurses who serve in it."""
    session.require_supervisor()
    board = Board(session.ward, period)
    return _added(board, [past_shares(board), _of(board, board.inside(board.laid(overlay or {})))])


def shares_before(session: Session, period: Period) -> Shares:
    session.require_supervisor()
    return past_shares(Board(session.ward, period))


def past_shares(board: Board) -> Shares:
    """Over the part of those twelve months that comes before the board's period."""
    boards = (Board(board.ward, p, board.draft) for p in _earlier(board.ward, board.period))
    return _added(board, [_of(earlier, earlier.roster) for earlier in boards])


def team_of(settings: Settings, nurse: Nurse) -> Team:
    hers = {shift.night for shift in settings.shifts if nurse.may_work(shift.id)}
    if hers != {True, False}:
        return Team.NIGHTS_ONLY if True in hers else Team.NO_NIGHTS
    home = settings.codes_by_id.get(nurse.shift)
    return Team.NIGHT if home and home.night else Team.DAY


def presence(board: Board, roster: Roster, days: NDArray[np.bool_] | None = None) -> Amounts:
    """Her contract times the share of these days (all by default) on which she is there."""
    there = board.serving & ~board.is_away[roster]
    there = there if days is None else there[:, days]
    fractions = np.array([nurse.fte for nurse in board.nurses])
    return fractions * there.sum(axis=1) / max(1, there.shape[1])


def holidays(board: Board) -> NDArray[np.bool_]:
    return np.array([is_holiday(board.settings, day) for day in board.days])


def apportion(total: float, weights: Amounts) -> Amounts:
    return total * weights / weights.sum() if weights.any() else weights * 0


def _earlier(ward: Ward, period: Period) -> Iterator[Period]:
    """The ward's periods, and before them blocks of the same length, for imported months."""
    opens = period.last - YEAR
    yield from (p for p in ward.periods if opens < p.start < period.start)
    first, months = ward.periods[0], ward.store.months()
    start = first.start - timedelta(first.length)
    while start > opens and months and months[0] < start + timedelta(first.length):
        yield Period(start, first.length)
        start -= timedelta(first.length)


def _of(board: Board, roster: Roster) -> Shares:
    """Each period is shared among those who were there, so that nobody owes for her absence."""
    if not board.is_filled(roster):
        return {}
    works = board.is_work[roster]
    planned = works.any(axis=1)
    weights = presence(board, roster) * planned
    teams = np.array([team_of(board.settings, nurse) for nurse in board.nurses])
    nights = np.isin(roster, list(board.nights)).sum(axis=1)
    weekends = (works[:, 5::7] | works[:, 6::7]).sum(axis=1)
    feasts = holidays(board)
    on_feasts = works[:, feasts].sum(axis=1)
    refused = _refusals(board, roster)
    fair_nights = sum(apportion(nights[teams == t].sum(), weights * (teams == t)) for t in Team)
    done_and_fair = {
        Burden.NIGHTS: (nights, np.where(teams == Team.NO_NIGHTS, nights, fair_nights)),
        Burden.WEEKENDS: (weekends, apportion(weekends.sum(), weights)),
        Burden.HOLIDAYS: (
            on_feasts,
            apportion(on_feasts.sum(), presence(board, roster, feasts) * planned),
        ),
        Burden.REFUSALS: (refused, apportion(refused.sum(), weights)),
    }
    return {
        burden: {n.id: Share(float(done[i]), float(fair[i])) for i, n in enumerate(board.nurses)}
        for burden, (done, fair) in done_and_fair.items()
    }


def _refusals(board: Board, roster: Roster) -> NDArray[np.int64]:
    asked = period_wishes(board.ward, board.period)
    return np.array(
        [
            sum(
                not wish.granted_by(board.codes[roster[row, board.column(day)]])
                for day, wish in asked.get(nurse.id, {}).items()
            )
            for row, nurse in enumerate(board.nurses)
        ]
    )


def _added(board: Board, parts: list[Shares]) -> Shares:
    return {
        burden: {
            nurse.id: sum((part.get(burden, {}).get(nurse.id, Share()) for part in parts), Share())
            for nurse in board.nurses
        }
        for burden in Burden
    }
