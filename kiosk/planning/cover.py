"""The one place where cover is judged: people present, against people needed."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from data.records.cover import Need
from data.records.nurses import Nurse
from data.records.rules import Level
from data.records.settings import Settings
from kiosk.planning.needs import NO_NEED, Requirement, counts_for_cover, requirements, takes_shift

Rows = Iterable[tuple[Nurse, Mapping[date, str]]]


class Limit(StrEnum):
    """The three limits of a `Need`, each by the id of the rule that holds it."""

    MINIMUM = "cover_minimum"
    DESIRED = "cover_desired"
    MAXIMUM = "cover_maximum"


USUAL_LEVELS = {Limit.MINIMUM: Level.HARD, Limit.DESIRED: Level.SOFT, Limit.MAXIMUM: Level.HARD}


class Status(StrEnum):
    """The worst first."""

    EMERGENCY = "emergency"
    UNDER_MINIMUM = "under-minimum"
    OVER_MAXIMUM = "over-maximum"
    UNDER_DESIRED = "under-desired"
    OVER_ADVISED = "over-advised"  # Over the maximum of an entry that is itself soft.
    MET = "met"


class Post(NamedTuple):
    """A line of totals: one shift, for one profession or, in a ward that has none, for all."""

    shift: str
    profession: str | None = None


@dataclass(frozen=True)
class HeadCount:
    requirement: Requirement
    count: int
    need: Need
    status: Status


@dataclass(frozen=True)
class Total:
    day: date
    post: Post
    count: int
    need: Need  # Of this post alone.
    status: Status  # The worst of `head_counts`.
    head_counts: tuple[HeadCount, ...] = ()  # Every requirement that its people count towards.

    @property
    def is_short(self) -> bool:
        return self.status in (Status.EMERGENCY, Status.UNDER_MINIMUM)


def level_of(settings: Settings, requirement: Requirement, limit: Limit) -> Level:
    if requirement.level and limit is not Limit.DESIRED:
        return requirement.level
    rule = settings.rules.get(limit)
    return rule.level if rule else USUAL_LEVELS[limit]


def bounds(
    settings: Settings, requirement: Requirement, need: Need, limit: Limit
) -> tuple[int, int | None]:
    """The fewest and the most that this limit allows. The grid and the rules both read it."""
    if level_of(settings, requirement, limit) is Level.OFF:
        return 0, None
    if limit is Limit.MAXIMUM:
        return 0, need.maximum
    if limit is Limit.MINIMUM:
        return need.minimum, None
    held = level_of(settings, requirement, Limit.MINIMUM) is not Level.OFF
    return 0 if held and need.desired == need.minimum else need.desired, None


def posts(settings: Settings, nurses: Sequence[Nurse]) -> list[Post]:
    """By profession, the shifts on which the cover has a place for it."""
    if not settings.professions:
        return [Post(shift.id) for shift in settings.shifts]
    kinds = {(n.profession, n.skills): n for n in nurses}.values()
    named = [n for n in nurses if any(each.who.names(n) for each in requirements(settings))]
    return [
        Post(shift.id, profession)
        for profession in (*(each.id for each in settings.professions), "")
        for shift in settings.shifts
        if any(
            shift.id in r.shifts and profession in r.who.professions for r in requirements(settings)
        )
        or any(
            nurse.profession == profession and takes_shift(settings, nurse, shift.id)
            for nurse in (*kinds, *named)
        )
    ] or [Post(shift.id) for shift in settings.shifts]


def post_of(nurse: Nurse, shift: str, among: Iterable[Post]) -> Post | None:
    """The line that counts her on that shift."""
    return next(
        (p for p in among if p.shift == shift and p.profession in (None, nurse.profession)), None
    )


def totals(settings: Settings, days: Sequence[date], rows: Rows) -> dict[Post, list[Total]]:
    """By post, one total per day."""
    rows, required = list(rows), requirements(settings)
    # People who count towards the same requirements are counted together.
    teams: dict[tuple[str | None, tuple[bool, ...]], Counter[tuple[date, str | None]]]
    teams = defaultdict(Counter)
    for nurse, codes in rows:
        profession = nurse.profession if counts_for_cover(settings, nurse) else None
        counts = tuple(each.counts(nurse) for each in required)
        teams[profession, counts].update(zip(days, map(codes.get, days), strict=True))
    judged = [
        list(_head_counts(settings, each, days, [t for key, t in teams.items() if key[1][place]]))
        for place, each in enumerate(required)
    ]
    found = {}
    for post in posts(settings, [nurse for nurse, _codes in rows]):
        own = [key for key in teams if key[0] is not None and post.profession in (None, key[0])]
        lines = [
            judged[place]
            for place, each in enumerate(required)
            if _concerns(
                each,
                post,
                any(key[1][place] for key in own),
                any(k[1][place] for k in teams if k[0] is not None),
            )
        ]
        found[post] = [
            _total(
                day,
                post,
                sum(teams[key][day, post.shift] for key in own),
                [each[column] for each in lines],
            )
            for column, day in enumerate(days)
        ]
    return found


def _concerns(requirement: Requirement, post: Post, counts_hers: bool, counts_any: bool) -> bool:
    """A requirement that nobody can meet shows on every line of its shifts."""
    named = requirement.who.professions
    return post.shift in requirement.shifts and (
        post.profession in (None, *named) or counts_hers or not (counts_any or named)
    )


def _head_counts(
    settings: Settings,
    requirement: Requirement,
    days: Sequence[date],
    teams: list[Counter[tuple[date, str | None]]],
) -> Iterator[HeadCount]:
    for day in days:
        count = sum(team[day, shift] for team in teams for shift in requirement.shifts)
        need = requirement.need_on(settings, day)
        yield HeadCount(requirement, count, need, _status(settings, requirement, need, count))


def _status(settings: Settings, requirement: Requirement, need: Need, count: int) -> Status:
    advised = requirement.level is Level.SOFT
    if count < bounds(settings, requirement, need, Limit.MINIMUM)[0]:
        if advised:
            return Status.UNDER_DESIRED
        whole = not requirement.who and len(requirement.shifts) == 1
        in_emergency = whole and count < settings.emergency.get(requirement.shifts[0], 0)
        return Status.EMERGENCY if in_emergency else Status.UNDER_MINIMUM
    most = bounds(settings, requirement, need, Limit.MAXIMUM)[1]
    if most is not None and count > most:
        return Status.OVER_ADVISED if advised else Status.OVER_MAXIMUM
    short = count < bounds(settings, requirement, need, Limit.DESIRED)[0]
    return Status.UNDER_DESIRED if short else Status.MET


def _total(day: date, post: Post, count: int, head_counts: list[HeadCount]) -> Total:
    named = () if post.profession is None else (post.profession,)
    own = (
        each.need
        for each in head_counts
        if each.requirement.is_by_profession
        and (each.requirement.shifts, each.requirement.who.professions) == ((post.shift,), named)
    )
    statuses = {each.status for each in head_counts}
    status = next((each for each in Status if each in statuses), Status.MET)
    return Total(day, post, count, next(own, NO_NEED), status, tuple(head_counts))
