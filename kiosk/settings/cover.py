"""How many nurses each shift needs: by weekday, on holidays, and on given dates."""

from collections.abc import Collection
from datetime import date

from msgspec.structs import replace

from data.i18n import N_, _
from data.records.cover import Need
from kiosk.session import Session
from kiosk.settings.checks import Checks
from kiosk.settings.saving import put_settings


def set_weekday_need(session: Session, shift: str, weekdays: Collection[int], need: Need) -> None:
    """Weekdays count from 0, Monday."""
    with Checks() as check:
        check.require("weekdays", weekdays, _("Choose at least one day."))
        _check_need(check, need)
    needs = enumerate(session.ward.settings.cover[shift].weekdays)
    _change(session, shift, weekdays=tuple(need if day in weekdays else old for day, old in needs))


def set_holiday_need(session: Session, shift: str, need: Need | None) -> None:
    """With None, a holiday needs as many as its weekday."""
    with Checks() as check:
        _check_need(check, need)
    _change(session, shift, holiday=need)


def set_date_need(session: Session, shift: str, day: date, need: Need | None) -> None:
    """None removes the exception. Those of closed periods live on in their frozen settings."""
    first = session.ward.plannings[0].start
    with Checks() as check:
        check.require("day", day >= first, _("This day is in a closed period."))
        _check_need(check, need)
    dates = {**session.ward.settings.cover[shift].dates, day: need}
    _change(session, shift, dates={d: dates[d] for d in sorted(dates) if dates[d] and d >= first})


def set_emergency(session: Session, shift: str, emergency: int) -> None:
    with Checks() as check:
        check.counts(emergency=emergency)
    _change(session, shift, emergency=emergency)


def _check_need(check: Checks, need: Need | None) -> None:
    if need is None:
        return
    check.counts(minimum=need.minimum, desired=need.desired)
    check.require("desired", need.desired >= need.minimum, _("This cannot be under the minimum."))
    if need.maximum is not None:
        check.counts(maximum=need.maximum)
        message = _("This cannot be under the desired number.")
        check.require("maximum", need.maximum >= need.desired, message)


def _change(session: Session, shift: str, **changes: object) -> None:
    settings = session.ward.settings
    name = settings.codes_by_id[shift].label
    with session.change(N_("Changed the cover of “{name}”"), name=name) as edit:
        cover = settings.cover | {shift: replace(settings.cover[shift], **changes)}
        put_settings(session.ward, edit, cover=cover)
