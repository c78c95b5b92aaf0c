"""The points that a nurse shares out between her wishes."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta

from data.errors import WardError
from data.i18n import format_span, ngettext
from data.records.periods import Period
from kiosk.session import Session
from kiosk.ward import Ward
from kiosk.wishes.asked import period_wishes

# Points are followed back this many periods, so that the years make nothing slower.
MEMORY = 13


@dataclass(frozen=True)
class Budget:
    allowance: int
    carried: int
    spent: int

    @property
    def total(self) -> int:
        return self.allowance + self.carried

    @property
    def left(self) -> int:
        return self.total - self.spent


def budget(session: Session, nurse_id: str, period: Period) -> Budget:
    session.require_self(nurse_id)
    ward = session.ward
    return Budget(
        ward.settings_on(period.start).wishes.points,
        _carried(ward, nurse_id, period, MEMORY),
        _spent(ward, nurse_id, period),
    )


@contextmanager
def within_budget(session: Session, nurse_id: str) -> Iterator[None]:
    """Refuse what overdraws any planning: spending in one also cuts what the next carries."""
    plannings = session.ward.plannings
    before = [budget(session, nurse_id, period).left for period in plannings]
    yield
    for period, had in zip(plannings, before, strict=True):
        after = budget(session, nurse_id, period)
        if after.left < min(had, 0):
            raise WardError(
                ngettext(
                    "That is {count} point too many for {span}, where {name} has {total} in all.",
                    "That is {count} points too many for {span}, where {name} has {total} in all.",
                    -after.left,
                    span=format_span(period.start, period.last),
                    name=session.ward.nurse(nurse_id).name,
                    total=after.total,
                )
            )


def _spent(ward: Ward, nurse_id: str, period: Period) -> int:
    return sum(wish.points for wish in period_wishes(ward, period).get(nurse_id, {}).values())


def _carried(ward: Ward, nurse_id: str, period: Period, memory: int) -> int:
    previous = ward.period_of(period.start - timedelta(1))
    if not memory or not previous or nurse_id not in period_wishes(ward, previous):
        return 0
    cap = ward.settings_on(period.start).wishes.carry_cap
    unspent = ward.settings_on(previous.start).wishes.points - _spent(ward, nurse_id, previous)
    if unspent < cap:
        unspent += _carried(ward, nurse_id, previous, memory - 1)
    return max(0, min(cap, unspent))
