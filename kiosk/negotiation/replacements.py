"""Who can take a shift that was left short: only lawful choices, best first, each with why."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from data.i18n import _, format_date, format_number, ngettext
from data.records.codes import REST, Code
from data.records.days import PUBLISHED
from data.records.nurses import Nurse
from kiosk.negotiation.absence import Absence
from kiosk.negotiation.notice import movable_days
from kiosk.planning.cover import counts_for_cover, need_on
from kiosk.planning.drafts import Cell
from kiosk.rules import hours
from kiosk.rules.checks import Trial
from kiosk.session import Session
from kiosk.wishes.asked import period_wishes


class Rank(NamedTuple):
    """Compared in this order; lower is better."""

    lacks_skill: bool
    wishes_refused: int
    days_changed: int
    harm: int  # To the ward's soft rules.
    times_called: int
    minutes_ahead: int


@dataclass(frozen=True)
class Replacement:
    nurse: Nurse
    cells: dict[Cell, str]
    reasons: list[str]
    rank: Rank


def replacements(session: Session, absence: Absence, day: date, shift: Code) -> list[Replacement]:
    session.require_supervisor()
    search = _Search(session, absence, day, shift)
    others = (n for n in session.ward.nurses(search.period) if n.id != absence.nurse.id)
    found = filter(None, map(search.consider, others))
    return sorted(found, key=lambda replacement: replacement.rank)


class _Search:
    def __init__(self, session: Session, absence: Absence, day: date, shift: Code) -> None:
        ward = self.ward = session.ward
        period = ward.period_of(day)
        assert period, "an absence lies within the open plannings"
        self.period, self.day, self.shift = period, day, shift
        self.codes = ward.settings.codes_by_id
        self.trial = Trial(ward, period, draft=False)
        self.trial.stand_on(absence.cells)
        self.rows = {n.id: ward.days(n, period.start, period.last) for n in ward.nurses(period)}
        self.rows[absence.nurse.id] |= {day: code for (_id, day), code in absence.cells.items()}
        counted = (n for n in ward.nurses(period) if counts_for_cover(ward.settings, n))
        self.heads = Counter(cell for nurse in counted for cell in self.rows[nurse.id].items())
        self.skills_short = self._skills_short({})

    def consider(self, nurse: Nurse) -> Replacement | None:
        free = movable_days(self.ward, nurse, self.period.start, self.period.last)
        fit = nurse.may_work(self.shift.id) and counts_for_cover(self.ward.settings, nurse)
        if not fit or free.get(self.day, self.shift.id) == self.shift.id:
            return None
        if free[self.day] != REST and self._spare(self.day, free[self.day]) <= 0:
            return None
        # If one more shift is too many for her, she gets back the one best spared.
        spare = {d: self._spare(d, code) for d, code in free.items() if code != REST}
        back = sorted((d for d in spare if spare[d] > 0 and d != self.day), key=lambda d: -spare[d])
        call = {(nurse.id, self.day): self.shift.id}
        tries = (call, *(call | {(nurse.id, day): REST} for day in back))
        cells = next(filter(self.trial.allows, tries), None)
        return self._explain(nurse, cells) if cells else None

    def _spare(self, day: date, shift: str) -> int:
        return self.heads[day, shift] - need_on(self.ward.settings, shift, day).minimum

    def _skills_short(self, cells: dict[Cell, str]) -> int:
        board = self.trial.board
        roster = board.inside(board.laid(cells))
        prefix = f"skill:{board.index[self.shift.id]}:"
        return sum(
            breach.cost
            for rule in self.trial.staffing
            if rule.name.startswith(prefix)
            for breach in rule.breaches(roster, len(board.codes))
            if board.day(breach.days[0]) == self.day
        )

    def _explain(self, nurse: Nurse, cells: dict[Cell, str]) -> Replacement:
        saved = self.rows[nurse.id]
        wishes = period_wishes(self.ward, self.period)[nurse.id]
        refused = sum(
            wishes[day].granted_by(self.codes[saved[day]])
            and not wishes[day].granted_by(self.codes[code])
            for (_id, day), code in cells.items()
            if day in wishes
        )
        bent = self.trial.would_break(cells)
        brings_skill = bool(self.skills_short) and self._skills_short(cells) < self.skills_short
        called, ahead = self._times_called(nurse), self._minutes_ahead(nurse)
        titles = ", ".join(dict.fromkeys(finding.title for finding in bent))
        reasons = [
            *self._moves(nurse, cells),
            _("Brings the missing skill") if brings_skill else "",
            _("Goes against a wish of hers") if refused else "",
            _("Bends: {rules}", rules=titles) if bent else _("Breaks no rule"),
            _hours_words(ahead),
            ngettext("Called in {count} time already", "Called in {count} times already", called)
            if called
            else "",
        ]
        harm = sum(finding.cost for finding in bent)
        rank = Rank(not brings_skill, refused, len(cells), harm, called, ahead)
        return Replacement(nurse, cells, list(filter(None, reasons)), rank)

    def _moves(self, nurse: Nurse, cells: dict[Cell, str]) -> list[str]:
        moves = []
        for _id, day in cells:
            was = self.codes[self.rows[nurse.id][day]]
            left = {"shift": was.label, "count": self.heads[day, was.id] - 1}
            if day != self.day:
                back = format_date(day, "EEE d")
                moves.append(_("Rests on {day} instead ({shift} keeps {count})", day=back, **left))
            elif was.is_work:
                moves.append(_("Moves from {shift}, which keeps {count}", **left))
            else:
                moves.append(_("At rest that day"))
        return moves

    def _times_called(self, nurse: Nurse) -> int:
        """Published rest days that she works, in this period and the one before."""
        span = self.period.start - (self.period.last - self.period.start), self.period.last
        published = self.ward.store.row(PUBLISHED, nurse.id, *span)
        shifts = {shift.id for shift in self.ward.settings.shifts}
        days = self.ward.days(nurse, *span).items()
        return sum(code in shifts and published.get(day) == REST for day, code in days)

    def _minutes_ahead(self, nurse: Nurse) -> int:
        """Her balance at the end of the period, before this call."""
        opening, board = hours.balance(self.ward, nurse, self.period), self.trial.board
        row = board.row_of[nurse.id]
        return 0 if opening is None else opening + hours.difference(board, row, board.roster[row])


def _hours_words(minutes: int) -> str:
    count = format_number(round(abs(minutes) / 60))
    if abs(minutes) < 60:
        return ""
    return _("Owes {hours} h", hours=count) if minutes < 0 else _("{hours} h ahead", hours=count)
