"""What a cycle breaks of the ward's rules when it is repeated for ever, by the readable rules."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from math import gcd

from data.i18n import N_, _, format_duration, format_number
from data.records.nurses import Nurse
from kiosk.cycles.ordinary import Frame, OrdinaryWard
from kiosk.planning.staggering import EPOCH
from kiosk.planning.words import weekday_name
from kiosk.rules.constraint import RowConstraint
from kiosk.rules.times import KnownDays, times_of
from solver import Breach

MOST_PLACES_NAMED = 3


@dataclass
class Flaw:
    """One rule that is not met. Days are those of the cycle as it is read, from its week 1."""

    title: str
    hard: bool
    starts: set[int] = field(default_factory=set)  # The first day of each breach.
    days: set[int] = field(default_factory=set)  # Those to blame; none for a sum over weeks.
    figures: str = ""  # For a sum: the furthest from its limit.
    gap: float = 0

    def text(self, week_starts: int) -> str:
        """Its title, and where or by how much."""
        text = (
            N_("Broken: {rule} ({where})") if self.hard else N_("Not always met: {rule} ({where})")
        )
        return _(text, rule=self.title.rstrip("."), where=self.words(week_starts))

    def words(self, week_starts: int) -> str:
        if self.figures:
            return self.figures
        places = [
            _("week {week}, {day}", week=day // 7 + 1, day=weekday_name((day + week_starts) % 7))
            for day in sorted(self.starts)
        ]
        return " · ".join(places[:MOST_PLACES_NAMED] + ["…"] * (len(places) > MOST_PLACES_NAMED))


def flaws_of(
    ward: OrdinaryWard, days: Sequence[str], followers: Iterable[tuple[Nurse, int]]
) -> list[Flaw]:
    """For these people at these offsets. Hard ones come first."""
    teams: dict[object, tuple[Nurse, set[int]]] = {}
    for nurse, offset in followers:
        teams.setdefault(rules_key(ward, nurse, len(days) // 7), (nurse, set()))[1].add(offset)
    found: dict[tuple[str, bool], Flaw] = {}
    for nurse, offsets in teams.values():
        running = ward.running(nurse, len(days) // 7)
        for frame in (running, *ward.totals(nurse)):
            for turn in _turns(frame, len(days), offsets, frame is running):
                for constraint, breach in _breaches(frame, days, turn):
                    key = constraint.title, breach.hard
                    flaw = found.setdefault(key, Flaw(*key))
                    if frame is running and not (constraint.is_total and len(breach.days) > 7):
                        _mark(flaw, breach, turn - ward.settings.week_starts, len(days))
                    else:
                        _measure(flaw, constraint, breach)
    return sorted(found.values(), key=lambda flaw: not flaw.hard)


def rules_key(ward: OrdinaryWard, nurse: Nurse, weeks: int) -> object:
    """Equal for two people whom the same rules bind."""
    frames = ward.running(nurse, weeks), *ward.totals(nurse, every_shape=False)
    return tuple(constraint.rule for frame in frames for constraint in frame.constraints)


def _turns(frame: Frame, length: int, offsets: set[int], is_long: bool) -> Iterator[int]:
    """The days of the cycle on which such a period opens, sooner or later, for one of the lines.

    A long frame shows the whole cycle at once.
    """
    start, step = frame.checker.planning.period.start, gcd(frame.days, length)
    for first in sorted({((start - EPOCH).days + offset) % step for offset in offsets}):
        yield from (first,) if is_long else range(first, length, step)


def _breaches(
    frame: Frame, days: Sequence[str], turn: int
) -> Iterator[tuple[RowConstraint, Breach]]:
    planning = frame.checker.planning
    margin, length = planning.margin, planning.period.length

    def codes(start: int, stop: int) -> tuple[int, ...]:
        return tuple(planning.index[days[(turn + day) % len(days)]] for day in range(start, stop))

    parts = codes(-margin, 0), codes(0, length), codes(length, length + margin)
    row = KnownDays(0, planning.once(times_of), *parts, own_hours=()).row()
    return ((each, breach) for each in frame.constraints for breach in each.rule.breaches(row))


def _mark(flaw: Flaw, breach: Breach, turn: int, length: int) -> None:
    """One that began before the frame is cut short, and comes again whole in it."""
    days = [(day + turn) % length for day in breach.days]
    if days and (0 <= breach.days[0] < 2 * length or len(days) > length):
        flaw.starts.add(days[0])
        flaw.days.update(days)


def _measure(flaw: Flaw, constraint: RowConstraint, breach: Breach) -> None:
    if (gap := abs(breach.found - breach.limit)) > flaw.gap:
        show = format_duration if constraint.in_minutes else format_number
        figures = {"found": show(breach.found), "limit": show(breach.limit)}
        flaw.gap, flaw.figures = (
            gap,
            (
                _("down to {found}, for {limit} at least", **figures)
                if breach.found < breach.limit
                else _("up to {found}, for {limit} at most", **figures)
            ),
        )


def hours_words(minutes: float, contracts: Iterable[float]) -> str:
    """A cycle's average week, against those of the people who follow it."""
    hours, due = format_duration(round(minutes)), sorted(set(map(round, contracts)))
    if not due:
        return _("{hours} a week", hours=hours)
    span = " – ".join(map(format_duration, sorted({due[0], due[-1]})))
    return _("{hours} a week, for {contract} in the contract", hours=hours, contract=span)
