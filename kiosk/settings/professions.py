"""The ward's professions, their order, and who has which."""

from collections.abc import Collection

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _
from data.records.groups import Group, Profession
from data.store.tables import new_id
from kiosk.session import Session
from kiosk.settings.checks import Checks
from kiosk.settings.group_uses import check_free_word, holders, settings_without
from kiosk.settings.saving import exchanged, put_settings
from kiosk.staff.nurses import update_nurse

USUAL_PROFESSIONS = ("IDE", "AS", "ASH")


def save_profession(session: Session, profession: Profession) -> Profession:
    """With an empty id it is a new profession, which goes last."""
    settings = session.ward.settings
    old = next((each for each in settings.professions if each.id == profession.id), None)
    with session.change(N_("Set the profession “{name}”"), name=profession.label) as edit:
        with Checks() as check:
            label = check.words("label", profession.label)
            rest = replace(settings, professions=exchanged(settings.professions, old, None))
            check_free_word(check, session.ward, rest, label)
        new = Profession(profession.id or new_id(), label)
        put_settings(session.ward, edit, professions=exchanged(settings.professions, old, new))
    return new


def add_usual_professions(session: Session) -> None:
    with session.change(N_("Set the profession “{name}”"), name=", ".join(USUAL_PROFESSIONS)):
        for label in USUAL_PROFESSIONS:
            save_profession(session, Profession("", label))


def move_profession(session: Session, profession: Profession, places: int) -> None:
    """Down the list by so many places, or up it if they are negative."""
    with session.change(N_("Changed the order of the professions")) as edit:
        order = list(session.ward.settings.professions)
        place = max(order.index(profession) + places, 0)
        order.remove(profession)
        order.insert(place, profession)
        put_settings(session.ward, edit, professions=tuple(order))


def delete_profession(session: Session, profession: Profession) -> None:
    """Refused while someone has it, or a setting is for it alone."""
    ward, gone = session.ward, Group((profession.id,))
    with session.change(N_("Deleted the profession “{name}”"), name=profession.label) as edit:
        if names := ", ".join(holders(ward, gone)):
            raise WardError(_("First take this profession away from {names}.", names=names))
        professions = exchanged(ward.settings.professions, profession, None)
        put_settings(ward, edit, professions=professions, **settings_without(ward, gone))


def give_profession(session: Session, profession: Profession, nurse_ids: Collection[str]) -> None:
    """From planning 1, these people have it and nobody else does. It is one undoable step."""
    with session.change(N_("Chose who is “{name}”"), name=profession.label):
        for nurse in session.ward.nurses():
            chosen = nurse.id in nurse_ids
            if chosen != (nurse.profession == profession.id):
                update_nurse(session, replace(nurse, profession=profession.id if chosen else ""))
