"""The cover that a leave request would leave, day by day."""

from dataclasses import dataclass
from datetime import date

from data.records.leave import LeaveRequest
from data.records.nurses import Nurse
from data.records.periods import days_between
from kiosk.planning.cover import Post, Total, post_of, totals
from kiosk.planning.lines import base_days
from kiosk.planning.needs import counts_for_cover
from kiosk.rights.leave.requests import pending
from kiosk.session import Session
from kiosk.ward import Ward


@dataclass(frozen=True)
class DayCover:
    day: date
    post: Post | None  # The one that would miss her.
    totals: dict[Post, Total]  # Without her.
    away: list[Nurse]
    asking: list[Nurse]  # The others whose request for that day waits too.

    @property
    def planned(self) -> bool:
        """False while nobody has a shift, as before the filling of a ward with no cycle."""
        return bool(self.post) or any(total.count for total in self.totals.values())

    @property
    def falls_short(self) -> bool:
        return self.post is not None and self.totals[self.post].is_short


def cover_if_granted(session: Session, request: LeaveRequest) -> list[DayCover]:
    waiting = [other for other in pending(session) if other.nurse_id != request.nurse_id]
    ward, settings = session.ward, session.ward.settings
    nurse = ward.nurse(request.nurse_id)
    days = days_between(max(request.first, ward.planning(1).start), request.last)
    others = [(n, _expected(ward, n, days)) for n in ward.nurses() if n.id != nurse.id]
    own = _expected(ward, nurse, days) if counts_for_cover(settings, nurse) else {}
    left = totals(settings, days, [*others, (nurse, {})])
    away = settings.away_ids
    return [
        DayCover(
            day,
            post_of(nurse, own.get(day, ""), left),
            {post: row[place] for post, row in left.items()},
            [other for other, codes in others if codes.get(day) in away],
            [ward.nurse(other.nurse_id) for other in waiting if other.first <= day <= other.last],
        )
        for place, day in enumerate(days)
    ]


def _expected(ward: Ward, nurse: Nurse, days: list[date]) -> dict[date, str]:
    """As the supervisor has them, and on her line beyond planning 3."""
    span = days[0], days[-1]
    return base_days(ward.settings, nurse, *span) | ward.days(nurse, *span, draft=True)
