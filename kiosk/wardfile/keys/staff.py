"""`professions`, `skills`, [[skill]] and [[pair]]."""

import re
from collections.abc import Collection, Sequence
from typing import Any, TypeVar

from msgspec.structs import replace

from data.i18n import N_, _
from data.records.cover import Skill
from data.records.groups import Profession
from data.records.rules import Level, Pair
from data.store.tables import new_id
from data.text import plain
from kiosk.wardfile.keys.people import are_initials
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.keys.tables import Key, Keys, each_written, entries, missing
from kiosk.wardfile.keys.values import FLAG, TEXT, Value, choice, items, list_of, table, word
from kiosk.wardfile.keys.words import LEVELS

Named = TypeVar("Named", Profession, Skill)


def _as_word(label: str) -> str:
    return "-".join(re.findall(r"\w+", plain(label)))


def _named(records: Sequence[Named], name: str) -> Named | None:
    return next((each for each in records if plain(each.label) == plain(name)), None)


def _listed(
    raw: Any, at: Place, kind: type[Named], own: Sequence[Named], base: Sequence[Named]
) -> list[Named]:
    """A name that the ward or the base knows keeps its id."""
    found: list[Named] = []
    for each in items(raw, at):
        with at.checking() as check:
            name = check.words("", word(each, at))
            check.require("", _as_word(name), _("Use at least one letter or digit."))
            check.require("", not _named(found, name), _("“{word}” is given twice.", word=name))
        known, slug = _named(own, name), _as_word(name)
        record = _named(base, name) or kind(known.id if known else slug, name)
        if record.id in {other.id for other in (*found, *own) if other is not known}:
            record = replace(record, id=f"{slug}-{new_id()[:4]}")
        found.append(replace(record, label=name))
    return found


def _professions(raw: Any, at: Place) -> tuple[Profession, ...]:
    return tuple(_listed(raw, at, Profession, at.before.professions, at.settings.professions))


def _skills(raw: Any, at: Place) -> tuple[Skill, ...]:
    skills = _listed(raw, at, Skill, at.before.skills, at.settings.skills)
    ids = {skill.id for skill in skills}
    return tuple(replace(each, stands_in_for=_among(each.stands_in_for, ids)) for each in skills)


def _among(ids: Sequence[str], kept: Collection[str]) -> tuple[str, ...]:
    return tuple(each for each in ids if each in kept)


def _skill_id(raw: Any, at: Place) -> str:
    known = {skill.label: skill.id for skill in at.settings.skills}
    return at.one_of(N_("“{word}” is not in the list of skills."), word(raw, at), known)


def _skill_label(skill_id: str, at: Place) -> str:
    return next((skill.label for skill in at.settings.skills if skill.id == skill_id), skill_id)


_SKILL = Keys(
    Key("name", TEXT, "label"),
    Key("word", TEXT, "id"),
    Key("counts", FLAG),
    Key("stands_in_for", list_of(Value(_skill_id, _skill_label))),
)


def _skill_details(raw: Any, at: Place) -> tuple[Skill, ...]:
    """By the id that each has on the way in, since `word` may change it."""
    skills = {skill.id: skill for skill in at.settings.skills}
    held = {skill for nurse in at.nurses for skill in nurse.skills}
    for entry, here in entries(raw, at):
        if "name" not in table(entry, here, _SKILL.by_name):
            raise missing(here, "name")
        old = skills[_skill_id(entry["name"], here / "name")]
        new = replace(_SKILL.read(entry, here, old), label=old.label)
        with here.checking(_SKILL.of_field) as check:
            check.require("id", new.id and new.id == _as_word(new.id), _("Write one plain word."))
            others = {each.id for each in skills.values() if each is not old}
            check.require("id", new.id not in others, _("“{word}” is given twice.", word=new.id))
            other = old.id not in new.stands_in_for
            check.require("stands_in_for", other, _("Choose among the ward's other skills."))
        skills[old.id] = replace(new, id=old.id) if {old.id, new.id} & held else new
    return tuple(
        replace(each, stands_in_for=tuple(skills[other].id for other in each.stands_in_for))
        for each in skills.values()
    )


def _person(raw: Any, at: Place) -> str:
    """A pair needs two records, so in a new ward the initials stand in until it is left out."""
    if at.is_new and are_initials(word(raw, at)):
        return word(raw, at).upper()
    known = {nurse.initials: nurse.id for nurse in at.nurses}
    return at.one_of(N_("Nobody has the initials “{word}”."), word(raw, at), known)


def _two_people(raw: Any, at: Place) -> tuple[str, ...]:
    people = tuple(_person(each, at) for each in items(raw, at))
    if not len(people) == len(set(people)) == 2:
        raise at.refusal(_("Choose two different nurses."))
    return people


def _initials(ids: Sequence[str], at: Place) -> list[str]:
    initials = {nurse.id: nurse.initials for nurse in at.nurses}
    return [initials.get(each, each) for each in ids]


_PAIR = Keys(
    Key("who", Value(_two_people, _initials), "first", "second", needed=True),
    Key("together", FLAG, needed=True),
    Key("level", choice({name: LEVELS[name][0] for name in ("always", "usual", "off")})),
)


def _pairs(raw: Any, at: Place) -> tuple[Pair, ...]:
    pairs: dict[frozenset[str], Pair] = {}
    for entry, here in entries(raw, at):
        pair = _PAIR.read(entry, here, Pair("", "", together=True, level=Level.HARD))
        if pairs.setdefault(frozenset((pair.first, pair.second)), pair) is not pair:
            raise here.refusal(_("These two already form a pair."))
    if at.is_new and pairs:
        at.notes.append(_("Pairs were left out. Import the file again once the staff is in."))
        return ()
    return tuple(pairs.values())


_LABELS = each_written(lambda record, _at: record.label)
PROFESSIONS = Value(_professions, _LABELS)
SKILLS = Value(_skills, _LABELS)
SKILL_DETAILS = Value(_skill_details, each_written(_SKILL.write))
PAIRS = Value(_pairs, each_written(_PAIR.write))
