"""Who can take a shift that was left short: only lawful choices, best first, each with why."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from data.i18n import _, format_date, format_number, ngettext
from data.records.codes import REST, Code
from data.records.days import PUBLISHED
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.negotiation.absence import Absence
from kiosk.planning.drafts import Cell
from kiosk.planning.movable import movable_days
from kiosk.planning.needs import Requirement, can_take, counts_for_cover
from kiosk.rules import hours
from kiosk.rules.checks import RuleChecker
from kiosk.session import Session
from kiosk.ward import Ward
from kiosk.wishes.asked import period_wishes


class Rank(NamedTuple):
    """Compared in this order; lower is better."""

    agency: bool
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


def replacements(
    session: Session, absence: Absence, day: date, give_back: bool = True
) -> list[Replacement]:
    """For the shift that she misses on that day, as if the absence were recorded."""
    session.require_supervisor()
    search = StandIns(session.ward, day, absence.missed[day], absence.nurse, given=absence.cells)
    return search.ranked(give_back)


class StandIns:
    """For the shift of an absent nurse, or else for one that is short of that profession.

    Private: the caller checks who is asking.
    """

    def __init__(
        self,
        ward: Ward,
        day: date,
        shift: Code,
        absent: Nurse | None = None,
        profession: str | None = None,
        given: Mapping[Cell, str] | None = None,
    ) -> None:
        period = ward.period_of(day)
        assert period, "a shift to fill lies within the open plannings"
        self.ward, self.period, self.day, self.shift = ward, period, day, shift
        self.codes = ward.settings.codes_by_id
        self.checker = RuleChecker(ward, period, draft=False)
        self.checker.apply(given or {})
        planning = self.planning = self.checker.planning
        self.rows = {n.id: ward.days(n, period.start, period.last) for n in planning.nurses}
        self.counts = {line: line.counts(planning.roster) for line in planning.cover}
        self.others = [n for n in planning.nurses if self._can_stand_in(n, absent, profession)]

    def ranked(self, give_back: bool = True, discreet: bool = False) -> list[Replacement]:
        """`discreet` keeps the order, but tells nothing of wishes, hours or personal rules."""
        found = [
            self._explain(nurse, cells, discreet)
            for nurse in self.others
            if (cells := next(filter(self.checker.allows, self._ways(nurse, give_back)), None))
        ]
        return [replacement for _rank, replacement in sorted(found, key=lambda each: each[0])]

    def allows(self, nurse_id: str, cells: Mapping[Cell, str]) -> bool:
        """Whether those cells are a lawful way for her to take the shift."""
        ways = (way for n in self.others if n.id == nurse_id for way in self._ways(n, True))
        return dict(cells) in ways and self.checker.allows(cells)

    def way_for(self, nurse_id: str) -> dict[Cell, str]:
        """How she would take it if she is at rest that day. Empty if she cannot."""
        at_rest = (
            n for n in self.others if n.id == nurse_id and self.rows[n.id].get(self.day) == REST
        )
        ways = (way for nurse in at_rest for way in self._ways(nurse, True))
        return next(filter(self.checker.allows, ways), {})

    def _can_stand_in(self, nurse: Nurse, absent: Nurse | None, profession: str | None) -> bool:
        """She is of the absent nurse's profession, or makes up a head count that is short."""
        settings = self.ward.settings
        if (absent and nurse.id == absent.id) or profession not in (None, nurse.profession):
            return False
        helps = (absent and nurse.profession == absent.profession) or bool(self._lacking(nurse))
        counts = counts_for_cover(settings, nurse)
        return helps and counts and can_take(settings, nurse, self.shift.id)

    def _lacking(self, nurse: Nurse) -> list[Requirement]:
        """What the shift is short of, and she would count towards."""
        found = self.checker.shortfalls(
            self.planning.column(self.day), self.planning.row_of[nurse.id]
        )
        lines = (each.constraint.needs for each in found if self.shift.id in each.shifts)
        return [line.requirement for line in lines if line]

    def _head_counts(self, nurse: Nurse, day: date, shift: str) -> list[tuple[int, int]]:
        """The count and the minimum of each head count that she is part of on that shift."""
        column, row = self.planning.column(day), self.planning.row_of[nurse.id]
        return [
            (counts[column], line.needs[column].minimum)
            for line, counts in self.counts.items()
            if row in line.rows
            and shift in line.requirement.shifts
            and line.requirement.is_by_profession
        ]

    def _ways(self, nurse: Nurse, give_back: bool) -> Iterator[dict[Cell, str]]:
        free = movable_days(self.ward, nurse, self.period.start, self.period.last)
        spare = {day: self._spare(nurse, day, code) for day, code in free.items() if code != REST}
        available = free.get(self.day) not in (None, self.shift.id) and spare.pop(self.day, 1) > 0
        if not available:
            return
        call = {(nurse.id, self.day): self.shift.id}
        yield call
        # If one more shift is too many for her, she gets back the one best spared.
        for day in sorted(spare, key=lambda day: -spare[day]):
            if give_back and spare[day] > 0:
                yield call | {(nurse.id, day): REST}

    def _spare(self, nurse: Nurse, day: date, shift: str) -> int:
        spare = (count - minimum for count, minimum in self._head_counts(nurse, day, shift))
        return min(spare, default=1)

    def _colleagues(self, nurse: Nurse, day: date, shift: str) -> int:
        """Of her profession, on that shift."""
        planning = self.planning
        on_it = planning.roster[:, planning.column(day)] == planning.index[shift]
        rows = (
            row for row in planning.counted if planning.nurses[row].profession == nurse.profession
        )
        return sum(bool(on_it[row]) for row in rows) - 1

    def _explain(
        self, nurse: Nurse, cells: dict[Cell, str], discreet: bool
    ) -> tuple[Rank, Replacement]:
        saved = self.rows[nurse.id]
        wishes = period_wishes(self.ward, self.period)[nurse.id]
        refused = sum(
            wishes[day].granted_by(self.codes[saved[day]])
            and not wishes[day].granted_by(self.codes[code])
            for (_id, day), code in cells.items()
            if day in wishes
        )
        bent = self.checker.would_break(cells)
        brings_skill = any(not each.is_by_profession for each in self._lacking(nurse))
        called, ahead = self._times_called(nurse), self._minutes_ahead(nurse)
        titles = ", ".join(dict.fromkeys(finding.title for finding in bent))
        reasons = [
            _("Agency staff") if nurse.agency else "",
            *self._moves(nurse, cells),
            _("Brings the missing skill") if brings_skill else "",
        ]
        private = [
            _("Goes against a wish") if refused else "",
            _("Bends: {rules}", rules=titles) if bent else _("Breaks no rule"),
            _hours_words(ahead),
            ngettext("Called in {count} time already", "Called in {count} times already", called)
            if called
            else "",
        ]
        harm = sum(finding.cost for finding in bent)
        rank = Rank(nurse.agency, not brings_skill, refused, len(cells), harm, called, ahead)
        told = reasons if discreet else reasons + private
        return rank, Replacement(nurse, cells, list(filter(None, told)))

    def _moves(self, nurse: Nurse, cells: dict[Cell, str]) -> list[str]:
        moves = []
        for _id, day in cells:
            was = self.codes[self.rows[nurse.id][day]]
            left = {"shift": was.label, "count": self._colleagues(nurse, day, was.id)}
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
        following = Period(self.period.last + timedelta(1), self.period.length)
        return hours.balance(self.ward, nurse, following) or 0


def _hours_words(minutes: int) -> str:
    count = format_number(round(abs(minutes) / 60))
    if abs(minutes) < 60:
        return ""
    return _("Owes {hours} h", hours=count) if minutes < 0 else _("{hours} h ahead", hours=count)
