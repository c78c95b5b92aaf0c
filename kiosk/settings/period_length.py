"""Changing to months or weeks, and cutting the open plannings to them."""

from datetime import date, timedelta

from msgspec.structs import replace

from data.errors import FormError
from data.i18n import N_, _
from data.records.days import DRAFT, PINNED, ROSTER
from data.records.periods import PERIODS, Period, Stage
from data.records.settings import Settings
from data.store.edit import Edit
from kiosk.hours import day_details
from kiosk.planning.drafts import draft_topic
from kiosk.planning.lines import base_days, fill_blanks
from kiosk.session import Session, forget_steps
from kiosk.settings.checks import LIMITS, Checks
from kiosk.settings.saving import put_settings
from kiosk.ward import OPEN_PLANNINGS, Ward

ONLY_NEW_PLANNINGS = OPEN_PLANNINGS + 1


def earliest_cut(ward: Ward) -> int:
    """The number of the first planning whose dates may change: published ones keep theirs."""
    is_new = not ward.periods[0].closed
    fixed = [
        number
        for number, period in enumerate(ward.plannings, start=1)
        if period.published_on
        or (number == 1 and not is_new)
        or (number > 1 and period.stage is Stage.PUBLISHED)
    ]
    return max(fixed, default=0) + 1


def next_opening(ward: Ward) -> date:
    """The first day of the period that will follow the open plannings."""
    return ward.plannings[-1].last + timedelta(1)


def plannings_after(
    ward: Ward, settings: Settings, from_planning: int, opens_on: int | None = None
) -> list[Period]:
    """The open plannings, cut to the periods of `settings` from the planning of that number.

    That one is the transition. It ends with a month, or on the eve of the weekday `opens_on`.
    """
    plannings = list(ward.plannings)
    for place in range(from_planning - 1, OPEN_PLANNINGS):
        old = plannings[place]
        new = settings.period_from(plannings[place - 1].last + timedelta(1) if place else old.start)
        if opens_on is not None and not settings.monthly:
            length = new.length + (opens_on - new.start.weekday() + 3) % 7 - 3
            new = replace(new, length=length if length >= 7 else length + 7)
        plannings[place] = replace(old, length=new.length) if new.start == old.start else new
    return plannings


def set_period_length(
    session: Session,
    weeks: int,
    from_planning: int,
    *,
    monthly: bool = False,
    opens_on: int | None = None,
    week_starts: int | None = None,
) -> None:
    """So many weeks, or calendar months. A weekday left out stays as it is."""
    ward = session.ward
    week_starts = ward.settings.week_starts if week_starts is None else week_starts
    text = N_("Set the length of a period (weeks: {count})")
    if monthly or weeks == ward.settings.period_weeks:
        text = N_("Changed the periods and weeks")
    with session.change(text, count=weeks) as edit:
        with Checks() as check:
            check.counts(period_weeks=weeks, week_starts=week_starts)
            check.number("opens_on", opens_on or 0, LIMITS["week_starts"])
            moves = not monthly and opens_on not in (None, next_opening(ward).weekday())
            message = _("To move the opening day, choose a planning to start with.")
            check.require("opens_on", not moves or from_planning != ONLY_NEW_PLANNINGS, message)
        put_settings(ward, edit, monthly=monthly, period_weeks=weeks, week_starts=week_starts)
        recut_plannings(ward, edit, from_planning, opens_on)


def recut_plannings(
    ward: Ward, edit: Edit, from_planning: int, opens_on: int | None = None
) -> None:
    """Cut the open plannings to the settings just saved; see `earliest_cut`.

    Days, drafts, pins and wishes keep their dates, even past the new end of planning 3.
    """
    if not earliest_cut(ward) <= from_planning <= ONLY_NEW_PLANNINGS:
        raise FormError({"from_planning": _("A published planning keeps its dates.")})
    before, after = ward.plannings, plannings_after(ward, ward.settings, from_planning, opens_on)
    for period in before:
        if period not in after:
            edit.remove(PERIODS, period)
            forget_steps(edit, draft_topic(period))
    for period in after:
        edit.put(PERIODS, period)
    fill_blanks(ward, edit, before[-1].last + timedelta(1), after[-1].last)
    _clear_untouched(ward, edit, after[-1].last + timedelta(1), before[-1].last)


def _clear_untouched(ward: Ward, edit: Edit, first: date, last: date) -> None:
    """What nobody entered will be laid out afresh when its period opens."""
    for nurse in ward.nurses():
        saved = ward.days(nurse, first, last)
        entered = {*ward.store.row(PINNED, nurse.id, first, last)}
        entered.update(ward.store.row(DRAFT, nurse.id, first, last))
        entered.update(day_details(ward, first, last).get(nurse.id, ()))
        base = base_days(ward.settings, nurse, first, last)
        untouched = [day for day in base if saved.get(day) == base[day] and day not in entered]
        edit.clear_cells(ROSTER, nurse.id, untouched)
