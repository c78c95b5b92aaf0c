"""Spells of service, and the payroll of closed periods."""

import random
from contextlib import suppress
from datetime import date, time, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from msgspec.structs import replace

from data.errors import WardError
from data.records import own_rules
from data.records.codes import Label, Worth
from data.records.hours import hours_from
from data.records.settings import OwnHoliday
from kiosk.files.exporting.payroll import payroll_rows
from kiosk.periods.closing import Unsaved, close
from kiosk.planning.drafts import paint
from kiosk.planning.lines import base_days
from kiosk.rights.leave.entitlement import entitlement
from kiosk.rights.ledger import Ledger
from kiosk.rules.arrays import PlanningArrays
from kiosk.settings.codes import save_code
from kiosk.settings.rights import set_rights
from kiosk.staff.closed_days import ClosedDaysError
from kiosk.staff.nurses import come_back, delete_nurse, leave_ward, update_nurse
from kiosk.wardfile.importing import import_settings
from tests.kiosk.files.ward_files import bring
from tests.kiosk.hours.wards import HOUR, account, set_worth, ward_with_ann
from tests.kiosk.rules.small_ward import breaches, day, write
from tests.kiosk.wardfile.wards import file_of
from tests.wards import START, empty_ward, sample_ward, set_settings

JANUARY = date(2027, 1, 1), date(2027, 1, 31)


def do_import(session, kind, text):
    with TemporaryDirectory() as folder:
        return bring(session, kind, Path(folder), [line.split(",") for line in text.splitlines()])


def staff(session, start, end="", who="LPE,PETIT Lou"):
    return do_import(session, "staff", f"initials,name,start,end\n{who},{start},{end}\n")


def worked_and_left():
    session = empty_ward("fr-8h")
    staff(session, "2019-05-01", "2027-01-08")
    do_import(session, "roster", "initials,2027-01-04,2027-01-05,2027-01-06\nLPE,N,N,N\n")
    close(session, Unsaved.SAVE)
    return session


def test_a_rehire_by_import_keeps_her_closed_month():
    session = worked_and_left()
    before = payroll_rows(session.ward, *JANUARY)
    assert before[1][0][3] == 30
    preview = staff(session, "2027-03-01")
    assert "Lou PETIT comes back on Mon 1 Mar 2027." in preview.notes
    spells = [(date(2019, 5, 1), date(2027, 1, 8)), (date(2027, 3, 1), None)]
    for dates in (("2027-03-01",), ("2019-05-01",), ("2019-05-01", "2027-01-08")):
        staff(session, *dates)
        assert session.ward.nurse_by_initials("LPE").spells == spells
    assert payroll_rows(session.ward, *JANUARY) == before
    assert payroll_rows(session.ward, date(2027, 2, 1), date(2027, 2, 28))[1] == []


def test_hiding_closed_days_or_bringing_them_back_names_them_first():
    session = worked_and_left()
    lou = session.ward.nurse_by_initials("LPE")
    named = r"2 days \(5 Jan 2027, 6 Jan 2027\), with 20 h worked"
    with pytest.raises(WardError, match=named):
        staff(session, "2019-05-01", "2027-01-04")
    with pytest.raises(ClosedDaysError, match=f"takes out.*{named}"):
        leave_ward(session, lou.id, START)
    leave_ward(session, lou.id, START + timedelta(2))  # Only rest goes.
    leave_ward(session, lou.id, START, confirmed=True)
    with pytest.raises(ClosedDaysError, match=f"adds to.*{named}"):
        come_back(session, lou.id, START + timedelta(1))


def test_between_two_spells_she_owes_nothing_and_cannot_be_planned():
    session, ann = ward_with_ann(start=date(2020, 1, 1))
    ward, period = session.ward, session.ward.planning(2)
    each_week = own_rules.Count(id="1", codes=("work",), per="week", at_least=2)
    set_settings(session, own_rules=(each_week,))
    write(session, ann, "JJ--J--", first=-7)
    leave_ward(session, ann.id, day(6))
    come_back(session, ann.id, day(21))
    ann, served = ward.nurse(ann.id), [day(n) for n in (*range(7), *range(21, 28))]
    assert list(ward.days(ann, period.start, period.last)) == served
    assert PlanningArrays(ward, period).serving[0].tolist() == [d in served for d in period.days]
    assert (account(session, ann).hours.counted, account(session, ann).hours.due) == (
        72 * HOUR,
        70 * HOUR,
    )
    assert breaches(session) == []
    with pytest.raises(WardError, match="not in this planning"):
        paint(session, period, {(ann.id, day(10)): "J"})
    leave_ward(session, ann.id, day(6))
    assert ward.nurse(ann.id).spells == [(date(2020, 1, 1), day(6))]
    come_back(session, ann.id, date(2027, 10, 1))
    assert entitlement(Ledger(ward, ward.nurse(ann.id)), 2027).base == 8


def test_her_line_gives_her_no_day_between_two_spells():
    session, ann = ward_with_ann()
    leave_ward(session, ann.id, day(0))
    come_back(session, ann.id, day(3))
    ann = session.ward.nurse(ann.id)
    assert list(base_days(session.ward.settings, ann, day(0), day(3))) == [day(0), day(3)]


def closed_payroll(ward):
    """By month and nurse, the figures that are not zero."""
    found = {}
    for first, last in (
        (date(2026, 11, 1), date(2026, 11, 30)),
        (date(2026, 12, 1), START - timedelta(1)),
    ):
        header, rows = payroll_rows(ward, first, last)
        for row in rows:
            figures = {
                name: value for name, value in zip(header[3:], row[3:], strict=True) if value
            }
            if figures.keys() - {"fte"}:
                found[first, row[0]] = figures
    return found


def random_change(session, rng):
    ward = session.ward
    nurse = rng.choice(ward.nurses()[:6])
    when = START + timedelta(rng.randrange(-70, 40))
    later = when + timedelta(rng.randrange(60))
    rights, shift = ward.settings.rights, rng.choice(ward.settings.shifts)
    hour = rng.randrange(5, 12)
    zone = rng.choice(["America/New_York", "Indian/Reunion", "Europe/Paris"])
    who = f"{nurse.initials},{nurse.last_name.upper()} {nurse.first_name}"
    holiday = OwnHoliday(when, Label("Pont", "Bridge"))
    file = f'time_zone = "{zone}"\ncountry = "{rng.choice(["BE", "FR"])}"\n'
    file += (
        f'[[code]]\nletter = "M"\nhours = ["{hour:02}:15-14:00"]\n[rules.hours]\nweek = {30 + hour}'
    )
    rng.choice(
        [
            lambda: update_nurse(session, replace(nurse, start=when)),
            lambda: update_nurse(session, replace(nurse, end=rng.choice([when, None]))),
            lambda: update_nurse(session, replace(nurse, fte=hour / 12), rng.randint(1, 3)),
            lambda: update_nurse(
                session, replace(nurse, shift=shift.id, can_work=(), agency=hour > 9)
            ),
            lambda: leave_ward(session, nurse.id, when),
            lambda: come_back(session, nurse.id, later),
            lambda: delete_nurse(session, nurse.id),
            lambda: staff(session, when, rng.choice(["", later]), who),
            lambda: set_rights(session, replace(rights, night_hours_end=time(hour))),
            lambda: set_rights(session, replace(rights, own_holidays=(holiday,))),
            lambda: save_code(session, replace(shift, hours=hours_from(f"{hour:02}:00-15:00"))),
            lambda: save_code(session, replace(shift, night=not shift.night)),
            lambda: set_worth(session, "C", rng.choice(list(Worth)), 300),
            lambda: import_settings(session, file_of(file)),
            session.undo,
        ]
    )()


@pytest.mark.parametrize("seed", range(3))
def test_no_unconfirmed_change_alters_a_closed_payroll(seed):
    session, rng = sample_ward("fr-8h", closed=2), random.Random(seed)
    ward = session.ward
    before, made = closed_payroll(ward), 0
    for _each in range(40):
        with suppress(WardError):
            random_change(session, rng)
            made += 1
        assert closed_payroll(ward) == before
    assert made > 15 and len(before) > 60
