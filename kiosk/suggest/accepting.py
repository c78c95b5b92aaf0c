"""Putting suggestions into the ward, as one step that can be undone."""

from collections.abc import Collection
from datetime import date, timedelta

from msgspec.structs import replace

from data.i18n import N_
from data.records.own_rules import Sentence
from data.records.rules import Level
from data.records.settings import Settings
from kiosk.rules.hours import contract_hours
from kiosk.session import Session
from kiosk.settings.cover.rows import CoverRow
from kiosk.settings.cycles import checked_cycle, put_cycles, suggested_start
from kiosk.settings.own_rules import checked_own_rule
from kiosk.settings.saving import put_settings
from kiosk.staff.nurses import update_nurse
from kiosk.suggest.cover import with_row
from kiosk.suggest.suggestion import BuiltIn, NewContract, NewCycle, Suggestion, Suggestions
from kiosk.ward import Ward
from kiosk.wardfile.importing import TOPIC


def accept(session: Session, found: Suggestions, refused: Collection[Suggestion] = ()) -> None:
    ward = session.ward
    changes = [each.change for each in found.items if each not in refused]
    with session.change(N_("Accepted suggestions from past plannings"), topic=TOPIC) as edit:
        after = settings_with(ward.settings, found, refused)
        put_settings(ward, edit, cover=after.cover, rules=after.rules, own_rules=after.own_rules)
        for change in changes:
            if isinstance(change, NewContract):
                update_nurse(session, replace(ward.nurse(change.nurse_id), **change.fields))
        if cycles := [change for change in changes if isinstance(change, NewCycle)]:
            offsets = {nurse: at for each in cycles for nurse, at in each.offsets.items()}
            put_cycles(ward, edit, after.cycles, cycles_start(ward, found), offsets)


def cycles_start(ward: Ward, found: Suggestions) -> date:
    """After the days learnt from, and those that nurses have seen."""
    return max(found.last + timedelta(1), suggested_start(ward))


def settings_with(
    settings: Settings, found: Suggestions, refused: Collection[Suggestion] = ()
) -> Settings:
    """The rule on hours held with the contracts suggested, so it is soft without one of them."""
    lacks_hours = any(
        isinstance(each.change, NewContract) and "fte" in each.change.fields for each in refused
    )
    for change in (each.change for each in found.items if each not in refused):
        if isinstance(change, BuiltIn):
            softer = lacks_hours and change.id == contract_hours.id
            rule = replace(change.rule, level=Level.SOFT) if softer else change.rule
            settings = replace(settings, rules=settings.rules | {change.id: rule})
        elif isinstance(change, Sentence):
            own = checked_own_rule(settings, change)
            settings = replace(settings, own_rules=(*settings.own_rules, own))
        elif isinstance(change, CoverRow):
            settings = with_row(settings, change)
        elif isinstance(change, NewCycle):
            cycle = checked_cycle(settings, change.cycle)
            settings = replace(settings, cycles=(*settings.cycles, cycle))
    return settings
