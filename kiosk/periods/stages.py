"""Where a period stands: wishes open, wishes closed, draft, published, closed."""

from data.i18n import N_, _
from data.records.days import DRAFT, ROSTER
from data.records.nurses import NURSES
from data.records.periods import Period, Stage
from data.records.settings import SETTINGS
from kiosk.planning.lines import base_days
from kiosk.ward import Ward
from kiosk.wishes.deadline import current, wishes_open

_NAMES = {
    Stage.WISHES_OPEN: N_("Wishes open"),
    Stage.WISHES_CLOSED: N_("Wishes closed"),
    Stage.DRAFT: N_("Draft"),
    Stage.PUBLISHED: N_("Published"),
    Stage.CLOSED: N_("Closed"),
}


def stage_name(stage: Stage) -> str:
    return _(_NAMES[stage])


def stage_of(ward: Ward, period: Period) -> Stage:
    """Only publishing and closing are stored. The rest follows from the date and the planning."""
    period = current(ward, period)
    if period.closed or period.published_on:
        return period.stage
    # Format 1 marks a new ward's first planning as published before anything is in it.
    if period.stage is Stage.PUBLISHED and not is_empty(ward, period):
        return period.stage
    if wishes_open(ward, period):
        return Stage.WISHES_OPEN
    return Stage.DRAFT if _is_begun(ward, period) else Stage.WISHES_CLOSED


def is_empty(ward: Ward, period: Period) -> bool:
    """Nobody has a shift in it, saved or drafted."""
    shifts = {shift.id for shift in ward.settings.shifts}
    rows = (ward.days(n, period.start, period.last, draft=True) for n in ward.nurses(period))
    return all(shifts.isdisjoint(row.values()) for row in rows)


def _is_begun(ward: Ward, period: Period) -> bool:
    """Whether anybody's work differs from the base cycle. Leave or a duty makes no draft."""

    def differs() -> bool:
        fixed = ward.settings.fixed_ids
        for nurse in ward.nurses(period):
            base = base_days(ward.settings, nurse, period.start, period.last)
            days = ward.days(nurse, period.start, period.last, draft=True)
            if any(code != base[day] and code not in fixed for day, code in days.items()):
                return True
            if ward.store.row(DRAFT, nurse.id, period.start, period.last):
                return True
        return False

    return ward.cached(
        ("begun", period.start, period.length), [ROSTER, DRAFT, NURSES, SETTINGS], differs
    )
