"""The day from which lines can change without upsetting what nurses already know."""

from datetime import date, timedelta

from kiosk.planning.sheet import is_public
from kiosk.ward import Ward


def first_unseen_day(ward: Ward) -> date:
    """The start of the first planning that is not public, or else the day after planning 3."""
    unseen = (period.start for period in ward.plannings if not is_public(ward, period))
    return next(unseen, ward.plannings[-1].last + timedelta(1))
