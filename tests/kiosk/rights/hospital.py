"""A ward with the rights of a French public hospital, and no cycle."""

from datetime import date

from msgspec.structs import replace

from data.records.corrections import Counter
from data.records.days import PINNED
from kiosk.rights.corrections import adjust
from kiosk.rights.counters import counters
from kiosk.rights.leave import requests as leave
from tests.wards import empty_ward, hire, set_settings

LONG_AGO = date(2020, 1, 1)


def hospital(week=35, start=date(2027, 1, 4), **nurse):
    """The supervisor's session, and its one nurse."""
    session = empty_ward("fr-8h", start=start)
    rules = session.ward.settings.rules
    hours = replace(rules["hours"], values=rules["hours"].values | {"week": week})
    set_settings(session, rules=rules | {"hours": hours})
    return session, hire(session, "ANN", **{"start": LONG_AGO} | nurse)


def take(session, nurse, first, last, code="C", half=None):
    request = leave.ask(session, nurse.id, first, last, code, half=half)
    leave.grant(session, request)
    assert session.ward.store.row(PINNED, nurse.id, first, last)
    return request


def count(session, nurse, year=2027):
    return counters(session, nurse.id, year)


def year_end(taken):
    """At the last closing of 2027, with so many of her 25 days taken and one day of RTT."""
    session, ann = hospital(37.5, start=date(2027, 12, 6))
    adjust(session, ann.id, 2027, Counter.LEAVE_TAKEN, taken, "Before the kiosk")
    return session, ann
