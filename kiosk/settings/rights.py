"""The nurses' rights, the ward's own holidays, and the terms of wishes."""

from contextlib import suppress
from datetime import date
from itertools import pairwise

from msgspec.structs import asdict, replace

from data.i18n import N_, _
from data.records.codes import Code, Kind
from data.records.settings import MonthDay, OwnHoliday, Repeat, Rights, RttStep, Settings, WishRules
from kiosk.session import Session
from kiosk.settings.checks import Checks, Limits
from kiosk.settings.saving import exchanged, put_settings

RTT_WEEK, RTT_DAYS = Limits(20, 60), Limits(0, 60)
HOSPITAL_RTT = tuple(
    RttStep(minutes, days)
    for minutes, days in (
        (2100, 0),
        (2130, 3),
        (2160, 6),
        (2220, 12),
        (2250, 15),
        (2280, 18),
        (2300, 20),
    )
)


def set_rights(session: Session, rights: Rights) -> None:
    with session.change(N_("Changed the rights")) as edit:
        put_settings(session.ward, edit, rights=checked_rights(session.ward.settings, rights))


def checked_rights(settings: Settings, rights: Rights) -> Rights:
    """With its RTT scale in order."""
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
        scale = sorted(rights.rtt_scale, key=lambda step: step.minutes)
        for step in scale:
            check.number("rtt_scale", step.minutes / 60, RTT_WEEK)
            check.number("rtt_scale", step.days, RTT_DAYS)
        in_order = all(a.minutes < b.minutes and a.days <= b.days for a, b in pairwise(scale))
        message = _("Give each week once. A longer week cannot earn fewer days.")
        check.require("rtt_scale", in_order, message)
        # A code that the ward has dropped since is forgotten.
        codes = settings.codes_by_id
        family = tuple(each for each in rights.family_codes if each in codes)
        savings = rights.savings_code if rights.savings_code in codes else ""
        fitting = all(codes[each] in family_choices(settings) for each in family)
        check.require(
            "family_codes",
            fitting,
            _("Choose codes for an absence, special leave or another paid day away."),
        )
        fitting = not savings or codes[savings] in savings_choices(settings)
        check.require(
            "savings_code",
            fitting and savings not in family,
            _("Choose a code of its own, of the kind “Another paid day away”."),
        )
    return replace(rights, rtt_scale=tuple(scale), family_codes=family, savings_code=savings)


def family_choices(settings: Settings) -> list[Code]:
    return [c for c in settings.codes if c.kind in (Kind.ABSENCE, Kind.SPECIAL, Kind.OTHER)]


def savings_choices(settings: Settings) -> list[Code]:
    return [code for code in settings.codes if code.kind is Kind.OTHER]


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
