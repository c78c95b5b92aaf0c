"""A shift's base cycle: staggering its lines, the cover they give, and laying them out."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby

from msgspec.structs import replace

from data.i18n import N_, _
from data.records.codes import REST
from data.records.days import PINNED
from data.records.nurses import NURSES, Line, Nurse
from data.records.periods import days_between
from data.records.settings import FormerCycle, Settings
from data.store.edit import Edit
from kiosk.calendar import monday_of
from kiosk.planning.cover import Total, total
from kiosk.planning.lines import best_line, lay_out, line_code, staggered_lines
from kiosk.planning.needs import counts_for_cover
from kiosk.planning.unseen import first_unseen_day
from kiosk.session import Session
from kiosk.settings.checks import Checks
from kiosk.settings.saving import put_settings
from kiosk.ward import Ward

DAY = timedelta(1)


@dataclass(frozen=True)
class CyclePreview:
    lines: int
    totals: list[Total]  # One turn of the cycle, from a Monday.


def suggested_start(ward: Ward) -> date:
    """The first planning that nurses have not seen; in a ward's first week, the first of all."""
    first = ward.periods[0].start
    in_use = any(period.closed or period.published_on for period in ward.periods)
    return first_unseen_day(ward) if in_use or ward.today >= first + 7 * DAY else first


def preview_cycle(ward: Ward, shift: str, cycle: str, since: date) -> CyclePreview:
    """The cover that the shift's nurses would give, against the needs of ordinary weekdays."""
    usual = replace(ward.settings.cover[shift], holiday=None, dates={})
    settings = replace(ward.settings, cycles={shift: cycle}, former_cycles=(), cover={shift: usual})
    counted = [n for n in _holders(ward.nurses(), shift, since) if counts_for_cover(settings, n)]
    lines = staggered_lines(settings, shift, since, len(counted))
    days = (monday_of(since) + timedelta(offset) for offset in range(len(cycle)))
    counts = {day: sum(line_code(settings, line, day) != REST for line in lines) for day in days}
    return CyclePreview(len(lines), [total(settings, shift, d, n) for d, n in counts.items()])


def entries_replaced(ward: Ward, shift: str, since: date) -> int:
    """How many days that differ from the present lines a new cycle would overwrite."""
    settings, last = ward.settings, ward.plannings[-1].last
    away = settings.away_ids
    count = 0
    for nurse in ward.nurses():
        pinned = ward.store.row(PINNED, nurse.id, since, last)
        for day, code in ward.days(nurse, since, last, draft=True).items():
            line = nurse.line_on(day)
            if line.shift == shift and code not in away and day not in pinned:
                count += code != line_code(settings, line, day)
    return count


def set_cycle(session: Session, shift: str, cycle: str | None, since: date) -> None:
    """From `since`, the shift's nurses are staggered and laid out again; see `lay_out`.

    With no `cycle`, the days already planned stay as they are.
    """
    ward = session.ward
    text = (
        N_("Changed the base cycle of “{name}” from {since}")
        if cycle
        else N_("Removed the base cycle of “{name}” from {since}")
    )
    with session.change(text, name=ward.settings.codes_by_id[shift].label, since=since) as edit:
        _check(ward, cycle, since)
        cycles = {
            key: each for key, each in (ward.settings.cycles | {shift: cycle}).items() if each
        }
        put_settings(ward, edit, cycles=cycles, former_cycles=_former_cycles(ward, shift, since))
        if cycle:
            for nurse in _restaggered(ward.settings, ward.nurses(), shift, since):
                edit.put(NURSES, nurse)
                _lay_out_shift(ward, edit, nurse, shift, since)


def _check(ward: Ward, cycle: str | None, since: date) -> None:
    with Checks() as check:
        within = ward.plannings[0].start <= since <= ward.plannings[-1].last + DAY
        check.require("since", within, _("Choose a day of the open plannings, or the day after."))
        if cycle is not None:
            check.require("cycle", re.fullmatch("([01]{7})+", cycle), _("Draw whole weeks."))
            check.counts(cycle_weeks=len(cycle) // 7)
            check.require("cycle", "1" in cycle, _("Mark at least one day of work."))
            check.require("cycle", "0" in cycle, _("Leave at least one day of rest."))


def _former_cycles(ward: Ward, shift: str, since: date) -> tuple[FormerCycle, ...]:
    """Open days before `since` keep the cycle they were laid out from."""
    settings, first = ward.settings, ward.plannings[0].start
    kept = [f for f in settings.former_cycles if f.shift != shift or f.before < since]
    kept.append(FormerCycle(shift, since, settings.cycle_on(shift, since - DAY)))
    return tuple(former for former in kept if former.before > first)


def _holders(nurses: list[Nurse], shift: str, day: date) -> list[Nurse]:
    return [n for n in nurses if n.serves(day) and n.line_on(day).shift == shift]


def _restaggered(settings: Settings, nurses: list[Nurse], shift: str, since: date) -> list[Nurse]:
    """Whoever joins the shift later, on arrival or by permutation, takes the best line then."""
    holders = _holders(nurses, shift, since)
    counted = [nurse for nurse in holders if counts_for_cover(settings, nurse)]
    lines = staggered_lines(settings, shift, since, len(counted))
    placed = {nurse.id: _on_line(nurse, line) for nurse, line in _shared_out(lines, counted)}
    changes = {day for n in nurses for day in (n.start, *(line.since for line in n.lines))}
    for day in sorted({since} | {day for day in changes if day > since}):
        joining = [
            nurse
            for nurse in _holders(nurses, shift, day)
            if nurse.id not in placed or (day > since and nurse.line_on(day).since == day)
        ]
        for nurse in joining:
            waiting = {each.id for each in joining[joining.index(nurse) :]}
            others = [each for each in placed.values() if each.id not in waiting]
            line = best_line(settings, shift, day, others)
            placed[nurse.id] = _on_line(placed.get(nurse.id, nurse), line)
    return list(placed.values())


def _shared_out(lines: list[Line], nurses: list[Nurse]) -> list[tuple[Nurse, Line]]:
    """Whoever can keep her place in the cycle does, so that a small change moves few weekends."""
    free, kept, moved = list(lines), [], []
    for nurse in nurses:
        if line := next((f for f in free if f.offset == nurse.line_on(f.since).offset), None):
            free.remove(line)
            kept.append((nurse, line))
        else:
            moved.append(nurse)
    return [*kept, *zip(moved, free, strict=True)]


def _on_line(nurse: Nurse, line: Line) -> Nurse:
    own = nurse.lines or (nurse.line_on(line.since),)
    lines = [each for each in own if each.since != line.since] + [line]
    return replace(nurse, lines=tuple(sorted(lines, key=lambda each: each.since)))


def _lay_out_shift(ward: Ward, edit: Edit, nurse: Nurse, shift: str, since: date) -> None:
    days = days_between(since, ward.plannings[-1].last)
    for held, run in groupby(days, key=lambda day: nurse.line_on(day).shift):
        spell = list(run)
        if held == shift:
            lay_out(ward, edit, nurse, spell[0], spell[-1])
