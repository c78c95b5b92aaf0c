"""Which codes each cell may take: the solver's mask."""

from collections.abc import Iterator

import numpy as np

from data.records.codes import Kind
from data.records.rules import PLACED, Level, Placed
from kiosk.autofill.request import FillRequest, Scope
from kiosk.planning.movable import fixed_days, rest_within_leave
from kiosk.rights.earned import credits
from kiosk.rules.arrays import NO_LINE, PlanningArrays
from kiosk.rules.builtin.aims import RECOVERIES
from kiosk.rules.builtin.contracts import can_work
from kiosk.rules.builtin.rights import earned
from kiosk.rules.constraint import Constraint, RowConstraint
from kiosk.rules.eligibility import cover_places, ticked
from kiosk.shift_times import has_begun, is_over
from kiosk.wishes.asked import period_wishes, stored_preferences
from solver import HARD, Count, Roster


class AllowedCodes:
    """`standing` is the planning in the ward's files; `planning` may have a proposal laid over it.

    `beneath` is that planning without the days off that Auto-fill placed, and `plain` is the
    planning without those of them that this request may move.
    """

    def __init__(self, planning: PlanningArrays, request: FillRequest, standing: Roster) -> None:
        self.planning, self.request, self.standing = planning, request, standing
        self.pinned = np.zeros(planning.roster.shape, bool)
        self.wished = np.zeros(planning.roster.shape, bool)  # A day off would grant a wish.
        self.beneath = standing.copy()
        self._read()
        placed = np.isin(planning.roster, list(planning.credits)) & ~planning.is_away[self.beneath]
        movable = planning.is_movable[planning.roster] | (placed & (not request.repair))
        self.settled = self.pinned | self._past() | self._within_leave()
        self.free = self._requested() & planning.serving & movable & ~self.settled
        self.plain = np.where(self.free & placed, self.beneath, planning.roster)
        self.mask = np.eye(len(planning.codes), dtype=bool)[self.plain]
        if request.scope is Scope.WHOLE:
            self._open_shifts()
        self.rules = [list(self._open_credits(row)) for row in range(len(planning.nurses))]

    def _read(self) -> None:
        planning, store = self.planning, self.planning.ward.store
        span = planning.period.start, planning.period.last
        asked = period_wishes(planning.ward, planning.period)
        for row, nurse in enumerate(planning.nurses):
            held = {
                day: planning.codes[code].id
                for day, code in zip(planning.days, self.standing[row], strict=True)
            }
            fixed = fixed_days(planning.ward, nurse.id, *span, held)
            self.pinned[row, list(map(planning.column, fixed))] = True
            for day, wish in asked[nurse.id].items():
                self.wished[row, planning.column(day)] = wish.granted_by(
                    planning.codes[planning.rest]
                )
            for day, text in store.row(PLACED, nurse.id, *span).items():
                placed, cell = Placed.parse(text), (row, planning.column(day))
                if planning.codes[self.standing[cell]].id == placed.code:
                    self.beneath[cell] = planning.index.get(placed.instead_of, planning.rest)

    def _past(self) -> np.ndarray:
        """The days before today, and today for whoever has begun her shift."""
        planning = self.planning
        begun = np.array(
            [[has_begun(planning.ward, d, c) for c in planning.codes] for d in planning.days]
        )
        return begun[np.arange(len(planning.days)), planning.roster]

    def _within_leave(self) -> np.ndarray:
        """Rest days inside a leave: painted or imported leave, unlike granted leave, pins none."""
        planning, found = self.planning, np.zeros(self.planning.wide.shape, bool)
        for row, codes in enumerate(planning.wide.tolist()):
            days = rest_within_leave(
                planning.day(-planning.margin), [planning.codes[c].kind for c in codes]
            )
            found[row, [planning.column(day) + planning.margin for day in days]] = True
        return planning.inside(found)

    def _requested(self) -> np.ndarray:
        planning, request = self.planning, self.request
        inside = np.outer(
            [request.nurses is None or nurse.id in request.nurses for nurse in planning.nurses],
            [request.days is None or day in request.days for day in planning.days],
        ).astype(bool)
        for nurse_id, day in request.given:
            if nurse_id in planning.row_of and day in planning.period:
                inside[planning.row_of[nurse_id], planning.column(day)] = False
        return inside

    def _open_shifts(self) -> None:
        """A shift that has no place for her that day is given only where her line has it."""
        planning = self.planning
        on_line = planning.lines[:, :, None] == np.arange(len(planning.codes))
        choices = (cover_places(planning, planning.cover) | on_line) & planning.is_shift
        if planning.planned:
            choices &= ~np.array(
                [[is_over(planning.ward, d, c) for c in planning.codes] for d in planning.days]
            )
        self.mask |= choices & self.free[:, :, None]
        self.mask[self.free, planning.rest] = True
        if can_work.applied(planning.settings).level is Level.HARD:
            self.mask &= ticked(planning) | ~self.free[:, :, None]

    def _open_credits(self, row: int) -> Iterator[RowConstraint]:
        """Allow the days off that she has earned, and give the rules that bound them."""
        planning, request = self.planning, self.request
        days_off = request.scope is Scope.DAYS_OFF
        # A credit takes the place of a shift. Filling the whole, only a line says where one is.
        beneath = self.plain[row] if days_off else planning.lines[row]
        places = self.free[row] & planning.is_shift[beneath] & (beneath != NO_LINE)
        asked = places & self.wished[row]
        unasked = days_off and RECOVERIES.applied(planning.settings).is_on
        if request.repair or not (places if unasked else asked).any():
            return
        owed = set()
        if not stored_preferences(planning.ward, planning.nurses[row].id).spend_on_wishes:
            places, asked = places & ~asked, np.zeros_like(asked)
        for kind, since in self._spare(row, leave=days_off and bool(asked.any())).items():
            if not since or not (found := planning.settings.code_of(kind)):
                continue
            code, column = planning.index[found.id], np.arange(len(planning.days))
            spare = np.searchsorted(since, column, side="right")
            where = (spare > 0) & (asked if kind is Kind.LEAVE else places & (asked | unasked))
            self.mask[row, where, code] = True
            if (np.cumsum(where) > spare).any():
                rights = spare + np.cumsum(self.plain[row] == code)
                yield earned(planning, code, rights.tolist())
            owed |= {code} if (where & ~asked).any() else set()
        if owed:
            yield self._at_most_unasked(row, frozenset(owed))

    def _at_most_unasked(self, row: int, codes: frozenset[int]) -> RowConstraint:
        days = frozenset(np.flatnonzero(~self.wished[row]).tolist())
        kept = sum(self.plain[row, day] in codes for day in days)
        rule = RECOVERIES.applied(self.planning.settings)
        most = max(kept, rule.whole("days"))
        return Constraint(rule, Count(rule.id, HARD, codes, days, maximum=most))

    def _spare(self, row: int, leave: bool) -> dict[Kind, list[int]]:
        """By kind, the first day on which each further credit may be taken."""
        planning, nurse = self.planning, self.planning.nurses[row]
        moved = np.flatnonzero(self.plain[row] != self.standing[row]).tolist()
        freed = [planning.days[day] for day in moved]
        spare = credits(planning.ward, nurse, planning.period, freed, leave)
        # Her record does not know yet of the days off in a proposal that is being refilled.
        unsaved = [planning.codes[self.plain[row, day]].kind for day in moved]
        return {
            kind: list(map(planning.column, days[unsaved.count(kind) :]))
            for kind, days in spare.items()
        }
