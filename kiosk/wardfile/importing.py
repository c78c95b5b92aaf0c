"""Importing a ward file is one undoable change. Its preview is the same change, rolled back."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from msgspec.structs import replace

from data.i18n import N_, _, format_date, ngettext
from data.records.groups import Group
from data.records.settings import Settings
from data.store.edit import Edit
from kiosk.session import Session
from kiosk.settings.code_uses import reason_to_keep, reason_to_keep_kind
from kiosk.settings.codes import delete_code
from kiosk.settings.cycles import put_cycles
from kiosk.settings.group_uses import holders
from kiosk.settings.period_length import ONLY_NEW_PLANNINGS, earliest_cut, recut_plannings
from kiosk.settings.saving import put_settings
from kiosk.ward import Ward
from kiosk.wardfile.changes import Change, changes_between
from kiosk.wardfile.keys.codes import in_order
from kiosk.wardfile.reading import read_over
from kiosk.wardfile.source import WardFile

TOPIC = "import"  # One undo stack with the other imports.


@dataclass(frozen=True)
class Outcome:
    changes: list[Change]  # Empty if the ward already has these settings.
    notes: list[str]


class _RollBack(Exception):
    pass


def preview_settings(session: Session, file: WardFile) -> Outcome:
    return import_settings(session, file, keep=False)


def import_settings(session: Session, file: WardFile, keep: bool = True) -> Outcome:
    """From planning 1. Closed periods keep the settings that they were closed under."""
    ward = session.ward
    text = N_("Imported settings from {file}")
    with suppress(_RollBack), session.change(text, topic=TOPIC, file=file.name) as edit:
        before, days = ward.settings, _open_days(ward)
        notes = _apply(session, edit, file)
        after = _open_days(ward)
        if count := sum(after.get(cell, code) != code for cell, code in days.items()):
            notes.append(_laid_out_again(count, ward.planning(1).start))
        outcome = Outcome(changes_between(ward, before, ward.settings), notes)
        if not (keep and outcome.changes):
            raise _RollBack
    return outcome


def _apply(session: Session, edit: Edit, file: WardFile) -> list[str]:
    ward, before = session.ward, session.ward.settings
    left_out: list[str] = []
    notes: list[str] = []

    def with_kept(settings: Settings) -> Settings:
        left_out.extend(code.id for code in before.codes if code.id not in settings.codes_by_id)
        return _with_codes(_with_held(ward, settings, notes), before, left_out)

    reading = read_over(file, before, ward.nurses(), with_kept)
    after = reading.settings
    _check_kinds(ward, edit, file, after)
    fields = {name: getattr(after, name) for name in Settings.__struct_fields__}
    put_settings(ward, edit, **fields | {"cycles": before.cycles})
    if _period_kind(after) != _period_kind(before):
        notes.append(_recut(ward, edit))
    if after.cycles != before.cycles:
        put_cycles(ward, edit, after.cycles, ward.planning(1).start)
    # Only now is it known which codes the new cycles and rules have left without a use.
    for code in map(before.codes_by_id.__getitem__, left_out):
        if reason := reason_to_keep(ward, code):
            notes.append(_("“{name}” is kept. {reason}", name=code.label, reason=reason))
        else:
            delete_code(session, code.id)
    return [*reading.notes, *notes]


def _with_codes(settings: Settings, before: Settings, ids: list[str]) -> Settings:
    keys = {code.key for code in settings.codes}
    kept = (replace(c, key="") if c.key in keys else c for c in before.codes if c.id in ids)
    return replace(settings, codes=in_order((*settings.codes, *kept))) if ids else settings


def _with_held(ward: Ward, settings: Settings, notes: list[str]) -> Settings:
    """With the professions and skills that the file leaves out, but that someone has."""

    def is_kept(field: str, record_id: str, label: str) -> bool:
        if any(each.id == record_id for each in getattr(settings, field)):
            return False
        if names := ", ".join(holders(ward, Group(**{field: (record_id,)}))):
            reason = _("It is in the records of {names}.", names=names)
            notes.append(_("“{name}” is kept. {reason}", name=label, reason=reason))
        return bool(names)

    own = ward.settings
    professions = [it for it in own.professions if is_kept("professions", it.id, it.label)]
    skills = [it for it in own.skills if is_kept("skills", it.id, it.label)]
    ids = {skill.id for skill in (*settings.skills, *skills)}
    skills = [
        replace(skill, stands_in_for=tuple(each for each in skill.stands_in_for if each in ids))
        for skill in skills
    ]
    return replace(
        settings,
        professions=(*settings.professions, *professions),
        skills=(*settings.skills, *skills),
    )


def _check_kinds(ward: Ward, edit: Edit, file: WardFile, after: Settings) -> None:
    """Only people's days and records count as uses here: the settings are being replaced."""
    old, new = ward.settings.codes_by_id, after.codes_by_id
    changed = [code for code in old.values() if new[code.id].kind is not code.kind]
    if changed:
        put_settings(
            ward, edit, codes=tuple((new | old).values()), cover=(), own_rules=(), cycles=()
        )
    for code in changed:
        if reason := reason_to_keep_kind(ward, code, new[code.id].kind):
            letters = [str(each.get("letter")).upper() for each in file.document.get("code", ())]
            entry = (letters.index(code.letter), "kind") if code.letter in letters else ()
            message = _("Its kind cannot change. {reason}", reason=reason)
            raise file.error(("code", *entry), f"{code.letter} ({code.label}). {message}")


def _period_kind(settings: Settings) -> int | None:
    return None if settings.monthly else settings.period_weeks


def _recut(ward: Ward, edit: Edit) -> str:
    number = earliest_cut(ward)
    recut_plannings(ward, edit, number)
    if number == ONLY_NEW_PLANNINGS:
        return _("The open plannings are published, and keep their dates.")
    day = format_date(ward.planning(number).start)
    return _("The plannings get new dates from {day}.", day=day)


def _open_days(ward: Ward) -> dict[tuple[str, date], str]:
    first, last = ward.planning(1).start, ward.plannings[-1].last
    return {
        (nurse.id, day): code
        for nurse in ward.nurses()
        for day, code in ward.days(nurse, first, last, draft=True).items()
    }


def _laid_out_again(count: int, since: date) -> str:
    return ngettext(
        "The new cycles replace {count} planned day, from {day}.",
        "The new cycles replace {count} planned days, from {day}.",
        count,
        day=format_date(since),
    )
