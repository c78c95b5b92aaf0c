"""Who is next for a turn of nights, and with whom she could permute."""

from dataclasses import dataclass
from datetime import date, timedelta

from data.errors import WardError
from data.i18n import _, format_date
from data.records.nurses import Nurse
from data.records.periods import days_between
from kiosk.permutation.exchange import DAY, Permutation, days_after
from kiosk.planning.lines import follows_cycle
from kiosk.planning.needs import counts_for_cover
from kiosk.planning.unseen import first_unseen_day
from kiosk.rights.counters import year_sheet
from kiosk.rules.builtin.contracts import line_shifts
from kiosk.rules.checks import RuleChecker
from kiosk.session import Session
from kiosk.ward import Ward

_LOOK_BACK = timedelta(365)
_EXTRA_DAYS = 4  # A turn may run on this long, so that it ends on a lawful day.


@dataclass(frozen=True)
class Candidate:
    nurse: Nurse
    nights: int  # In the year, done or planned.
    quota: int  # 0: none.
    left: int | None  # None without a quota.
    last_night: date | None


def suggested_day(ward: Ward) -> date:
    return min(first_unseen_day(ward), ward.plannings[-1].start)


def next_for_nights(session: Session, since: date) -> list[Candidate]:
    """Day nurses with nights left: the least advanced in her quota first, then the longest off."""
    ward = session.ward
    session.require_supervisor()
    nights = _night_shifts(ward)
    found = []
    for nurse in _present(ward, since):
        ahead = [nurse.line_on(since), *(line for line in nurse.lines if line.since > since)]
        if any(line.shift in nights for line in ahead) or not any(map(nurse.may_work, nights)):
            continue
        if (candidate := _candidate(session, nurse, since)).left != 0:
            found.append(candidate)
    usual = max((candidate.quota for candidate in found), default=0) or 1
    return sorted(found, key=lambda c: (c.nights / (c.quota or usual), c.last_night or date.min))


def propose_turn(session: Session, nurse_id: str, since: date) -> Permutation:
    """With the night nurse most in need of relief among those who break the fewest hard rules."""
    ward = session.ward
    session.require_supervisor()
    nurse = ward.nurse(nurse_id)
    checkers = [RuleChecker(ward, period) for period in ward.plannings]
    left, length = _candidate(session, nurse, since).left, ward.settings.rights.night_turn
    tried = []
    for partner in _partners(ward, nurse, since):
        for until in _ends(ward, nurse, partner, since, min(length, left or length)):
            turn = Permutation(nurse.id, partner.id, since, until)
            if not (broken := _hard_breaches(ward, checkers, turn)):
                return turn
            tried.append((broken, turn))
    if not tried:
        text = _("Nobody on nights can take the line of {name} on {day}.")
        raise WardError(text.format(name=nurse.name, day=format_date(since)))
    return min(tried, key=lambda each: each[0])[1]


def _candidate(session: Session, nurse: Nurse, since: date) -> Candidate:
    year, nights = year_sheet(session, nurse.id, since.year), _night_shifts(session.ward)
    has_quota = year.night_quota or nurse.night_quota is not None
    past = session.ward.days(nurse, since - _LOOK_BACK, since)
    return Candidate(
        nurse,
        nights=year.counters.nights_done + year.ahead.nights_done,
        quota=year.night_quota,
        left=year.counters.nights_left + year.ahead.nights_left if has_quota else None,
        last_night=max((day for day, code in past.items() if code in nights), default=None),
    )


def _night_shifts(ward: Ward) -> set[str]:
    return {shift.id for shift in ward.settings.shifts if shift.night}


def _present(ward: Ward, day: date) -> list[Nurse]:
    return [
        n
        for n in ward.nurses()
        if n.serves(day) and not n.agency and counts_for_cover(ward.settings, n)
    ]


def _partners(ward: Ward, nurse: Nurse, since: date) -> list[Nurse]:
    """Day nurses who have done their turn come first, then whoever is longest on nights."""
    nights, shift = _night_shifts(ward), nurse.line_on(since).shift
    found = [
        other
        for other in _present(ward, since)
        if (line := other.line_on(since)).shift in nights
        and nurse.may_work(line.shift)
        and other.may_work(shift)
        and other.profession == nurse.profession
    ]
    return sorted(
        found, key=lambda other: (not _is_due_back(ward, other, since), other.line_on(since).since)
    )


def _is_due_back(ward: Ward, nurse: Nurse, day: date) -> bool:
    """A day nurse who has worked a whole turn, and whose return is not yet planned."""
    nights = _night_shifts(ward)
    if nurse.shift in nights or any(line.since > day for line in nurse.lines):
        return False
    worked = ward.days(nurse, nurse.line_on(day).since, day - DAY).values()
    return sum(code in nights for code in worked) >= ward.settings.rights.night_turn


def _ends(ward: Ward, nurse: Nurse, partner: Nurse, since: date, turn: int) -> list[date | None]:
    """Days on which `turn` nights could end. With None she stays until she is relieved."""
    taken = days_after(ward, Permutation(nurse.id, partner.id, since), draft=True)[nurse.id]
    nights = _night_shifts(ward)
    worked = [day for day, code in taken.items() if code in nights]
    if _is_due_back(ward, partner, since):
        return [None]
    if len(worked) < turn:
        # With no cycle there are no nights to count until the planning is filled.
        has_cycle = follows_cycle(ward.settings, partner, since)
        return [None if has_cycle else next(p.last for p in ward.plannings if since in p)]
    end = worked[turn - 1]
    return list(days_between(end, min(end + timedelta(_EXTRA_DAYS), ward.plannings[-1].last)))


def _hard_breaches(ward: Ward, checkers: list[RuleChecker], turn: Permutation) -> int:
    """Their number of shifts is left out: it follows the lines, which are exchanged too."""
    rows = days_after(ward, turn, draft=True).items()
    cells = {(nurse_id, day): code for nurse_id, days in rows for day, code in days.items()}
    findings = (finding for checker in checkers for finding in checker.would_break(cells))
    return sum(finding.hard and finding.rule != line_shifts.id for finding in findings)
