"""Adding, changing and deleting the codes that a cell can hold."""

import re

from msgspec.structs import replace

from data.commands import command_tree
from data.errors import FormError, WardError
from data.i18n import N_, _
from data.records.codes import REST, Code, Kind, Label, Worth
from data.records.hour_limits import hours_error
from data.records.hours import Hours
from data.records.settings import Settings
from data.store.edit import Edit
from data.store.tables import new_id
from kiosk.planning.sheet import AWAY
from kiosk.session import Session, forget_steps
from kiosk.settings.checks import Checks
from kiosk.settings.code_uses import reason_to_keep, reason_to_keep_kind
from kiosk.settings.saving import exchanged, put_settings
from kiosk.ward import Ward

LONGEST_LETTER = 5


def new_code(kind: Kind = Kind.WORK) -> Code:
    """A blank to fill in and give to `save_code`."""
    return Code(new_id(), kind, Label("", ""), "", "", "", "#bfdbfe")


def save_code(session: Session, code: Code) -> None:
    """Adds the code, or changes the one with its id."""
    ward = session.ward
    old = ward.settings.codes_by_id.get(code.id)
    text = N_("Changed the code “{name}”") if old else N_("Added the code “{name}”")
    with session.change(text, name=code.label) as edit:
        if old and (reason := reason_to_keep_kind(ward, old, code.kind)):
            raise FormError({"kind": _("Its kind cannot change. {reason}", reason=reason)})
        code = checked_code(ward.settings, code)
        _put_codes(ward, edit, exchanged(ward.settings.codes, old, code))
        if old and old.kind is not code.kind:
            forget_steps(edit)


def delete_code(session: Session, code_id: str) -> None:
    ward = session.ward
    code = ward.settings.codes_by_id[code_id]
    with session.change(N_("Deleted the code “{name}”"), name=code.label) as edit:
        if reason := reason_to_keep(ward, code):
            raise WardError(_("This code cannot be deleted. {reason}", reason=reason))
        _put_codes(ward, edit, exchanged(ward.settings.codes, code, None))
        forget_steps(edit)  # A redo could paint it again.


def checked_code(settings: Settings, code: Code) -> Code:
    """Tidied, and held against the other codes of `settings`."""
    with Checks() as check:
        letter = check.words("letter", code.letter.upper(), LONGEST_LETTER)
        code = replace(
            code,
            label=check.label("label", code.label),
            letter=letter,
            short=check.words("short", code.short, LONGEST_LETTER, needed=False) or letter,
            key=code.key.strip().upper(),
        )
        check.colour("colour", code.colour)
        _check_signs(check, settings, code)
        if code.is_work and (error := hours_error(code.hours)):
            check.errors["hours"] = error
        one_rest = (code.kind is Kind.REST) == (code.id == REST)
        check.require("kind", one_rest, _("A ward has a single code for weekly rest."))
        check.counts(worth_minutes=code.worth_minutes)
        is_set = code.is_away and code.worth is Worth.SET
        check.require(
            "worth_minutes", code.worth_minutes or not is_set, _("Say how long it counts for.")
        )
    code = replace(
        code,
        worth=code.worth if code.is_away else Worth.FIFTH,
        worth_minutes=code.worth_minutes if is_set else 0,
        time_off=code.time_off and code.kind is Kind.OTHER,
    )
    return code if code.is_work else replace(code, hours=Hours(), night=False)


def _put_codes(ward: Ward, edit: Edit, codes: tuple[Code, ...]) -> None:
    """Shifts come first, then duties. A shift that goes takes its own cover and cycle along."""
    settings = ward.settings
    gone = {shift.id for shift in settings.shifts} - {code.id for code in codes if code.is_shift}
    put_settings(
        ward,
        edit,
        codes=tuple(sorted(codes, key=lambda code: (not code.is_shift, not code.is_work))),
        cover=tuple(entry for entry in settings.cover if gone.isdisjoint(entry.shifts)),
        cycles=tuple(cycle for cycle in settings.cycles if cycle.shift not in gone),
        emergency={shift: n for shift, n in settings.emergency.items() if shift not in gone},
    )


def _check_signs(check: Checks, settings: Settings, code: Code) -> None:
    """Its letter and key must each lead to it alone, in a file and on a keyboard."""
    usable = not re.search(r"[\s,;=]", code.letter) and code.letter != AWAY.letter
    check.require("letter", usable, _("Use no space, comma, semicolon, = or ×."))
    check.require("key", re.fullmatch("[A-Z0-9]?", code.key), _("Use one letter or digit."))
    others = [other for other in settings.codes if other.id != code.id]
    taken = [("letter", other.letter, other.label) for other in others]
    taken += [("key", each.key, each.label) for each in others]
    taken += [
        ("key", each.key, each.label) for each in command_tree(settings).walk() if not each.code
    ]
    for field, sign, owner in taken:
        free = not sign or sign.upper() != getattr(code, field)
        check.require(field, free, _("Already taken by “{name}”.", name=owner))
