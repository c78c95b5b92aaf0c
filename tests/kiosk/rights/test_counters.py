from datetime import date

import pytest
from msgspec.structs import replace

from data.errors import AccessError, FormError, WardError
from data.records.corrections import Counter
from data.records.history import LOG
from kiosk.planning.drafts import paint
from kiosk.rights import corrections
from kiosk.rights.counters import counters, year_sheet
from kiosk.rights.recoveries import recovery_table
from kiosk.session import Session
from kiosk.staff.figures import figures
from tests.kiosk.rights.days import cells, close_through, set_rights, write
from tests.wards import START, as_nurse, empty_ward, hire, set_settings

NEW_YEAR = date(2027, 1, 1)


@pytest.fixture
def session():
    return empty_ward()


@pytest.fixture
def ann(session):
    return hire(session, "ANN", start=date(2020, 1, 1))


def test_annex_9():
    session = empty_ward(start=date(1984, 1, 2))
    nurse = hire(session, "ANN", start=date(1984, 1, 1))
    write(session, nurse, date(1984, 1, 2), "C-CCANNMMSS-NN")
    found = counters(session, nurse.id, 1984)
    assert (found.nights_done, found.nights_left) == (4, 71)
    assert (found.leave_taken, found.leave_left) == (3, 24)


def test_the_16_recoverable_dates_of_1984():
    session = empty_ward(start=date(1984, 1, 2))
    table = recovery_table(session, hire(session, "ANN").id, 1984)
    assert [f"{entry.holiday.day}/{entry.holiday.month}" for entry in table.entries] == [
        *("1/1", "22/4", "23/4", "30/4", "1/5", "8/5", "31/5", "10/6"),
        *("11/6", "14/7", "15/8", "1/11", "11/11", "24/12", "25/12", "31/12"),
    ]


def test_later_plannings_are_shown_apart_and_drafts_not_at_all(session, ann):
    ward = session.ward
    write(session, ann, START, "NN")
    write(session, ann, ward.planning(2).start, "NNNC")
    write(session, ann, date(2027, 7, 5), "CC")
    paint(session, ward.planning(1), cells(ann, date(2027, 1, 20), "NC"))
    sheet = year_sheet(session, ann.id, 2027)
    assert (sheet.counters.nights_done, sheet.counters.leave_taken) == (2, 0)
    assert (sheet.ahead.nights_done, sheet.ahead.leave_left) == (3, -3)


def test_a_period_across_new_year_counts_in_both_years_and_leave_lapses():
    session = empty_ward(start=date(2026, 12, 21))
    nurse = hire(session, "ANN", start=date(2020, 1, 1))
    write(session, nurse, date(2026, 12, 29), "CNNNCC")
    old, new = (counters(session, nurse.id, year) for year in (2026, 2027))
    assert (old.nights_done, old.leave_taken, old.leave_left) == (2, 1, 26)
    assert (new.nights_done, new.leave_taken, new.leave_left) == (1, 2, 25)


@pytest.mark.parametrize(
    ("service", "days"),
    [({"start": date(2027, 7, 1)}, 14), ({"start": NEW_YEAR, "end": date(2027, 3, 31)}, 7)],
)
def test_leave_is_prorated(session, service, days):
    assert counters(session, hire(session, "BEA", **service).id, 2027).leave_left == days


@pytest.mark.parametrize(
    ("preset", "first", "letters", "bonus"),
    [
        ("grenoble-1987", date(2027, 2, 1), "MCCCCC--CCCCC--M", 2),
        ("grenoble-1987", date(2027, 2, 1), "M---CCCC---CCCCM", 2),
        ("grenoble-1987", date(2027, 2, 1), "MCCCCC--CCCCC-M", 0),
        ("grenoble-1987", date(2027, 2, 1), "MCCCCC-MCCCCC--M", 0),
        ("grenoble-1987", date(2027, 5, 17), "M" + "C" * 14 + "M", 2),
        ("grenoble-1987", date(2027, 5, 18), "M" + "C" * 14 + "M", 0),
        ("fr-8h", date(2027, 2, 1), "CC", 0),
        ("fr-8h", date(2027, 2, 1), "CCC", 1),
        ("fr-8h", date(2027, 2, 1), "CCCCC", 1),
        ("fr-8h", date(2027, 2, 1), "CCCCC--C", 2),
        ("fr-8h", date(2027, 4, 29), "CCC", 0),
        ("fr-8h", date(2027, 6, 7), "CCCCC-MCCC--CCMCCCCC", 1),
        ("fr-8h", date(2027, 6, 7), "CCCCC-MCCC--CCMCCCC", 0),
        ("fr-8h", date(2027, 6, 7), "CCCCC--CCCCC--CCCCC", 0),
        ("fr-8h", date(2027, 2, 1), "CCCCCMCCCCCMCCCCC", 3),
    ],
)
def test_leave_bonus(preset, first, letters, bonus):
    session = empty_ward(preset)
    nurse = hire(session, "ANN", start=NEW_YEAR)
    write(session, nurse, first, letters)
    close_through(session, date(2027, 7, 1))
    assert year_sheet(session, nurse.id, 2027).leave.bonus == bonus


def test_her_own_night_quota_and_none_if_she_works_no_nights(session):
    own, never = hire(session, "BEA", night_quota=30), hire(session, "CLA", can_work=("M",))
    assert [counters(session, n.id, 2027).nights_left for n in (own, never)] == [30, 0]


def test_a_setting_never_rewrites_a_closed_year(session, ann):
    write(session, ann, START, "NNNC")
    close_through(session, date(2028, 2, 10))
    before = counters(session, ann.id, 2027)
    set_rights(session, annual_leave=30, night_quota=10, days_per_hour_39=5, own_holidays=())
    codes = tuple(replace(code, night=False) for code in session.ward.settings.codes)
    set_settings(session, codes=codes, country="DE")
    assert counters(session, ann.id, 2027) == before
    assert counters(session, ann.id, 2028).leave_left == 30


def test_a_correction_to_a_closed_period_counts_and_is_logged(session, ann):
    write(session, ann, START, "M")
    close_through(session, date(2027, 2, 1))
    corrections.correct_day(session, ann.id, START, "N", "swapped")
    assert counters(session, ann.id, 2027).nights_done == 1
    logged = str(session.ward.store.between(LOG, START, START)[-1].what)
    assert logged == "Corrected 4 Jan 2027 for Ann Ann, in a closed period: M > N (swapped)"


def test_an_adjustment_needs_a_reason_and_stays_in_its_year(session, ann):
    with pytest.raises(FormError, match="reason"):
        corrections.adjust(session, ann.id, 2027, Counter.LEAVE_LEFT, 2, "  ")
    corrections.adjust(session, ann.id, 2027, Counter.LEAVE_LEFT, 2, "Seniority")
    corrections.adjust(session, ann.id, 2027, Counter.NIGHTS_DONE, 10, "On another ward")
    sheet = year_sheet(session, ann.id, 2027)
    assert (sheet.counters.leave_left, sheet.counters.nights_left) == (29, 65)
    assert counters(session, ann.id, 2028).leave_left == 27
    corrections.remove_adjustment(session, sheet.adjustments[0])
    assert counters(session, ann.id, 2027).leave_left == 27


def test_the_hours_balance_shows_only_where_the_ward_has_that_rule(session, ann):
    assert Counter.HOURS not in figures(session.ward, year_sheet(session, ann.id, 2027))
    modern = empty_ward("fr-8h")
    nurse = hire(modern, "BEA")
    corrections.adjust(modern, nurse.id, 2027, Counter.HOURS, 90, "Brought along")
    assert figures(modern.ward, year_sheet(modern, nurse.id, 2027))[Counter.HOURS] == 90


def test_overtime(session, ann):
    corrections.set_overtime(session, ann.id, START, 90)
    corrections.set_overtime(session, ann.id, date(2027, 1, 5), 30)
    assert counters(session, ann.id, 2027).overtime == 120
    for day, minutes in ((START, -1), (START, 721), (date(2019, 1, 1), 5), (date(2028, 1, 1), 5)):
        with pytest.raises(WardError):
            corrections.set_overtime(session, ann.id, day, minutes)


def test_a_nurse_reads_only_her_own_record_and_changes_none(session, ann):
    other, hers = hire(session, "BEA"), as_nurse(session, ann)
    for read in (counters, year_sheet, recovery_table):
        assert read(hers, ann.id, 2027)
        for reader in (hers, Session(session.ward)):
            with pytest.raises(AccessError):
                read(reader, other.id, 2027)
    for change, *arguments in (
        (corrections.correct_day, START, "C"),
        (corrections.set_overtime, START, 60),
        (corrections.adjust, 2027, Counter.LEAVE_LEFT, 5, "Mine"),
        (corrections.correct_recovery, NEW_YEAR, True, "Mine"),
    ):
        with pytest.raises(AccessError):
            change(hers, ann.id, *arguments)


def test_her_record_does_not_show_an_unpublished_planning(session, ann):
    day = session.ward.planning(2).start
    write(session, ann, day, "N")
    sheet = year_sheet(as_nurse(session, ann), ann.id, 2027)
    assert sheet.ahead.nights_done == 0 and sheet.days[day].id != "N"
