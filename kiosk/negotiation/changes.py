"""Days that differ from what was published, or from what a nurse last saw."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from data.records.codes import Code
from data.records.days import PUBLISHED
from data.records.negotiation import LATE
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.session import Session
from kiosk.ward import Ward


@dataclass(frozen=True)
class Change:
    nurse: Nurse
    day: date
    before: Code
    after: Code
    late: bool


def published_periods(ward: Ward) -> list[Period]:
    return [period for period in ward.periods if period.published_on]


def since_publication(session: Session, period: Period) -> list[Change]:
    """The worked roster against the published one, by day."""
    session.require_supervisor()
    ward = session.ward
    changes = [
        change
        for nurse in ward.nurses(period)
        for change in changes_from(
            ward, nurse, period, ward.store.row(PUBLISHED, nurse.id, period.start, period.last)
        )
    ]
    return sorted(changes, key=lambda change: change.day)


def changes_from(
    ward: Ward, nurse: Nurse, period: Period, known: Mapping[date, str]
) -> list[Change]:
    """Where her saved days differ from `known`. Private: the caller checks who is asking."""
    codes = ward.settings.codes_by_id | ward.settings_on(period.start).codes_by_id
    late = ward.store.row(LATE, nurse.id, period.start, period.last)
    return [
        Change(nurse, day, codes[known[day]], codes[code], day in late)
        for day, code in ward.days(nurse, period.start, period.last).items()
        if known.get(day) in codes and known[day] != code
    ]
