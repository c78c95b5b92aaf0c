"""The nurses' rights, the ward's own holidays, and the terms of wishes."""

from contextlib import suppress
from datetime import date

from msgspec.structs import asdict, replace

from data.i18n import N_, _
from data.records.settings import MonthDay, OwnHoliday, Repeat, Rights, WishRules
from kiosk.session import Session
from kiosk.settings.checks import Checks
from kiosk.settings.saving import exchanged, put_settings


def set_rights(session: Session, rights: Rights) -> None:
    with session.change(N_("Changed the rights")) as edit:
        with Checks() as check:
            check.counts(**asdict(rights))
            for field in ("summer_start", "summer_end"):
                yearly = _comes_every_year(getattr(rights, field))
                check.require(field, yearly, _("Choose a day that comes every year."))
            rising = rights.bonus_one_from <= rights.bonus_two_from
            check.require("bonus_two_from", rising, _("Two days cannot take less than one."))
            fits = not rights.night_quota or rights.night_turn <= rights.night_quota
            check.require("night_turn", fits, _("A turn cannot exceed the nights of a year."))
            lasts = rights.night_hours_start != rights.night_hours_end
            check.require("night_hours_end", lasts, _("Choose two different times."))
        put_settings(session.ward, edit, rights=rights)


def set_wish_rules(session: Session, wishes: WishRules) -> None:
    with session.change(N_("Changed the terms of wishes")) as edit:
        with Checks() as check:
            check.counts(**asdict(wishes))
        put_settings(session.ward, edit, wishes=wishes)


def save_holiday(
    session: Session, holiday: OwnHoliday, replacing: OwnHoliday | None = None
) -> None:
    ward = session.ward
    rights = ward.settings.rights
    with session.change(N_("Set the ward's holiday “{name}”"), name=holiday.label) as edit:
        with Checks() as check:
            holiday = replace(holiday, label=check.label("label", holiday.label))
            moved = replacing is None or replacing.day != holiday.day
            past = holiday.repeat is Repeat.ONCE and holiday.day < ward.plannings[0].start
            check.require("day", not (moved and past), _("This day is in a closed period."))
            for other in exchanged(rights.own_holidays, replacing, None):
                message = _("Already taken by “{name}”.", name=other.label)
                check.require("day", other.day != holiday.day, message)
        own = exchanged(rights.own_holidays, replacing, holiday)
        put_settings(ward, edit, rights=replace(rights, own_holidays=own))


def remove_holiday(session: Session, holiday: OwnHoliday) -> None:
    rights = session.ward.settings.rights
    with session.change(N_("Removed the ward's holiday “{name}”"), name=holiday.label) as edit:
        own = exchanged(rights.own_holidays, holiday, None)
        put_settings(session.ward, edit, rights=replace(rights, own_holidays=own))


def _comes_every_year(month_day: MonthDay) -> bool:
    with suppress(ValueError):
        return bool(date(2001, *month_day))
    return False
