"""Whether anything in the ward still needs a code."""

from datetime import date, timedelta

from data.i18n import _, format_date
from data.records.codes import Code, Kind
from data.records.days import DAY_DETAILS, DRAFT, PUBLISHED, ROSTER
from data.records.leave import LEAVE_REQUESTS
from data.records.negotiation import SEEN, SWAPS
from data.records.nurses import Nurse
from data.records.own_rules import Never, OwnRule
from data.records.settings import Settings
from data.records.wishes import PREFERENCES, WISHES
from kiosk.ward import Ward

_ESSENTIAL = (Kind.WORK, Kind.REST, Kind.LEAVE, Kind.ABSENCE)


def reason_to_keep(ward: Ward, code: Code) -> str | None:
    """One of its uses, in words; None if it has none."""
    if code.kind in _ESSENTIAL and sum(c.kind is code.kind for c in ward.settings.codes) == 1:
        return _("The ward needs at least one code of this kind.")
    for nurse in ward.nurses():
        if code.id in _shifts_named(ward, nurse):
            return _("It is in the record or the preferences of {name}.", name=nurse.name)
    if reason := _use_in_settings(ward.settings, code.id):
        return reason
    for month in reversed(ward.store.months()):
        last = (month + timedelta(31)).replace(day=1) - timedelta(1)
        if reason := _use_between(ward, code.id, month, last):
            return reason
    return None


def reason_to_keep_kind(ward: Ward, code: Code, kind: Kind) -> str | None:
    """A paid day away and a duty may turn into one another while in use.

    Neither draws on a right or counts for cover, and closed periods keep their own settings.
    """
    if kind is code.kind:
        return None
    if {code.kind, kind} != {Kind.OTHER, Kind.DUTY}:
        return reason_to_keep(ward, code)
    first = ward.planning(1).start
    last = max([first, *ward.store.months()]) + timedelta(31)
    for details in ward.store.between(DAY_DETAILS, first, last):
        if details.half == code.id or (details.code == code.id and (details.hours or details.half)):
            return _held_on(ward.nurse(details.nurse_id), details.day)
    return None


def _use_in_settings(settings: Settings, code_id: str) -> str | None:
    """Those that would say something else without it. A shift's own cover and cycle go with it."""
    for cycle in settings.cycles:
        drawn = (cycle.days, *(former.days for former in cycle.former))
        if cycle.shift != code_id and any(code_id in days for days in drawn):
            return _("The cycle “{name}” holds it.", name=cycle.name)
    for entry in settings.cover:
        if code_id in entry.shifts and len(entry.shifts) > 1:
            shifts = " + ".join(str(c.label) for c in settings.shifts if c.id in entry.shifts)
            return _("The cover of “{shifts}” counts it.", shifts=shifts)
    for rule in settings.own_rules:
        if code_id in codes_named(rule):
            return _("One of the ward's own rules names it.")
    return None


def codes_named(rule: OwnRule) -> set[str]:
    steps = rule.sequence if isinstance(rule, Never) else [getattr(rule, "codes", ())]
    return {code_id for step in steps for code_id in step}


def _held_on(nurse: Nurse, day: date) -> str:
    return _("{name} has it on {day}.", name=nurse.name, day=format_date(day))


def _shifts_named(ward: Ward, nurse: Nurse) -> set[str | None]:
    named: set[str | None] = {nurse.shift, *nurse.can_work, *(line.shift for line in nurse.lines)}
    if preferences := ward.store.get(PREFERENCES, nurse.id):
        named.update(wish.shift for wish in preferences.standing)
        named.update(shift for shift, points in preferences.aversions.items() if points)
    return named


def _use_between(ward: Ward, code_id: str, first: date, last: date) -> str | None:
    for nurse in ward.nurses():
        for layer in (ROSTER, DRAFT, PUBLISHED, SEEN):
            for day, held in ward.store.row(layer, nurse.id, first, last).items():
                if held == code_id:
                    return _held_on(nurse, day)
    for details in ward.store.between(DAY_DETAILS, first, last):
        if details.half == code_id:
            return _held_on(ward.nurse(details.nurse_id), details.day)
    for wish in ward.store.between(WISHES, first, last):
        if wish.shift == code_id:
            return _("A wish names it on {day}.", day=format_date(wish.day))
    for request in ward.store.between(LEAVE_REQUESTS, first, last):
        if request.code == code_id:
            return _("A leave request names it on {day}.", day=format_date(request.first))
    for swap in ward.store.between(SWAPS, first, last):
        if any(code_id in (trade.mine, trade.theirs) for trade in swap.trades):
            return _("A swap names it on {day}.", day=format_date(swap.day))
    return None
