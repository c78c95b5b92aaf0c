"""The words by which a ward file names people: initials, professions and skills."""

from collections.abc import Iterator
from typing import Any

from data.i18n import N_, _
from data.records.groups import Group
from data.records.settings import Settings
from data.text import plain
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.keys.values import Value, items, word

PERSON, SKILL = "person:", "skill:"  # Before a word that could be taken for something else.
GONE = "?"  # In the place of someone who has no record: an empty `who` would mean everybody.
UNKNOWN = N_("The ward has no profession, skill or person “{word}”.")

Member = tuple[str, str]  # A field of `Group`, and what goes in it.


def groups_of(settings: Settings) -> Iterator[Group]:
    yield from (entry.who for entry in settings.cover)
    yield from (cycle.who for cycle in settings.cycles if cycle.days)
    yield from (group for rule in settings.own_rules for group in (rule.who, rule.exempt))


def named_initials(settings: Settings) -> list[str]:
    """Of those who were named before they joined the staff."""
    return sorted({each for group in groups_of(settings) for each in group.initials} - {GONE})


def are_initials(text: str) -> bool:
    return len(text) == 3 and text.isalnum() and text[0].isalpha()


def _group(raw: Any, at: Place) -> Group:
    known = _known(at)
    members = {_member(word(each, at), at, known) for each in items(raw, at)}
    fields = Group.__struct_fields__
    return Group(*(tuple(sorted(id for field, id in members if field == it)) for it in fields))


def _known(at: Place) -> dict[str, Member]:
    """By plain word. A profession comes before a skill, and a skill before a person."""
    people = {each: ("initials", each) for each in (*named_initials(at.before), GONE)}
    people |= {nurse.initials: ("nurses", nurse.id) for nurse in at.nurses}
    skills = {skill.id: ("skills", skill.id) for skill in at.settings.skills}
    skills |= {skill.label: ("skills", skill.id) for skill in at.settings.skills}
    known = (
        *people.items(),
        *skills.items(),
        *((each.label, ("professions", each.id)) for each in at.settings.professions),
        *((PERSON + name, member) for name, member in people.items()),
        *((SKILL + name, member) for name, member in skills.items()),
    )
    return {plain(name): member for name, member in known}


def _member(text: str, at: Place, known: dict[str, Member]) -> Member:
    if member := known.get(plain(text)):
        return member
    initials = text.upper().removeprefix(PERSON.upper()).strip()
    if not (at.is_new and are_initials(initials)):
        raise at.unknown(UNKNOWN, text, [*_labels(at), *(each.initials for each in at.nurses)])
    if label := _misspelt(text, at):
        refusal = at.unknown(UNKNOWN, text, [label])
        advice = _('If these are someone’s initials, write "{word}".', word=PERSON + initials)
        raise at.refusal(f"{refusal.message} {advice}")
    return "initials", initials


def _labels(at: Place) -> list[str]:
    return [each.label for each in at.settings.professions] + [
        each.label for each in at.settings.skills
    ]


def _misspelt(text: str, at: Place) -> str | None:
    """The profession or skill with the same letters in another order."""
    same = (label for label in _labels(at) if sorted(plain(label)) == sorted(plain(text)))
    return next(same, None)


def _group_written(group: Group, at: Place) -> list[str] | None:
    professions = [each.label for each in at.settings.professions if each.id in group.professions]
    taken = {plain(each.label) for each in at.settings.professions}
    skills = [each.label for each in at.settings.skills if each.id in group.skills]
    skills = [SKILL * (plain(label) in taken) + label for label in skills]
    taken |= {plain(name) for each in at.settings.skills for name in (each.id, each.label)}
    initials = {nurse.initials for nurse in at.nurses if nurse.id in group.nurses}
    people = [
        PERSON * bool(plain(each) in taken or _misspelt(each, at) or each == GONE) + each
        for each in sorted(initials.union(group.initials))
    ]
    return [*professions, *skills, *people] or ([PERSON + GONE] if group else None)


GROUP = Value(_group, _group_written)
