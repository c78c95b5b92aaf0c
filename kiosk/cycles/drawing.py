"""Cycles that are drawn or found but not saved yet, and saving them."""

from collections.abc import Mapping
from datetime import date

from msgspec import Struct
from msgspec.structs import replace

from data.i18n import N_
from data.records.codes import REST
from data.records.cycles import Cycle
from data.records.days import PINNED
from data.records.groups import Group
from data.store.tables import new_id
from kiosk.cycles.mending import Mending, mend
from kiosk.planning.lines import cycle_for, line_code
from kiosk.session import Session
from kiosk.settings.checks import LONGEST_NAME
from kiosk.settings.cycles import check_since, checked_cycle, new_lines, put_cycles, suggested_start
from kiosk.ward import Ward

USUAL_WEEKS = 4


class Drawing(Struct, frozen=True):
    cycles: tuple[Cycle, ...]
    since: date
    lines: Mapping[str, Mapping[str, int]] = {}  # Those already chosen: offsets by cycle and nurse.
    is_found: bool = False  # Its people leave their other cycles, and one left with nobody ends.

    @property
    def offsets(self) -> dict[str, int]:
        return {nurse: offset for each in self.lines.values() for nurse, offset in each.items()}

    def with_cycle(self, cycle: Cycle) -> "Drawing":
        return replace(self, cycles=tuple(cycle if c.id == cycle.id else c for c in self.cycles))

    def with_lines(self, cycle_id: str, offsets: Mapping[str, int]) -> "Drawing":
        return replace(self, lines={**self.lines, cycle_id: offsets})

    def without_lines(self, cycle_id: str) -> "Drawing":
        return replace(self, lines={k: each for k, each in self.lines.items() if k != cycle_id})

    def without_names(self) -> "Drawing":
        return replace(self, cycles=tuple(replace(cycle, name="") for cycle in self.cycles))


def opening_drawing(ward: Ward, cycle_id: str = "", nurse_id: str = "") -> Drawing:
    """That cycle, or the one that she is to follow, or else a blank one."""
    since, blank = suggested_start(ward), Cycle(new_id(), "", (REST,) * 7 * USUAL_WEEKS)
    if nurse_id:
        nurse = ward.nurse(nurse_id)
        cycle_id = nurse.line_on(max(since, nurse.start)).cycle
        blank = replace(blank, name=nurse.name[:LONGEST_NAME], who=Group(nurses=(nurse_id,)))
    cycle = ward.settings.cycle(cycle_id)
    if not (cycle and cycle.days):
        return Drawing((blank,), since)
    return Drawing((cycle,), max([since, *(former.before for former in cycle.former)]))


def cycles_with(ward: Ward, drawing: Drawing) -> list[Cycle]:
    """The ward's cycles once it is saved. One that is given anew goes last, and so prevails."""
    drawn, settings = {cycle.id: cycle for cycle in drawing.cycles}, ward.settings
    serving = [nurse for nurse in ward.nurses() if nurse.serves(drawing.since)]
    taken = [n for n in ward.nurses() if any(cycle.who.names(n) for cycle in drawing.cycles)]
    placed = drawing.offsets if drawing.is_found else {}
    taken += [nurse for nurse in serving if nurse.id in placed]
    ids, initials = {n.id for n in taken}, {n.initials for n in taken}
    cycles = []
    for old in settings.cycles:
        if new := drawn.get(old.id):
            if (new.who, new.shift) == (old.who, old.shift) and not drawing.is_found:
                cycles.append(drawn.pop(old.id))
            continue
        who = replace(
            old.who,
            nurses=tuple(each for each in old.who.nurses if each not in ids),
            initials=tuple(each for each in old.who.initials if each not in initials),
        )
        followers = {n.id for n in serving if cycle_for(settings, n, drawing.since) is old}
        deserted = drawing.is_found and bool(followers) and followers <= ids
        ends = deserted or (bool(old.who) and who == Group())
        cycles.append(replace(old, days=()) if ends else replace(old, who=who))
    return [*cycles, *drawn.values()]


def save_drawing(session: Session, drawing: Drawing, mending: bool = False) -> Mending | None:
    """One undoable step. With `mending`, days are changed where the calendar breaks a rule."""
    ward, since = session.ward, drawing.since
    names = ", ".join(" ".join(cycle.name.split()) for cycle in drawing.cycles)
    text = (
        N_("Set the cycle “{name}” from {since}")
        if len(drawing.cycles) == 1
        else N_("Set the cycles {name} from {since}")
    )
    with session.change(text, name=names, since=since) as edit:
        check_since(ward, since)
        after = replace(ward.settings, cycles=tuple(cycles_with(ward, drawing)))
        checked = {cycle.id: checked_cycle(after, cycle) for cycle in drawing.cycles}
        cycles = (checked.get(cycle.id, cycle) for cycle in after.cycles)
        put_cycles(ward, edit, cycles, since, drawing.offsets, drawn=checked)
        return mend(ward, edit, drawing.offsets.keys(), since) if mending else None


def entries_replaced(ward: Ward, drawing: Drawing) -> int:
    """How many days that differ from the present lines it would overwrite."""
    settings, first, end = ward.settings, ward.plannings[0].start, ward.plannings[-1].last
    cycles, drawn = cycles_with(ward, drawing), [cycle.id for cycle in drawing.cycles]
    lines = new_lines(settings, ward.nurses(), first, cycles, drawing.since, drawing.offsets, drawn)
    fixed, count = settings.fixed_ids, 0
    for nurse_id, spells in lines.spells.items():
        nurse, placed = ward.nurse(nurse_id), lines.placed[nurse_id]
        pinned = ward.store.row(PINNED, nurse_id, first, end)
        for start, last in spells:
            for day, code in ward.days(nurse, start, min(last, end), draft=True).items():
                old = line_code(settings, nurse.line_on(day), day)
                new = line_code(lines.after, placed.line_on(day), day)
                count += code not in fixed and code not in (old, new) and day not in pinned
    return count
