"""Adding, changing and deleting the codes that a cell can hold."""

import re

from msgspec.structs import replace

from data.commands import command_tree
from data.errors import WardError
from data.i18n import N_, _
from data.records.codes import Code, Kind, Label
from data.records.cover import Cover, Need
from data.records.settings import Settings
from data.store.edit import Edit
from data.store.tables import new_id
from kiosk.planning.sheet import AWAY
from kiosk.session import Session, forget_steps
from kiosk.settings.checks import Checks
from kiosk.settings.code_uses import reason_to_keep
from kiosk.settings.saving import exchanged, put_settings
from kiosk.ward import Ward

LONGEST_LETTER = 3
LONGEST_SHORT = 4


def new_code(kind: Kind = Kind.WORK) -> Code:
    """A blank to fill in and give to `save_code`."""
    return Code(new_id(), kind, Label("", ""), "", "", "", "#bfdbfe")


def save_code(session: Session, code: Code) -> None:
    """Adds the code, or changes the one with its id."""
    ward = session.ward
    old = ward.settings.codes_by_id.get(code.id)
    text = N_("Changed the code “{name}”") if old else N_("Added the code “{name}”")
    with session.change(text, name=code.label) as edit:
        code = _checked(ward, code, old)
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


def _put_codes(ward: Ward, edit: Edit, codes: tuple[Code, ...]) -> None:
    """Shifts come first. Each has a cover, and nothing names a shift that is gone."""
    settings = ward.settings
    shifts = [code.id for code in codes if code.is_work]
    no_need = Cover((Need(0, 0),) * 7, emergency=0)
    put_settings(
        ward,
        edit,
        codes=tuple(sorted(codes, key=lambda code: not code.is_work)),
        cover={shift: settings.cover.get(shift, no_need) for shift in shifts},
        cycles={shift: cycle for shift, cycle in settings.cycles.items() if shift in shifts},
        skill_needs=tuple(need for need in settings.skill_needs if need.shift in shifts),
    )


def _checked(ward: Ward, code: Code, old: Code | None) -> Code:
    with Checks() as check:
        letter = check.words("letter", code.letter, LONGEST_LETTER).upper()
        code = replace(
            code,
            label=check.label("label", code.label),
            letter=letter,
            short=check.words("short", code.short, LONGEST_SHORT, needed=False) or letter,
            key=code.key.strip().upper(),
        )
        check.colour("colour", code.colour)
        _check_signs(check, ward.settings, code)
        if code.is_work:
            check.require("start", code.start is not None, _("Give the time the shift starts."))
            check.require("end", code.end is not None, _("Give the time the shift ends."))
        if old and old.kind is not code.kind and (reason := reason_to_keep(ward, old)):
            check.errors["kind"] = _("Its kind cannot change. {reason}", reason=reason)
        second_rest = code.kind is Kind.REST and not (old and old.kind is Kind.REST)
        check.require("kind", not second_rest, _("A ward has a single code for weekly rest."))
    return code if code.is_work else replace(code, start=None, end=None, night=False)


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
