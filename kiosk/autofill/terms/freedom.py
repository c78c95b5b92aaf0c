"""Which codes each cell may take: the solver's mask."""

from collections.abc import Iterator

import numpy as np

from data.records.codes import Kind
from data.records.days import PINNED
from data.records.rules import PLACED, Level, Placed
from kiosk.autofill.brief import Brief, Scope
from kiosk.planning.movable import has_begun, is_over, rest_within_leave
from kiosk.records.leave import leave_account
from kiosk.records.ledger import with_drafts
from kiosk.records.rights import credits
from kiosk.rules.board import MARGIN, Board
from kiosk.rules.personal import barred_shifts
from kiosk.wishes.asked import period_wishes
from solver import HARD, Count, Earned, Roster, RowRule


class Freedom:
    """`standing` is the planning in the ward's files; the board may have a proposal laid over it.

    `beneath` is that planning without the days off that Auto-fill placed, and `plain` is the
    board without those of them that this brief may move.
    """

    def __init__(self, board: Board, brief: Brief, standing: Roster) -> None:
        self.board, self.brief, self.standing = board, brief, standing
        self.pinned = np.zeros(board.roster.shape, bool)
        self.wished = np.zeros(board.roster.shape, bool)  # A day off would grant a wish.
        self.beneath = standing.copy()
        self._read()
        placed = np.isin(board.roster, list(board.credits)) & ~board.is_away[self.beneath]
        movable = ~board.is_away[board.roster] | (placed & (not brief.repair))
        self.settled = self.pinned | self._past() | self._within_leave()
        self.free = self._in_brief() & board.serving & movable & ~self.settled
        self.plain = np.where(self.free & placed, self.beneath, board.roster)
        self.allowed = np.eye(len(board.codes), dtype=bool)[self.plain]
        if brief.scope is Scope.WHOLE:
            self._open_shifts()
        self.rules = [list(self._open_credits(row)) for row in range(len(board.nurses))]

    def _read(self) -> None:
        board, store = self.board, self.board.ward.store
        span = board.period.start, board.period.last
        asked = period_wishes(board.ward, board.period)
        for row, nurse in enumerate(board.nurses):
            self.pinned[row, list(map(board.column, store.row(PINNED, nurse.id, *span)))] = True
            for day, wish in asked[nurse.id].items():
                self.wished[row, board.column(day)] = wish.granted_by(board.codes[board.rest])
            for day, text in store.row(PLACED, nurse.id, *span).items():
                placed, cell = Placed.parse(text), (row, board.column(day))
                if board.codes[self.standing[cell]].id == placed.code:
                    self.beneath[cell] = board.index.get(placed.instead_of, board.rest)

    def _past(self) -> np.ndarray:
        """The days before today, and today for whoever has begun her shift."""
        board = self.board
        begun = np.array([[has_begun(board.ward, d, c) for c in board.codes] for d in board.days])
        return begun[np.arange(len(board.days)), board.roster]

    def _within_leave(self) -> np.ndarray:
        """Rest days inside a leave: painted or imported leave, unlike granted leave, pins none."""
        board, found = self.board, np.zeros(self.board.wide.shape, bool)
        for row, codes in enumerate(board.wide.tolist()):
            days = rest_within_leave(board.day(-MARGIN), [board.codes[c].kind for c in codes])
            found[row, [board.column(day) + MARGIN for day in days]] = True
        return found[:, MARGIN:-MARGIN]

    def _in_brief(self) -> np.ndarray:
        board, brief = self.board, self.brief
        inside = np.outer(
            [brief.nurses is None or nurse.id in brief.nurses for nurse in board.nurses],
            [brief.days is None or day in brief.days for day in board.days],
        ).astype(bool)
        for nurse_id, day in brief.given:
            if nurse_id in board.row_of and day in board.period:
                inside[board.row_of[nurse_id], board.column(day)] = False
        return inside

    def _open_shifts(self) -> None:
        board = self.board
        self.allowed[self.free, board.rest] = True
        for code, needs in board.needs.items():
            # A shift that needs nobody that day is given only where a line has it.
            wanted = np.array([max(need.minimum, need.desired) > 0 for need in needs])
            over = np.array([is_over(board.ward, day, board.codes[code]) for day in board.days])
            over &= board.planned
            self.allowed[:, :, code] |= self.free & (wanted | (board.lines == code)) & ~over
        for row in range(len(board.nurses)) if board.rules["can_work"].level is Level.HARD else ():
            for code in barred_shifts(board, row):
                self.allowed[row, self.free[row], code] = False

    def _open_credits(self, row: int) -> Iterator[RowRule]:
        """Allow the days off that she has earned, and give the rules that bound them."""
        board, brief = self.board, self.brief
        days_off = brief.scope is Scope.DAYS_OFF
        # A credit takes the place of a shift. Filling the whole, only a line says where one is.
        beneath = self.plain[row] if days_off else board.lines[row]
        places = self.free[row] & np.isin(beneath, list(board.work))
        asked = places & self.wished[row]
        unasked = days_off and board.is_on("recoveries")
        if brief.repair or not (places if unasked else asked).any():
            return
        owed = set()
        for kind, earned in self._spare(row, leave=days_off and bool(asked.any())).items():
            if not earned or not (found := board.settings.code_of(kind)):
                continue
            code, column = board.index[found.id], np.arange(len(board.days))
            spare = np.searchsorted(earned, column, side="right")
            where = (spare > 0) & (places if unasked and kind is not Kind.LEAVE else asked)
            self.allowed[row, where, code] = True
            if (np.cumsum(where) > spare).any():
                rights = spare + np.cumsum(self.plain[row] == code)
                yield Earned(f"earned:{code}", HARD, frozenset({code}), tuple(rights.tolist()))
            owed |= {code} if (where & ~asked).any() else set()
        if owed:
            yield self._at_most_unasked(row, frozenset(owed))

    def _at_most_unasked(self, row: int, codes: frozenset[int]) -> Count:
        days = frozenset(np.flatnonzero(~self.wished[row]).tolist())
        kept = sum(self.plain[row, day] in codes for day in days)
        most = max(kept, self.board.figure("recoveries", "days"))
        return Count("recoveries:most", HARD, codes, days, maximum=most)

    def _spare(self, row: int, leave: bool) -> dict[Kind, list[int]]:
        """By kind, the first day on which each further credit may be taken."""
        board, nurse = self.board, self.board.nurses[row]
        moved = np.flatnonzero(self.plain[row] != self.standing[row]).tolist()
        freed = [board.days[day] for day in moved]
        spare = credits(board.ward, nurse, board.period, freed)
        if leave:
            ledger = with_drafts(board.ward, nurse).changed(dict.fromkeys(freed))
            # Across New Year, the poorer year decides: neither can then be overdrawn.
            years = {day.year for day in board.days if nurse.serves(day)}
            accounts = [leave_account(ledger, year) for year in years]
            left = min(len(account.earned) - len(account.taken) for account in accounts)
            spare[Kind.LEAVE] = [board.period.start] * left
        # Her record does not know yet of the days off in a proposal that is being refilled.
        unsaved = [board.codes[self.plain[row, day]].kind for day in moved]
        return {
            kind: list(map(board.column, days[unsaved.count(kind) :]))
            for kind, days in spare.items()
        }
