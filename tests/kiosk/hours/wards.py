"""A ward of twelve-hour shifts with only the hours rule, in which one nurse fills a planning."""

from msgspec.structs import replace

from kiosk.settings.codes import save_code
from kiosk.staff.hours import statement
from tests.kiosk.rules.small_ward import small_ward, write
from tests.wards import hire

HOUR = 60
FOUR_WEEKS = "JJ--J-- JJ--J-- JJ--J-- JJ--J--"  # 144 h, for 140 due.


def ward_with_ann(**fields):
    """Ann works planning 2, from 1 February 2027."""
    session = small_ward("fr-12h", hours={"week": 35, "night_week": 32.5})
    ann = hire(session, "ANN", **{"shift": "J"} | fields)
    write(session, ann, FOUR_WEEKS)
    return session, ann


def set_worth(session, code_id, worth, minutes=0):
    code = session.ward.settings.codes_by_id[code_id]
    save_code(session, replace(code, worth=worth, worth_minutes=minutes))


def account(session, nurse, planning=2):
    return statement(session, nurse.id, session.ward.planning(planning))
