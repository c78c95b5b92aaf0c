"""Who takes which line when cycles change."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date, timedelta

from msgspec.structs import replace

from data.records.cycles import Cycle
from data.records.nurses import Line, Nurse
from data.records.settings import Settings
from kiosk.planning.lines import best_line, cycle_for, first_week_offset, places_of, step_of
from kiosk.planning.staggering import Place, Staggering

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
        turns = {day for n in nurses for day in (*_arrivals(n), *(line.since for line in n.lines))}
        turns |= {former.before for cycle in after.cycles for former in cycle.former}
        for day in sorted({since} | {day for day in turns if day > since}):
            serving = (replace(n, shift=n.line_on(day).shift) for n in nurses if n.serves(day))
            self._move([nurse for nurse in serving if self._is_touched(nurse, day)], day)

    def _is_touched(self, nurse: Nurse, day: date) -> bool:
        line = nurse.line_on(day)
        if day == self.since and self.offsets.get(nurse.id, line.offset) != line.offset:
            return True
        if nurse.id in self.spells and self._is_redrawn(self.after, self.placed[nurse.id], day):
            return True
        if day not in (self.since, *_arrivals(nurse), line.since):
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
        after, since, ids = self.after, self.since, {nurse.id for nurse in moving}
        staying = [n for n in self.placed.values() if n.serves(since) and n.id not in ids]
        cycles = {nurse.id: cycle for nurse in moving if (cycle := cycle_for(after, nurse, since))}
        held, even = list[Place](), list[Place]()
        for cycle in after.cycles:
            team = [nurse for nurse in moving if cycles.get(nurse.id) is cycle]
            if any(nurse.line_on(since).cycle == cycle.id for nurse in staying):
                team = [nurse for nurse in team if nurse.id in self.offsets]
            held += self._places(cycle, team, keeping=True)
            even += self._places(cycle, team, keeping=False)
        others = places_of(after, staying, since)
        tries = [
            Staggering(after, since, [*start, *others])
            for start in dict.fromkeys(map(tuple, (held, even)))
        ]
        for staggering in tries:
            staggering.search()
        places = min(tries, key=Staggering.cost).places[: len(held)]
        return {
            nurse.id: Line(since, nurse.shift, offset, cycles[nurse.id].id)
            for nurse, _days, offset, _step in places
        }

    def _places(self, cycle: Cycle, team: list[Nurse], keeping: bool) -> list[Place]:
        """Evenly spaced from week 1, where the first stays. Or else `keeping` their old places."""
        days, places = cycle.days_on(self.since), []
        keeps = (keeping or len(team) == 1) and len(
            self.before.cycle_on(cycle.id, self.since)
        ) == len(days)
        step = step_of(cycle) * (len(team) > 1)
        for at, nurse in enumerate(team):
            line = nurse.line_on(self.since)
            if nurse.id in self.offsets:
                places.append(Place(nurse, days, self.offsets[nurse.id] % len(days)))
            elif keeps and line.cycle == cycle.id and line.offset % step_of(cycle) == 0:
                places.append(Place(nurse, days, line.offset, step))
            else:
                ahead = at * (len(days) // step_of(cycle)) // len(team) * step_of(cycle)
                offset = (first_week_offset(self.after, len(days), self.since) + ahead) % len(days)
                places.append(Place(nurse, days, offset, step if at or cycle.by_days else 0))
        return places


def on_line(nurse: Nurse, line: Line) -> Nurse:
    own = nurse.lines or (nurse.line_on(line.since),)
    lines = [each for each in own if each.since != line.since] + [line]
    return replace(nurse, lines=tuple(sorted(lines, key=lambda each: each.since)))


def line_end(nurse: Nurse, day: date) -> date:
    """The last day of the line that she holds on that day."""
    return next((line.since - DAY for line in nurse.lines if line.since > day), date.max)


def _arrivals(nurse: Nurse) -> list[date]:
    return [start for start, _end in nurse.spells]
