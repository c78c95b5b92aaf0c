"""Changing the length of a period, and cutting the open plannings to it."""

from datetime import date, timedelta

from msgspec.structs import replace

from data.i18n import N_, _
from data.records.days import DRAFT, PINNED, ROSTER
from data.records.periods import PERIODS, Period, Stage
from data.store.edit import Edit
from kiosk.planning.drafts import draft_topic
from kiosk.planning.lines import base_days, fill_blanks
from kiosk.session import Session, forget_steps
from kiosk.settings.checks import Checks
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


def plannings_after(ward: Ward, weeks: int, from_planning: int) -> list[Period]:
    """The open plannings as `set_period_length` would leave them."""
    plannings = list(ward.plannings)
    for place in range(from_planning - 1, OPEN_PLANNINGS):
        old = plannings[place]
        start = plannings[place - 1].last + timedelta(1) if place else old.start
        same_start = start == old.start
        plannings[place] = (
            replace(old, length=7 * weeks) if same_start else Period(start, 7 * weeks)
        )
    return plannings


def set_period_length(session: Session, weeks: int, from_planning: int) -> None:
    """Days, drafts, pins and wishes keep their dates, even past the new end of planning 3."""
    ward = session.ward
    with session.change(N_("Set the length of a period (weeks: {count})"), count=weeks) as edit:
        with Checks() as check:
            check.counts(period_weeks=weeks)
            allowed = earliest_cut(ward) <= from_planning <= ONLY_NEW_PLANNINGS
            check.require("from_planning", allowed, _("A published planning keeps its dates."))
        before, after = ward.plannings, plannings_after(ward, weeks, from_planning)
        put_settings(ward, edit, period_weeks=weeks)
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
        base = base_days(ward.settings, nurse, first, last)
        untouched = [day for day in base if saved.get(day) == base[day] and day not in entered]
        edit.clear_cells(ROSTER, nurse.id, untouched)
