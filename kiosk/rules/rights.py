"""What a nurse's record allows in a period: nights left of her quota, and days off earned."""

from collections.abc import Iterator
from datetime import timedelta

from data.records.corrections import Counter
from kiosk.records.counters import night_quota
from kiosk.records.ledger import Ledger, with_drafts
from kiosk.records.rights import missing_rights
from kiosk.rules.board import Board
from solver import Breach, Count, Roster
from solver.model.rule import TOTAL_PENALTY


def quota_rules(board: Board, row: int) -> Iterator[Count]:
    """One for each year that the period touches. The ward's quota is for day staff's turns."""
    ward, nurse, period = board.ward, board.nurses[row], board.period
    night_staff = board.index.get(nurse.shift) in board.nights
    if not board.is_on("night_quota") or (night_staff and nurse.night_quota is None):
        return
    for year in sorted({period.start.year, period.last.year}):
        quota = night_quota(ward, nurse, year)
        if not quota and nurse.night_quota is None:
            continue
        drafts = with_drafts(ward, nurse).changes if board.draft else None
        ledger = Ledger(ward, nurse, period.start - timedelta(1), drafts)
        done = sum(code.is_work and code.night for code in ledger.days(year).values())
        done += ledger.adjusted(Counter.NIGHTS_DONE, year)
        left = max(0, quota + ledger.adjusted(Counter.NIGHTS_LEFT, year) - done)
        days = frozenset(column for column, day in enumerate(board.days) if day.year == year)
        if left < len(days):
            yield Count(
                "night_quota", board.weight("night_quota"), board.nights, days, maximum=left
            )


def unearned(board: Board, roster: Roster) -> Iterator[Breach]:
    """The planning's days off that her record does not cover, and that `roster` keeps."""
    for row, nurse in enumerate(board.nurses):
        if board.credits.isdisjoint(roster[row].tolist()):
            continue
        for missing in missing_rights(board.ward, nurse, board.period):
            for day in map(board.column, missing.days):
                if board.codes[code := roster[row, day]].kind is missing.kind:
                    yield Breach(f"earned:{code}", row, (day,), TOTAL_PENALTY, True, 1, 0)
