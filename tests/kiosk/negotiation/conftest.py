import pytest

from data.records.cover import Cover, Need
from data.records.groups import Days
from kiosk.clock import Clock
from kiosk.periods.publishing import publish
from kiosk.planning import drafts
from tests.wards import empty_ward, hire, set_settings


@pytest.fixture
def drawn():
    """A published planning 1 of an 8-hour ward, from rows such as ANN="MM--N".

    Only the daily rest binds, and each shift needs `minimum` on the days drawn.
    """

    def ward(minimum=None, rules=("daily_rest",), nurses=None, **rows):
        session = empty_ward("fr-8h")
        period, settings = session.ward.planning(1), session.ward.settings
        days = period.days[: max(map(len, rows.values()))]
        cover = tuple(
            Cover((shift,), Need(count, count), days=Days(dates=tuple(days)))
            for shift, count in (minimum or {}).items()
        )
        set_settings(session, cover=cover, rules={rule: settings.rules[rule] for rule in rules})
        for initials, row in rows.items():
            nurse = hire(session, initials, **(nurses or {}).get(initials, {}))
            cells = zip(((nurse.id, day) for day in days), row, strict=False)
            drafts.paint(session, period, dict(cells))
        publish(session, period)
        return session

    return ward


class At(Clock):
    """A clock that stands at one moment."""

    def __init__(self, moment):
        super().__init__()
        self.moment = moment

    def now(self):
        return self.moment
