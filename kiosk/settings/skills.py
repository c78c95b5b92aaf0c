"""Skills, and pairs kept together or apart."""

import re

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _
from data.records.cover import Skill
from data.records.groups import Group
from data.records.rules import Pair
from data.text import plain
from kiosk.session import Session
from kiosk.settings.checks import Checks
from kiosk.settings.group_uses import check_free_word, holders, settings_without
from kiosk.settings.saving import exchanged, put_settings


def save_skill(session: Session, skill: Skill) -> None:
    """With an empty id it is a new skill, which takes its id from its label."""
    settings = session.ward.settings
    old = next((each for each in settings.skills if each.id == skill.id), None)
    others = exchanged(settings.skills, old, None)
    with session.change(N_("Set the skill “{name}”"), name=skill.label) as edit:
        with Checks() as check:
            label = check.words("label", skill.label)
            skill = replace(skill, id=skill.id or _as_word(label), label=label)
            check.require("label", skill.id, _("Use at least one letter or digit."))
            if old is None or old.label != label:
                rest = replace(settings, skills=others)
                check_free_word(check, session.ward, rest, label)
                check_free_word(check, session.ward, rest, "" if old else skill.id)
            known = set(skill.stands_in_for) <= {other.id for other in others}
            check.require("stands_in_for", known, _("Choose among the ward's other skills."))
        put_settings(session.ward, edit, skills=exchanged(settings.skills, old, skill))


def delete_skill(session: Session, skill: Skill) -> None:
    """Refused while someone has it, or a setting is for it alone."""
    ward, settings = session.ward, session.ward.settings
    with session.change(N_("Deleted the skill “{name}”"), name=skill.label) as edit:
        if names := ", ".join(holders(ward, Group(skills=(skill.id,)))):
            raise WardError(_("First remove this skill from the records of {names}.", names=names))
        skills = tuple(
            replace(each, stands_in_for=exchanged(each.stands_in_for, skill.id, None))
            for each in settings.skills
            if each.id != skill.id
        )
        put_settings(ward, edit, skills=skills, **settings_without(ward, Group(skills=(skill.id,))))


def save_pair(session: Session, pair: Pair, replacing: Pair | None = None) -> None:
    ward, pairs = session.ward, session.ward.settings.pairs
    session.require_supervisor()
    with Checks() as check:
        known = {nurse.id for nurse in ward.nurses()}
        check.require("first", pair.first in known, _("Choose a nurse."))
        check.require("second", pair.second in known, _("Choose a nurse."))
        check.require("second", pair.first != pair.second, _("Choose two different nurses."))
        for other in exchanged(pairs, replacing, None):
            differs = {other.first, other.second} != {pair.first, pair.second}
            check.require("second", differs, _("These two already form a pair."))
    first, second = ward.nurse(pair.first).initials, ward.nurse(pair.second).initials
    with session.change(
        N_("Set the pair {first} and {second}"), first=first, second=second
    ) as edit:
        put_settings(ward, edit, pairs=exchanged(pairs, replacing, pair))


def remove_pair(session: Session, pair: Pair) -> None:
    with session.change(N_("Removed a pair")) as edit:
        put_settings(session.ward, edit, pairs=exchanged(session.ward.settings.pairs, pair, None))


def _as_word(label: str) -> str:
    return "-".join(re.findall(r"\w+", plain(label)))
