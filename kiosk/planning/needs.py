"""What the ward's cover entries ask for on a day, and whom each of them counts."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from msgspec.structs import astuple, replace

from data.records.cover import Cover, Need, Skill
from data.records.groups import Days, Group
from data.records.nurses import Nurse
from data.records.rules import Level
from data.records.settings import Settings
from kiosk.calendar import is_holiday

NO_NEED = Need(0, 0)


@dataclass(frozen=True)
class Requirement:
    """The entries with the same shifts, `who` and level: one head count to hold each day."""

    shifts: tuple[str, ...]
    who: Group
    level: Level | None
    weight: int
    entries: tuple[Cover, ...]
    counted: Group  # `who`, and those who may stand in for its skills.
    learners: frozenset[str]  # The skills that keep someone out of it.

    @property
    def is_skill_need(self) -> bool:
        """So many of a skill among those who are there: it lapses while the shift is closed."""
        floor_only = all(entry.need.maximum is None for entry in self.entries)
        skills_only = bool(self.who) and self.who == Group(skills=self.who.skills)
        return self.level is not None and floor_only and skills_only

    @property
    def is_by_profession(self) -> bool:
        """It is for everybody or for whole professions, and so says how many a shift takes."""
        return self.who == Group(self.who.professions)

    def counts(self, nurse: Nurse) -> bool:
        learns = not self.learners.isdisjoint(nurse.skills) and not self.who.names(nurse)
        return self.counted.admits(nurse) and not learns

    @property
    def takes_spare_staff(self) -> bool:
        """It never asks for anybody, so it is there only to say who may have the shift."""
        return self.is_by_profession and all(e.need == NO_NEED and not e.days for e in self.entries)

    def opens(self, need: Need) -> bool:
        """Whether this need of its own is a reason to give anybody the shift."""
        return (
            bool(need.desired or (need.maximum and self.is_by_profession)) or self.takes_spare_staff
        )

    def need_on(self, settings: Settings, day: date) -> Need:
        if self.is_skill_need and not _is_open(settings, self.shifts, day):
            return NO_NEED
        holiday = any(each.days.holidays for each in self.entries) and is_holiday(settings, day)
        ranks = [entry.days.precedence(day, holiday) for entry in self.entries]
        best = max(ranks)
        needs = [e.need for e, rank in zip(self.entries, ranks, strict=True) if 0 < rank == best]
        return strictest(needs)


def requirements(settings: Settings) -> tuple[Requirement, ...]:
    return _requirements(settings.cover, settings.skills)


def counts_for_cover(settings: Settings, nurse: Nurse) -> bool:
    return all(skill.counts for skill in settings.skills if skill.id in nurse.skills)


def need_on(settings: Settings, shift: str, day: date, profession: str | None = None) -> Need:
    """How many that shift takes in all, or of one profession; for estimates, never a verdict.

    What several shifts share is spread evenly over them.
    """
    if profession is None and settings.professions:
        parts = [need_on(settings, shift, day, each.id) for each in settings.professions]
        added = Need(sum(n.minimum for n in parts), sum(n.desired for n in parts))
        return strictest([added, *_spread(settings, shift, day, None)])
    return strictest(list(_spread(settings, shift, day, profession)))


def usual_cover(settings: Settings) -> Settings:
    """The same settings, with the cover of ordinary weekdays alone."""
    usual = (each for each in settings.cover if each.days.weekdays or not each.days)
    cover = tuple(replace(each, days=Days(each.days.weekdays)) for each in usual)
    return replace(settings, cover=cover)


def takes_shift(settings: Settings, nurse: Nurse, shift: str, day: date | None = None) -> bool:
    """Whether the cover has a place for her on that shift: on that day, or on any."""
    found = [each for each in requirements(settings) if shift in each.shifts]
    # A skill, or a cap on a few people, opens a shift only where nothing else speaks of it.
    whole = [each for each in found if each.is_by_profession]
    for each in found:
        if whole and not each.counted.admits(nurse):
            continue
        needs = [each.need_on(settings, day)] if day else [e.need for e in each.entries]
        if any(map(each.opens, needs)):
            return True
    return False


def can_take(settings: Settings, nurse: Nurse, shift: str) -> bool:
    """Whether a swap or a call may give her that shift: her record and her profession allow it."""
    spoken_of = any(shift in entry.shifts and entry.need.desired for entry in settings.cover)
    return nurse.may_work(shift) and (not spoken_of or takes_shift(settings, nurse, shift))


def _spread(settings: Settings, shift: str, day: date, profession: str | None) -> Iterable[Need]:
    for each in requirements(settings):
        named = each.who.professions
        hers = profession is None or named == (profession,)
        if shift in each.shifts and each.is_by_profession and hers:
            need, parts = each.need_on(settings, day), len(each.shifts)
            most = need.maximum if parts == 1 and (profession or not named) else None
            yield Need(need.minimum // parts, need.desired // parts, most)


def strictest(needs: list[Need]) -> Need:
    if len(needs) < 2:
        return needs[0] if needs else NO_NEED
    most = min((need.maximum for need in needs if need.maximum is not None), default=None)
    return Need(max(n.minimum for n in needs), max(n.desired for n in needs), most)


def _is_open(settings: Settings, shifts: tuple[str, ...], day: date) -> bool:
    others = [
        each
        for each in requirements(settings)
        if each.is_by_profession and not set(shifts).isdisjoint(each.shifts)
    ]
    return not others or any(each.opens(each.need_on(settings, day)) for each in others)


@lru_cache(maxsize=32)
def _requirements(cover: tuple[Cover, ...], skills: tuple[Skill, ...]) -> tuple[Requirement, ...]:
    grouped: dict[object, list[Cover]] = {}
    for entry in cover:
        if entry.level is not Level.OFF:
            key = frozenset(entry.shifts), *map(frozenset, astuple(entry.who)), entry.level
            grouped.setdefault((*key, entry.weight), []).append(entry)
    return tuple(_requirement(tuple(entries), skills) for entries in grouped.values())


def _requirement(entries: tuple[Cover, ...], skills: tuple[Skill, ...]) -> Requirement:
    first = entries[0]
    accepted = set(first.who.skills)
    learners = frozenset(skill.id for skill in skills if not skill.counts) - accepted
    # A cap on juniors must not count the seniors who may stand in for them.
    if all(entry.need.maximum is None for entry in entries):
        while more := {s.id for s in skills if accepted.intersection(s.stands_in_for)} - accepted:
            accepted |= more
    counted = replace(first.who, skills=tuple(sorted(accepted)))
    return Requirement(
        first.shifts, first.who, first.level, first.weight, entries, counted, learners
    )
