"""The smallest change to the days ahead that mends an absence."""

from collections.abc import Generator, Set
from dataclasses import dataclass, replace
from datetime import timedelta

from data.records.codes import REST
from data.records.periods import Period
from kiosk.autofill.request import FillRequest
from kiosk.autofill.search import FillSearch, propose
from kiosk.negotiation.absence import Absence
from kiosk.negotiation.changes import Change
from kiosk.negotiation.replacements import replacements
from kiosk.notice import is_late
from kiosk.planning.drafts import Cell
from kiosk.rules.checks import RuleChecker
from kiosk.rules.findings import Finding
from kiosk.session import Session
from kiosk.ward import Ward

# A short search mends nearly every absence. The longer one runs only if it did not.
SECONDS = (0.4, 3.0)

Cells = dict[Cell, str]


@dataclass(frozen=True)
class Repair:
    changes: list[Change]  # By day, without the absence itself.
    unmet: list[str]  # The hard rules that it still leaves broken, in words.

    @property
    def cells(self) -> Cells:
        return {(change.nurse.id, change.day): change.after.id for change in self.changes}


def mend(session: Session, absence: Absence, work: int | None = None) -> Repair:
    """In this process. With `work` in place of a time limit, the result repeats exactly."""
    steps, found = _steps(session, absence), None
    while not isinstance(step := steps.send(found), Repair):
        request, seconds = step
        found = propose(session, request, seconds=None if work else seconds, work=work).changes
    return step


class RepairSearch:
    """The same with the solver in worker processes, for a screen to poll.

    It leaves alone the nurses whose ids are in `without`.
    """

    def __init__(self, session: Session, absence: Absence, without: Set[str] = frozenset()) -> None:
        self._session, self._steps = session, _steps(session, absence, without)
        self._search: FillSearch | None = None

    def poll(self) -> Repair | None:
        """None while it is still at work. Not to be called again after the answer."""
        if self._search and not self._search.poll().done:
            return None
        found = self._search.proposal().changes if self._search else None
        self.close()
        step = self._steps.send(found)
        if isinstance(step, Repair):
            return step
        self._search = FillSearch(self._session, *step)
        return None

    def close(self) -> None:
        if self._search:
            self._search.close()
            self._search = None


def _steps(
    session: Session, absence: Absence, without: Set[str] = frozenset()
) -> Generator[tuple[FillRequest, float] | Repair, Cells | None, None]:
    """Yields each search that it needs and is sent its cells, then yields the repair."""
    session.require_supervisor()
    ward, cells = session.ward, absence.cells
    for period in _periods(ward, absence):
        mended = _with_calls(session, absence, period, cells, without)
        for seconds in SECONDS:
            if _unmet(ward, absence, period, mended):
                found = yield _request(ward, absence, period, cells, without), seconds
                mended = cells | (found or {})
        cells = mended
    yield Repair(_changes(ward, absence, cells), left_unmet(ward, absence, cells))


def left_unmet(ward: Ward, absence: Absence, cells: Cells, by_name: bool = False) -> list[str]:
    """The hard rules that those cells leave broken, in words."""
    found = (f for period in _periods(ward, absence) for f in _unmet(ward, absence, period, cells))
    return list(dict.fromkeys(each.named if by_name else each.text for each in found))


def _periods(ward: Ward, absence: Absence) -> list[Period]:
    return [period for period in ward.plannings if any(day in period for day in absence.missed)]


def _with_calls(
    session: Session, absence: Absence, period: Period, cells: Cells, without: Set[str]
) -> Cells:
    """One changed cell for each short shift. Where that is enough, nothing can be smaller."""
    short = {f.days[0] for f in _unmet(session.ward, absence, period, cells) if f.shift}
    for day in sorted(short.intersection(absence.missed)):
        found = replacements(session, replace(absence, cells=cells), day, give_back=False)
        staff = (each for each in found if not (each.nurse.agency or each.nurse.id in without))
        cells = cells | next((each.cells for each in staff), {})
    return cells


def _unmet(ward: Ward, absence: Absence, period: Period, cells: Cells) -> list[Finding]:
    """What is newly broken, and any shortfall on a shift she misses, however old."""
    checker = RuleChecker(ward, period, draft=False)
    missed = {(day, shift.id) for day, shift in absence.missed.items()}
    short = [
        finding
        for finding in checker.findings(checker.planning.with_cells(cells))
        if any((finding.days[0], shift) in missed for shift in finding.shifts)
    ]
    broken = (finding for finding in (*short, *checker.would_break(cells)) if finding.hard)
    # Nothing can be done for a shift that is over.
    return [f for f in broken if not f.shift or f.days[0] >= min(absence.missed)]


def _request(
    ward: Ward, absence: Absence, period: Period, given: Cells, without: Set[str]
) -> FillRequest:
    today = ward.today
    # If she is away today and misses nothing more of it, it is too late to mend today.
    first = today + timedelta(absence.first <= today and today not in absence.missed)
    return FillRequest(
        period,
        nurses=frozenset(nurse.id for nurse in ward.nurses(period)) - {absence.nurse.id, *without},
        days=frozenset(day for day in period.days if day >= first),
        given=given,
        repair=True,
        draft=False,
    )


def _changes(ward: Ward, absence: Absence, cells: Cells) -> list[Change]:
    codes, changes = ward.settings.codes_by_id, []
    for (nurse_id, day), new in cells.items():
        if nurse_id != absence.nurse.id:
            nurse = ward.nurse(nurse_id)
            old = ward.days(nurse, day, day).get(day, REST)
            late = is_late(ward, nurse_id, day, old, new)
            changes.append(Change(nurse, day, codes[old], codes[new], late))
    return sorted(changes, key=lambda change: (change.day, change.nurse.initials))
