"""The days off of her own with which Auto-fill granted a nurse's wishes."""

from datetime import date
from typing import NamedTuple

from data.records.codes import Code
from data.records.periods import Period
from data.records.rules import PLACED, Placed
from kiosk.ward import Ward
from kiosk.wishes.asked import period_wishes


class Spent(NamedTuple):
    day: date
    code: Code


def spent_on_wishes(ward: Ward, nurse_id: str, period: Period) -> list[Spent]:
    """In the saved planning. Private: the caller checks who is asking."""
    span, codes = (period.start, period.last), ward.settings.codes_by_id
    placed = ward.store.row(PLACED, nurse_id, *span)
    wishes = period_wishes(ward, period).get(nurse_id, {}) if placed else {}
    return [
        Spent(day, codes[code])
        for day, code in sorted(ward.days(ward.nurse(nurse_id), *span).items())
        if day in placed
        and day in wishes
        and Placed.parse(placed[day]).code == code
        and wishes[day].granted_by(codes[code])
    ]
