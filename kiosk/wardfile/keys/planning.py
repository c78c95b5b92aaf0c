"""`period`, [[cover]], [emergency] and [[cycle]]."""

import re
from typing import Any

from msgspec.structs import replace

from data.i18n import _
from data.records.cover import Cover, Need
from data.records.cycles import Cycle
from data.store.tables import new_id
from kiosk.planning.lines import days_of, weeks_of
from kiosk.settings.cover import checked_cover
from kiosk.settings.cycles import checked_cycle
from kiosk.wardfile.keys.people import GROUP
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.keys.tables import Key, Keys, each_written, entries
from kiosk.wardfile.keys.values import (
    TEXT,
    WHOLE,
    Value,
    choice,
    items,
    list_of,
    table,
    text,
    unless_empty,
    whole,
)
from kiosk.wardfile.keys.words import CODE, DAYS, LEVEL_KEYS, SHIFT

MONTH = "month"


def _period(raw: Any, at: Place) -> tuple[bool, int]:
    if not isinstance(raw, str):
        return False, whole(raw, at)
    if raw.strip().lower() != MONTH:
        raise at.refusal(_('Write "month", or a number of weeks without quotes.'))
    return True, at.settings.period_weeks


_COVER = Keys(
    Key("shifts", list_of(SHIFT), needed=True),
    Key("who", GROUP),
    Key("days", DAYS),
    Key("minimum", WHOLE, "need.minimum"),
    Key("desired", WHOLE, "need.desired"),
    Key("maximum", WHOLE, "need.maximum"),
    *LEVEL_KEYS,
)


def _cover(raw: Any, at: Place) -> tuple[Cover, ...]:
    cover = []
    for entry, here in entries(raw, at):
        read = _COVER.read(entry, here, Cover((), Need(0, 0)))
        if entry.keys().isdisjoint(Need.__struct_fields__):
            raise here.refusal(_("Give a minimum, a desired number or a maximum."))
        if "desired" not in entry:
            read = replace(read, need=replace(read.need, desired=read.need.minimum))
        with here.checking(_COVER.of_field):
            cover.append(checked_cover(at.settings, read))
    return tuple(cover)


def _emergency(raw: Any, at: Place) -> dict[str, int]:
    counts = dict(at.settings.emergency)
    for letter, count in table(raw, at).items():
        here = at / letter
        counts[SHIFT.read(letter, here)] = count = whole(count, here)
        with here.checking() as check:
            check.counts(emergency=count)
    return {shift: count for shift, count in counts.items() if count}


def _emergency_written(counts: dict[str, int], at: Place) -> dict[str, int]:
    return {shift.letter: counts.get(shift.id, 0) for shift in at.settings.shifts}


def _weeks(raw: Any, at: Place) -> tuple[str, ...]:
    weeks = []
    for number, week in enumerate(items(raw, at), start=1):
        letters = week if isinstance(week, list) else re.findall(r"[^\s,;]+", text(week, at))
        if len(letters) != 7:
            raise at.refusal(_("Week {number} needs seven codes, with spaces.", number=number))
        weeks.append([CODE.read(letter, at) for letter in letters])
    return days_of(at.settings, weeks)


def _weeks_written(days: tuple[str, ...], at: Place) -> list[str]:
    return [" ".join(list_of(CODE).write(week, at)) for week in weeks_of(at.settings, days)]


_CYCLE = Keys(
    Key("name", TEXT, needed=True),
    Key("weeks", Value(_weeks, _weeks_written), "days", needed=True),
    Key("who", GROUP),
    Key("shift", unless_empty(SHIFT)),
    Key("stagger", choice({"weeks": False, "days": True}), "by_days"),
)


def _cycles(raw: Any, at: Place) -> tuple[Cycle, ...]:
    """One of the ward's is known by its name, or if it was renamed, by all the rest."""
    read = [(_CYCLE.read(entry, here, Cycle("", "", ())), here) for entry, here in entries(raw, at)]
    names = {cycle.name.casefold() for cycle, _here in read}
    own = {each.name.casefold(): each for each in at.before.cycles if each.days}
    cycles: list[Cycle] = []
    for cycle, here in read:
        renamed = (
            name for name, each in own.items() if name not in names and _alike(cycle, each, at)
        )
        old = own.pop(cycle.name.casefold(), None) or own.pop(next(renamed, ""), None)
        if old:
            cycle = replace(old, name=cycle.name) if _alike(cycle, old, at) else cycle
        taken = {"", *(each.id for each in (*cycles, *at.before.cycles))}
        cycle_id = old.id if old else new_id() if cycle.shift in taken else cycle.shift
        with here.checking(_CYCLE.of_field | {"cycle_weeks": "weeks"}):
            others = replace(at.settings, cycles=tuple(cycles))
            cycles.append(checked_cycle(others, replace(cycle, id=cycle_id)))
    return tuple(cycles)


def _alike(cycle: Cycle, other: Cycle, at: Place) -> bool:
    return _CYCLE.write(cycle, at) == _CYCLE.write(replace(other, name=cycle.name), at)


PERIOD = Value(_period, lambda held, _at: MONTH if held[0] else held[1])
COVER = Value(_cover, each_written(_COVER.write))
EMERGENCY = Value(_emergency, _emergency_written)
CYCLES = Value(_cycles, lambda cycles, at: [_CYCLE.write(it, at) for it in cycles if it.days])
