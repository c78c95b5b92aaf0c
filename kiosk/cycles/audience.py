"""Whom a cycle is given to, from a word and in words."""

from difflib import get_close_matches

from data.errors import WardError
from data.i18n import _, ngettext
from data.records.cycles import Cycle
from data.records.groups import Group
from data.text import plain
from kiosk.planning.words import group_words
from kiosk.ward import Ward

MOST_NAMED = 1


def given_to(ward: Ward, word: str) -> tuple[Group, str]:
    """A cycle's `who` and `shift`, from a profession, a skill, initials or a shift's letter."""
    settings = ward.settings
    known = [
        *((each.label, Group(professions=(each.id,)), "") for each in settings.professions),
        *((w, Group(skills=(s.id,)), "") for s in settings.skills for w in (s.label, s.id)),
        *((nurse.initials, Group(nurses=(nurse.id,)), "") for nurse in ward.nurses()),
        *((shift.letter, Group(), shift.id) for shift in settings.shifts),
    ]
    for name, who, shift in known:
        if plain(name) == plain(word.strip()):
            return who, shift
    names = {plain(name): name for name, _who, _shift in known}
    message = _("“{word}” is no profession, skill, initials or shift of this ward.", word=word)
    near = (
        _("Did you mean “{word}”?", word=names[n]) for n in get_close_matches(plain(word), names, 1)
    )
    raise WardError(" ".join((message, *near)))


def audience_words(ward: Ward, cycle: Cycle) -> str:
    """Such as "IDE", "6 people" or "IDE · Night team"."""
    shift = ward.settings.codes_by_id.get(cycle.shift)
    who, named = cycle.who, len(cycle.who.nurses) + len(cycle.who.initials)
    group = [group_words(ward, who)] if who or not shift else []
    if named > MOST_NAMED:
        kinds = Group(who.professions, who.skills)
        people = ngettext("{count} person", "{count} people", named)
        group = [f"{group_words(ward, kinds)}, {people}" if kinds else people]
    return " · ".join([*group, *([_("{shift} team", shift=shift.label)] if shift else [])])
