"""Where a profession or a skill is used, and the words that can still name a new one."""

import dataclasses
from collections.abc import Iterator
from functools import partial

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import _
from data.records.cycles import Cycle
from data.records.groups import Group
from data.records.settings import Settings
from data.text import plain
from kiosk.calendar import is_holiday
from kiosk.rules.sentence_words import sentence_text
from kiosk.settings.checks import Checks
from kiosk.settings.cover.rows import CoverRow, rows_of
from kiosk.ward import Ward


def check_free_word(check: Checks, ward: Ward, settings: Settings, word: str) -> None:
    """In a file, `who` mixes professions, skills and initials, so no two may read the same."""
    taken = (
        *((each.label, each.label) for each in settings.professions),
        *((name, each.label) for each in settings.skills for name in (each.label, each.id)),
        *((nurse.initials, nurse.name) for nurse in ward.nurses()),
        *((each, each) for group in _groups(settings) for each in group.initials),
    )
    for name, owner in taken:
        message = _("Already taken by “{name}”.", name=owner)
        check.require("label", plain(name) != plain(word), message)


def holders(ward: Ward, group: Group) -> list[str]:
    """The initials of those who are in it now, or in any open planning."""
    starts = [period.start for period in ward.plannings]
    return [
        nurse.initials
        for nurse in ward.nurses()
        if nurse in group or any(nurse.as_on(day) in group for day in starts)
    ]


def settings_without(ward: Ward, gone: Group) -> dict[str, object]:
    """The changes that take it out of the settings. Refused if one would then bind everybody."""
    settings, since = ward.settings, ward.plannings[0].start

    def less(group: Group) -> Group:
        professions = tuple(each for each in group.professions if each not in gone.professions)
        skills = tuple(each for each in group.skills if each not in gone.skills)
        return replace(group, professions=professions, skills=skills)

    def is_emptied(group: Group) -> bool:
        return bool(group) and not less(group)

    def has_ended(cycle: Cycle) -> bool:
        return not cycle.days and all(former.before <= since for former in cycle.former)

    rows: dict[object, CoverRow] = {}
    for row in rows_of(settings.cover):
        if not is_emptied(row.who):
            # Two rows may now be for the same people, and both must still hold.
            narrowed = dataclasses.replace(row, who=less(row.who))
            if same := rows.get(narrowed.key):
                narrowed = narrowed.joined(same, partial(is_holiday, settings))
            rows[narrowed.key] = narrowed
        elif not row.is_blank:
            shifts = " + ".join(str(c.label) for c in settings.codes if c.id in row.shifts)
            raise _widening(_("the cover of “{name}”", name=shifts))
    for cycle in settings.cycles:
        if is_emptied(cycle.who) and not has_ended(cycle):
            raise _widening(_("the cycle “{name}”", name=cycle.name))
    for rule in settings.own_rules:
        if is_emptied(rule.who):
            raise _widening(_("the rule “{name}”", name=rule.name or sentence_text(ward, rule)))
    return {
        "cover": tuple(entry for row in rows.values() for entry in row.entries(since)),
        # A cycle that has ended keeps its `who`, and so stays nobody's.
        "cycles": tuple(replace(c, who=less(c.who) or c.who) for c in settings.cycles),
        "own_rules": tuple(
            replace(rule, who=less(rule.who), exempt=less(rule.exempt))
            for rule in settings.own_rules
        ),
    }


def _widening(setting: str) -> WardError:
    message = _(
        "First change or delete {setting}: it names nobody else, and would apply to everybody.",
        setting=setting,
    )
    return WardError(message)


def _groups(settings: Settings) -> Iterator[Group]:
    yield from (entry.who for entry in settings.cover)
    yield from (cycle.who for cycle in settings.cycles)
    yield from (group for rule in settings.own_rules for group in (rule.who, rule.exempt))
