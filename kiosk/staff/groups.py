"""The cover entries, own rules and cycles that name a person, as she joins or is erased."""

from collections.abc import Callable, Iterable

from msgspec.structs import replace

from data.records.groups import Group
from data.records.nurses import Nurse
from data.records.settings import Settings


def with_initials_bound(settings: Settings, nurse: Nurse) -> Settings:
    """The groups that awaited her initials hold her id, and so outlast a change of initials."""

    def bound(group: Group) -> Group:
        if nurse.initials not in group.initials:
            return group
        group = _without(group, nurse)
        return replace(group, nurses=(*group.nurses, nurse.id))

    return _regrouped(settings, bound)


def without_nurse(settings: Settings, nurse: Nurse, others: Iterable[Nurse]) -> Settings:
    """A cycle of her own passes to those who took it over in a permutation, if any did."""
    lines = [(other.id, line.cycle) for other in others for line in other.lines]
    cycles = []
    for cycle in settings.cycles:
        if cycle.who and not _without(cycle.who, nurse):
            followers = tuple(dict.fromkeys(who for who, held in lines if held == cycle.id))
            cycle = replace(cycle, who=Group(nurses=followers)) if followers else cycle
        cycles.append(cycle)
    pairs = tuple(pair for pair in settings.pairs if nurse.id not in (pair.first, pair.second))
    settings = replace(settings, pairs=pairs, cycles=tuple(cycles))
    return _regrouped(settings, lambda group: _without(group, nurse))


def _without(group: Group, nurse: Nurse) -> Group:
    return replace(
        group,
        nurses=tuple(each for each in group.nurses if each != nurse.id),
        initials=tuple(each for each in group.initials if each != nurse.initials),
    )


def _regrouped(settings: Settings, change: Callable[[Group], Group]) -> Settings:
    """What is left with nobody goes, since an empty `who` would mean everybody."""
    rules = (replace(rule, exempt=change(rule.exempt)) for rule in settings.own_rules)
    kept = {
        name: tuple(replace(r, who=change(r.who)) for r in records if change(r.who) or not r.who)
        for name, records in (
            ("cover", settings.cover),
            ("cycles", settings.cycles),
            ("own_rules", rules),
        )
    }
    return replace(settings, **kept)
