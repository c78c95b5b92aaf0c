"""Find a cycle: the search for a group, and its result as cycles that can be saved."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import count
from typing import NamedTuple

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import _, format_duration
from data.records.cycles import Cycle
from data.records.groups import Group
from data.records.nurses import Nurse
from data.store.tables import new_id
from kiosk.cycles.drawing import Drawing, cycles_with
from kiosk.cycles.flaws import Flaw
from kiosk.cycles.joining import Joining
from kiosk.cycles.ordinary import ordinary_ward
from kiosk.cycles.problem import GroupProblem
from kiosk.cycles.teams import Team
from kiosk.session import Session
from kiosk.settings.checks import LONGEST_NAME, Checks
from kiosk.settings.cycles import check_since
from solver import Stop
from solver.cycles.problem import Cycles

DEFAULT_SECONDS = 10


class Progress(NamedTuple):
    fraction: float = 0
    preparing: bool = True  # Longest the first time, when the kernel is compiled.
    done: bool = False


@dataclass(frozen=True)
class Found:
    sought: Cycle
    drawing: Drawing
    teams: list[Team]  # One for each cycle, as are `flaws`.
    flaws: list[list[Flaw]]
    cover: list[Flaw]  # Of the cover that falls to the group.
    shares_cover: bool  # Some of the cover is left to people who have no cycle.
    left_out: list[tuple[Nurse, str]]

    @property
    def valid(self) -> bool:
        return not any(flaw.hard for flaws in (*self.flaws, self.cover) for flaw in flaws)

    def verdict(self) -> str:
        if self.valid:
            return _("Repeated for ever, it breaks no hard rule.")
        return _(
            "No cycle was found that keeps every hard rule. This is the nearest. "
            "Try another number of weeks or a longer search, or relax a rule."
        )

    def notes(self) -> list[str]:
        notes = list(map(_left_out_words, self.left_out))
        if len(self.teams) > 1:
            notes.append(
                _(
                    "These people differ in profession, hours, shifts or rules, "
                    "so there are {count} cycles.",
                    count=len(self.teams),
                )
            )
        if self.shares_cover:
            notes.append(_("Part of the cover is left to people who have no cycle."))
        return notes


class CycleSearch:
    """For those whom `sought` is given to. Only `run` may be called from another thread."""

    def __init__(
        self,
        session: Session,
        sought: Cycle,
        weeks: int,
        since: date,
        limit: float | Stop,
        seed: int = 0,
    ) -> None:
        session.require_supervisor()
        with Checks() as check:
            check.counts(cycle_weeks=weeks)
        check_since(session.ward, since)
        self.ward, self.sought, self.since = session.ward, sought, since
        self.group = GroupProblem(ordinary_ward(self.ward, since, sought), sought, weeks)
        if not self.group.teams:
            reasons = map(_left_out_words, self.group.left_out)
            raise WardError(" ".join((_("Nobody in this group can follow a cycle."), *reasons)))
        self._stop = limit if isinstance(limit, Stop) else Stop(seconds=limit)
        self.progress, self._seed, self._stopped = Progress(), seed, False

    def run(self) -> None:
        from solver.cycles.search import find_cycles

        def going_on(fraction: float) -> bool:
            self.progress = Progress(fraction, preparing=False)
            return not self._stopped

        try:
            self._cycles: Cycles = find_cycles(
                self.group.problem(), self._stop, self._seed, going_on
            )
            self._flaws = self.group.row_flaws(self._cycles)
        finally:
            self.progress = Progress(1, preparing=False, done=True)

    def stop(self) -> None:
        """`run` ends with the best so far."""
        self._stopped = True

    def found(self) -> Found:
        """Once `run` has ended."""
        group, offsets = self.group, self.group.offsets(self._cycles)
        cycles = tuple(map(self._cycle, group.teams, group.days(self._cycles)))
        joining = Joining(self.ward, self.since)
        for cycle, team in zip(cycles, group.teams, strict=True):
            for alike in group.alike(team):
                joining.exchange(cycle.days, alike, offsets)
        lines = {
            cycle.id: {nurse.id: offsets[nurse.id] for nurse in team.nurses}
            for cycle, team in zip(cycles, group.teams, strict=True)
        }
        later = (n for n in self.ward.nurses() if n.start > self.since and self.sought.is_for(n))
        unplaced = [n for n in later if not any(cycle.is_for(n) for cycle in cycles)]
        return Found(
            replace(self.sought, days=cycles[0].days),
            self._named_apart(Drawing(cycles, self.since, lines, is_found=True)),
            group.teams,
            self._flaws,
            sorted(group.cover_flaws(self._cycles), key=lambda flaw: not flaw.hard),
            not all(share.is_whole for share in group.shares),
            [*group.left_out, *((n, _("she is not on the ward yet")) for n in unplaced)],
        )

    def _cycle(self, team: Team, days: tuple[str, ...]) -> Cycle:
        """It goes to the whole group if it suits them all, so that newcomers follow it."""
        group, sought, name = self.group, self.sought, self._name(team, days)
        cycle = Cycle(sought.id if team is group.teams[0] else new_id(), name, days)
        passed_by = all(n.agency and not sought.who.names(n) for n, _why in group.left_out)
        if len(group.teams) == 1 and passed_by:
            name = " ".join(sought.name.split()) or name
            return replace(cycle, name=name, who=sought.who, shift=sought.shift)
        profession = team.nurses[0].profession
        peers = [n for n in group.ward.nurses if n.profession == profession and not n.agency]
        if profession and len(peers) == len(team.nurses):
            return replace(cycle, who=Group((profession,)))
        return replace(cycle, who=Group(nurses=tuple(nurse.id for nurse in team.nurses)))

    def _name(self, team: Team, days: tuple[str, ...]) -> str:
        """Her name, or else its profession, its shifts and, if they tell it apart, its hours."""
        settings, first = self.ward.settings, team.nurses[0]
        if len(team.nurses) == 1:
            return first.name or first.initials
        words = [each.label for each in settings.professions if each.id == first.profession]
        words.append("/".join(shift.letter for shift in settings.shifts if shift.id in days))
        if len({each.weekly_minutes for each in self.group.teams}) > 1:
            words.append(format_duration(round(team.weekly_minutes)))
        return " ".join(words).strip() or _("Cycle")

    def _named_apart(self, drawing: Drawing) -> Drawing:
        drawn = {cycle.id for cycle in drawing.cycles}
        others = (each for each in cycles_with(self.ward, drawing) if each.id not in drawn)
        taken, cycles = {each.name.casefold() for each in others if each.days}, []
        for cycle in drawing.cycles:
            name = next(each for each in _names(cycle.name) if each.casefold() not in taken)
            taken.add(name.casefold())
            cycles.append(replace(cycle, name=name))
        return replace(drawing, cycles=tuple(cycles))


def _left_out_words(left_out: tuple[Nurse, str]) -> str:
    return _("{name} is left out: {why}.", name=left_out[0].name, why=left_out[1])


def _names(name: str) -> Iterator[str]:
    yield name[:LONGEST_NAME].strip()
    yield from (f"{name[: LONGEST_NAME - 6].strip()} ({number})" for number in count(2))
