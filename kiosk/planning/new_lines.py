"""Who takes which line when cycles change."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date, timedelta

from msgspec.structs import replace

from data.records.cycles import Cycle
from data.records.nurses import Line, Nurse
from data.records.settings import Settings
from kiosk.planning.lines import best_line, cycle_for, staggered_offsets
from kiosk.planning.needs import counts_for_cover

DAY = timedelta(1)
Spell = tuple[date, date]  # Its first and last days.


class NewLines:
    """`placed` is everybody once the `changed` cycles hold; `spells`, when each has a new line.

    Whoever comes to such a cycle later, on arrival or by permutation, takes the best line then.
    """

    def __init__(
        self,
        before: Settings,
        after: Settings,
        nurses: Sequence[Nurse],
        changed: Collection[str],
        since: date,
        offsets: Mapping[str, int],
    ) -> None:
        self.before, self.after, self.changed, self.since = before, after, changed, since
        self.offsets = offsets
        self.placed = {nurse.id: nurse for nurse in nurses}
        self.spells: dict[str, list[Spell]] = {}
        turns = {day for n in nurses for day in (n.start, *(line.since for line in n.lines))}
        turns |= {former.before for cycle in after.cycles for former in cycle.former}
        for day in sorted({since} | {day for day in turns if day > since}):
            serving = (replace(n, shift=n.line_on(day).shift) for n in nurses if n.serves(day))
            self._move([nurse for nurse in serving if self._is_touched(nurse, day)], day)

    def _is_touched(self, nurse: Nurse, day: date) -> bool:
        if day == self.since and nurse.id in self.offsets:
            return True
        if nurse.id in self.spells and self._is_redrawn(self.after, self.placed[nurse.id], day):
            return True
        line = nurse.line_on(day)
        if day not in (self.since, nurse.start, line.since):
            return False
        cycles = (cycle_for(settings, nurse, day) for settings in (self.before, self.after))
        was, now = (cycle.id if cycle else "" for cycle in cycles)
        unplaced = now in self.changed and not self.after.cycle_on(line.cycle, day)
        return line.cycle in self.changed or was != now or unplaced

    @staticmethod
    def _is_redrawn(settings: Settings, nurse: Nurse, day: date) -> bool:
        """Whether a cycle that is meant for her begins, ends or changes on that day."""
        hers = (cycle for cycle in settings.cycles if cycle.is_for(nurse))
        return any(former.before == day for cycle in hers for former in cycle.former)

    def _move(self, moving: list[Nurse], day: date) -> None:
        waiting = {nurse.id for nurse in moving}
        lines = self._team_lines(moving) if day == self.since else self._running_on(moving, day)
        for nurse in sorted(moving, key=lambda nurse: nurse.id not in lines):
            others = [each for each in self.placed.values() if each.id not in waiting]
            line = lines.get(nurse.id) or best_line(self.after, nurse, day, others)
            self.placed[nurse.id] = on_line(self.placed[nurse.id], line)
            waiting.remove(nurse.id)
            spells = self.spells.setdefault(nurse.id, [])
            if line.cycle:
                spells.append((day, line_end(nurse, day)))

    def _running_on(self, moving: list[Nurse], day: date) -> dict[str, Line]:
        """A line runs on through the day of a change of cycle that no longer concerns it."""
        lines = {}
        for nurse in moving:
            line, cycle = (
                self.placed[nurse.id].line_on(day - DAY),
                cycle_for(self.after, nurse, day),
            )
            same = (
                cycle and cycle.id == line.cycle and cycle.days_on(day - DAY) == cycle.days_on(day)
            )
            if same and nurse.id in self.spells and self._is_redrawn(self.before, nurse, day):
                lines[nurse.id] = replace(line, since=day, shift=nurse.shift)
        return lines

    def _team_lines(self, moving: list[Nurse]) -> dict[str, Line]:
        """By nurse, the lines that were asked for, and those of the teams staggered afresh."""
        since, ids = self.since, {nurse.id for nurse in moving}
        staying = [n for n in self.placed.values() if n.serves(since) and n.id not in ids]
        lines: dict[str, Line] = {}
        for cycle in self.after.cycles:
            team = [nurse for nurse in moving if cycle_for(self.after, nurse, since) is cycle]
            chosen = {n.id: self.offsets[n.id] for n in team if n.id in self.offsets}
            if team and not chosen and all(n.line_on(since).cycle != cycle.id for n in staying):
                counted = [nurse for nurse in team if counts_for_cover(self.after, nurse)]
                chosen = self._staggered(cycle, counted or team)
            for nurse in team:
                if nurse.id in chosen:
                    lines[nurse.id] = Line(since, nurse.shift, chosen[nurse.id], cycle.id)
        return lines

    def _staggered(self, cycle: Cycle, team: list[Nurse]) -> dict[str, int]:
        """Whoever can keep her place does, so that a small change moves few weekends."""
        length = len(cycle.days_on(self.since))
        same = len(self.before.cycle_on(cycle.id, self.since)) == length
        held = {nurse.id: nurse.line_on(self.since) for nurse in team if same}
        places = {key: line.offset for key, line in held.items() if line.cycle == cycle.id}
        offsets = staggered_offsets(self.after, cycle, self.since, len(team))
        turns = ([(offset + turn) % length for offset in offsets] for turn in range(0, length, 7))
        free = max(turns, key=lambda turned: len(set(turned) & set(places.values())))
        kept = {}
        for nurse_id, offset in places.items():
            if offset in free:
                free.remove(offset)
                kept[nurse_id] = offset
        return kept | dict(zip((n.id for n in team if n.id not in kept), free, strict=True))


def on_line(nurse: Nurse, line: Line) -> Nurse:
    own = nurse.lines or (nurse.line_on(line.since),)
    lines = [each for each in own if each.since != line.since] + [line]
    return replace(nurse, lines=tuple(sorted(lines, key=lambda each: each.since)))


def line_end(nurse: Nurse, day: date) -> date:
    """The last day of the line that she holds on that day."""
    return next((line.since - DAY for line in nurse.lines if line.since > day), date.max)
