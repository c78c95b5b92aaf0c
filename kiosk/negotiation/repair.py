"""The smallest change to the days ahead that mends an absence."""

from dataclasses import dataclass
from datetime import timedelta

from data.records.codes import REST
from data.records.periods import Period
from kiosk.autofill.brief import Brief
from kiosk.autofill.filling import Filling, propose
from kiosk.negotiation.absence import Absence
from kiosk.negotiation.changes import Change
from kiosk.negotiation.notice import is_late
from kiosk.planning.drafts import Cell
from kiosk.rules.checks import Trial
from kiosk.session import Session
from kiosk.ward import Ward

SECONDS = 1.0


@dataclass(frozen=True)
class Repair:
    changes: list[Change]  # By day, without the absence itself.
    unmet: list[str]  # The hard rules that it still leaves broken, in words.

    @property
    def cells(self) -> dict[Cell, str]:
        return {(change.nurse.id, change.day): change.after.id for change in self.changes}


def mend(session: Session, absence: Absence, work: int | None = None) -> Repair:
    """In this process. With `work` in place of a time limit, the result repeats exactly."""
    session.require_supervisor()
    cells: dict[Cell, str] = {}
    for period in _harmed(session.ward, absence):
        brief = _brief(session.ward, absence, period, cells)
        cells |= propose(session, brief, seconds=None if work else SECONDS, work=work).changes
    return _repair(session.ward, absence, cells)


class Mending:
    """The same in worker processes, one planning after the other, for a screen to poll."""

    def __init__(self, session: Session, absence: Absence) -> None:
        session.require_supervisor()
        self._session, self._absence = session, absence
        self._periods = _harmed(session.ward, absence)
        self._cells: dict[Cell, str] = {}
        self._filling: Filling | None = None

    def poll(self) -> Repair | None:
        """None while it is still at work."""
        ward = self._session.ward
        if self._filling:
            if not self._filling.poll().done:
                return None
            self._cells |= self._filling.proposal().changes
            self.close()
        if not self._periods:
            return _repair(ward, self._absence, self._cells)
        brief = _brief(ward, self._absence, self._periods.pop(0), self._cells)
        self._filling = Filling(self._session, brief, seconds=SECONDS)
        return None

    def close(self) -> None:
        if self._filling:
            self._filling.close()
            self._filling = None


def _harmed(ward: Ward, absence: Absence) -> list[Period]:
    """The plannings in which her absence breaks a hard rule. The others need no repair."""
    return [
        period
        for period in ward.plannings
        if any(day in period for day in absence.missed) and _unmet(ward, absence, period, {})
    ]


def _unmet(ward: Ward, absence: Absence, period: Period, cells: dict[Cell, str]) -> list[str]:
    """What it newly breaks, and any shortfall on a shift she misses, however old."""
    trial, laid = Trial(ward, period, draft=False), absence.cells | cells
    missed = {(day, shift.id) for day, shift in absence.missed.items()}
    short = [
        finding
        for finding in trial.findings(trial.board.laid(laid))
        if finding.shift and (finding.days[0], finding.shift) in missed
    ]
    broken = (finding for finding in (*short, *trial.would_break(laid)) if finding.hard)
    # Nothing can be done for a shift that is over.
    ahead = (f for f in broken if not f.shift or f.days[0] >= min(absence.missed))
    return list(dict.fromkeys(finding.text for finding in ahead))


def _brief(ward: Ward, absence: Absence, period: Period, earlier: dict[Cell, str]) -> Brief:
    today = ward.today
    # If she is away today and misses nothing more of it, it is too late to mend today.
    first = today + timedelta(absence.first <= today and today not in absence.missed)
    return Brief(
        period,
        nurses=frozenset(nurse.id for nurse in ward.nurses(period)) - {absence.nurse.id},
        days=frozenset(day for day in period.days if day >= first),
        given=earlier | absence.cells,
        repair=True,
        draft=False,
    )


def _repair(ward: Ward, absence: Absence, cells: dict[Cell, str]) -> Repair:
    codes, changes = ward.settings.codes_by_id, []
    for (nurse_id, day), new in cells.items():
        if nurse_id != absence.nurse.id:
            nurse = ward.nurse(nurse_id)
            old = ward.days(nurse, day, day).get(day, REST)
            late = is_late(ward, nurse_id, day, old, new)
            changes.append(Change(nurse, day, codes[old], codes[new], late))
    changes.sort(key=lambda change: (change.day, change.nurse.initials))
    periods = [p for p in ward.plannings if any(day in p for day in absence.missed)]
    return Repair(changes, [text for p in periods for text in _unmet(ward, absence, p, cells)])
