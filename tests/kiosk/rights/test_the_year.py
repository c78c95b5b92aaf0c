"""RTT, part years, half days, carry-over and holidays, with the French presets' figures."""

from datetime import date, timedelta

import pytest
from msgspec.structs import replace

from data.errors import FormError, WardError
from data.records.leave import Half
from data.records.settings import Rights, RttStep
from kiosk.calendar import holidays_between, regions
from kiosk.hours import days_as_worked
from kiosk.rights.earned import check_rights, half_day_rights
from kiosk.rights.leave import requests as leave
from kiosk.rights.leave.entitlement import entitlement, lapsing_leave
from kiosk.rights.ledger import Ledger
from kiosk.settings import rights as rights_settings
from kiosk.settings.general import set_identity
from tests.kiosk.rights.days import cells, close_through, set_rights, write
from tests.kiosk.rights.hospital import count, hospital, take
from tests.kiosk.wardfile.wards import settings_from
from tests.wards import START, as_nurse, set_settings, write_ward

NEW_YEAR = date(2027, 1, 1)
SUMMER = date(2027, 8, 16)  # A Monday, with no holiday for eleven weeks.


@pytest.mark.parametrize(
    ("week", "nurse", "days"),
    [
        *((week, {}, days) for week, days in ((35, 0), (35.5, 3), (36, 6), (36.5, 6), (37, 12))),
        *((week, {}, days) for week, days in ((37.5, 15), (38, 18), (39, 20))),
        (37.5, {"fte": 0.5}, 7.5),
        (37.5, {"weekly_minutes": 30 * 60}, 12),
        (37.5, {"weekly_minutes": 35 * 60}, 0),
        (35, {"weekly_minutes": 38 * 60 + 20}, 20),
        (37, {"start": date(2027, 7, 2)}, 6),
        (37.5, {"agency": True}, 0),
        (37.5, {"shift": "N", "can_work": ("N",)}, 0),
    ],
)
def test_rtt_follows_the_week_the_contract_and_the_part_year(week, nurse, days):
    session, ann = hospital(week, **nurse)
    close_through(session, max(START, ann.start))
    assert count(session, ann).hour_39_due == days


def test_rtt_is_spent_with_its_code():
    session, ann = hospital(35.5)
    write(session, ann, START, "HHH")
    [missing] = check_rights(session, cells(ann, date(2027, 1, 11), "H"))
    assert count(session, ann).hour_39_due == 0 and "has not earned" in missing.reason


def test_twenty_sundays_or_holidays_earn_two_days():
    session, ann = hospital()
    close_through(session, date(2027, 5, 20))
    for week in range(19):
        write(session, ann, date(2027, 1, 10) + timedelta(weeks=week), "M")
    assert count(session, ann).hour_39_due == 0
    write(session, ann, date(2027, 5, 17), "M")  # Whit Monday
    assert count(session, ann).hour_39_due == 2


@pytest.mark.parametrize(
    ("start", "end", "days"),
    [
        (date(2027, 4, 10), None, 18),
        (date(2027, 4, 17), None, 16),
        (date(2027, 4, 16), None, 18),
        (date(2027, 1, 11), None, 24),
        (START, None, 25),
        (NEW_YEAR, date(2027, 6, 15), 10),
    ],
)
def test_a_part_year_gives_two_days_a_month(start, end, days):
    session, ann = hospital(end=end)
    assert entitlement(Ledger(session.ward, replace(ann, start=start)), 2027).base == days


def test_a_ward_with_none_of_these_rights_counts_as_it_always_did():
    session, ann = hospital(37.5)
    set_settings(session, rights=Rights(annual_leave=25, days_per_hour_39=0))
    assert entitlement(Ledger(session.ward, replace(ann, start=date(2027, 4, 20))), 2027).base == 18
    close_through(session, date(2027, 3, 29))
    write(session, ann, date(2027, 3, 29), "CAAA")
    found = count(session, ann)
    assert (found.leave_taken, found.hour_39_due) == (1, 0)
    assert count(session, ann, 2028).leave_carried == 0


@pytest.mark.parametrize(("half", "hours"), [("morning", "10:30"), ("afternoon", "06:45")])
def test_half_a_day_counts_half(half, hours):
    session, ann = hospital()
    write(session, ann, START, "MM")
    request = leave.ask(as_nurse(session, ann), ann.id, START, START, "C", half=Half(half))
    leave.grant(session, request)
    worked = days_as_worked(session.ward, ann, START, START)[START]
    assert str(worked.hours).startswith(hours) and worked.minutes == 225
    assert (count(session, ann).leave_taken, count(session, ann).leave_left) == (0.5, 24.5)
    take(session, ann, START + timedelta(1), START + timedelta(1), half=Half(half))
    assert str(count(session, ann).leave_left) == "24"
    leave.cancel(session, request)
    assert count(session, ann).leave_taken == 0.5
    assert days_as_worked(session.ward, ann, START, START)[START].minutes == 450


def test_half_a_day_needs_one_shift():
    session, ann = hospital()
    for last, words in ((START, "taken from a shift"), (START + timedelta(1), "one day at a time")):
        with pytest.raises(FormError, match=words):
            leave.ask(session, ann.id, START, last, "C", half=Half.MORNING)


def test_half_a_day_left_allows_a_half_and_no_whole_day():
    session, ann = hospital(recoveries_brought=1)
    write(session, ann, START, "MMM")
    take(session, ann, START, START, "R", Half.MORNING)
    second, third = START + timedelta(1), START + timedelta(2)
    assert check_rights(session, cells(ann, second, "R"))
    assert not half_day_rights(session, ann, second, "R")
    take(session, ann, second, second, "R", Half.MORNING)
    assert half_day_rights(session, ann, third, "R") and count(session, ann).recovery_due == 0


def test_a_holiday_inside_leave_costs_none_and_is_not_owed_again():
    session, ann = hospital(start=date(2027, 3, 29))
    week = date(2027, 3, 29), date(2027, 4, 4)
    request = take(session, ann, *week)
    assert "".join(session.ward.days(ann, *week).values()) == "RCCCC--"
    assert (count(session, ann).leave_taken, count(session, ann).recovery_due) == (4, 0)
    leave.cancel(session, request)
    assert set(session.ward.days(ann, *week).values()) == {"-"}
    write(session, ann, week[0], "CCCCC")
    assert (count(session, ann).leave_taken, count(session, ann).recovery_due) == (4, 0)


def missed(code, days, taken):
    session, ann = hospital(start=SUMMER)
    write(session, ann, SUMMER, "C" * taken)
    write(session, ann, SUMMER + timedelta(30), [code] * days)
    return session, ann


@pytest.mark.parametrize(
    ("code", "days", "taken", "carried"),
    [("A", 40, 12, 8), ("A", 40, 22, 0), ("A", 2, 12, 2), ("CF", 40, 12, 13), ("E", 40, 12, 0)],
)
def test_illness_carries_over_out_of_four_weeks_and_family_leave_all(code, days, taken, carried):
    session, ann = missed(code, days, taken)
    ledger = Ledger(session.ward, ann)
    assert entitlement(ledger, 2028).carried == ({date(2029, 3, 31): carried} if carried else {})
    assert lapsing_leave(ledger, 2027) == 25 - taken - carried


def test_carried_leave_is_spent_first_and_lapses_after_fifteen_months():
    session, ann = missed("A", 40, 12)
    close_through(session, date(2029, 2, 1))
    write(session, ann, date(2028, 9, 4), "CCCCC")
    assert (count(session, ann, 2028).leave_left, count(session, ann, 2029).leave_left) == (28, 28)
    write(session, ann, date(2029, 2, 1), "C")
    close_through(session, date(2029, 4, 2))
    assert count(session, ann, 2029).leave_left == 25


def test_illness_during_leave_gives_it_back_unless_the_supervisor_keeps_it(roulement, tmp_path):
    for options, letters, words in (
        ((), "CCAAA", "given back: 3"),
        (["--keep-leave"], "CCCCC", "stay leave: 3"),
    ):
        session, ann = hospital()
        write(session, ann, START, "CCCCC")
        write_ward(session, tmp_path / "ward")
        _status, out, err = roulement("absent", "ANN", "2027-01-06", "2027-01-08", *options)
        assert words in out + err
        roulement("export", "balances", "--out", tmp_path / f"{letters}.csv")
        header, row = (tmp_path / f"{letters}.csv").read_text("utf-8-sig").splitlines()
        assert dict(zip(header.split(","), row.split(","), strict=True))["leave_taken"] == str(
            letters.count("C")
        )


def holidays(session):
    return holidays_between(session.ward.settings, NEW_YEAR, date(2027, 12, 31))


@pytest.mark.parametrize(
    ("country", "name", "added"),
    [
        ("FR", "Moselle", {date(2027, 3, 26), date(2027, 12, 26)}),
        ("FR", "La Réunion", {date(2027, 12, 20)}),
        ("DE", "Berlin", {date(2027, 3, 8)}),
    ],
)
def test_holidays_follow_the_region(country, name, added):
    session, _ann = hospital()
    set_identity(session, "Ward", country, "Europe/Paris", "en")
    national = set(holidays(session))
    [code] = [code for code, each in regions(country).items() if each == name]
    set_identity(session, "Ward", country, "Europe/Paris", "en", code)
    assert set(holidays(session)) - national == added
    with pytest.raises(FormError, match="region of this country"):
        set_identity(session, "Ward", "BE", "Europe/Paris", "en", code)


def test_an_observed_day_is_not_counted_twice():
    session, _ann = hospital()
    set_settings(session, country="US")
    assert [day.day for day in holidays(session) if day.month == 7] == [4]
    set_rights(session, observed_days=True)
    assert [day.day for day in holidays(session) if day.month == 7] == [4, 5]


@pytest.mark.parametrize(
    "change",
    [
        {"rtt_scale": (RttStep(2160, 6), RttStep(2220, 3))},
        {"rtt_scale": (RttStep(60, 6),)},
        {"family_codes": ("M",)},
        {"savings_code": "C"},
        {"savings_code": "CF"},
        {"carry_months": -1},
    ],
)
def test_senseless_rights_are_refused_by_field(change):
    session, _ann = hospital()
    with pytest.raises(FormError) as refusal:
        rights_settings.set_rights(session, replace(session.ward.settings.rights, **change))
    assert list(refusal.value.fields) == list(change)


def test_exports_count_half_days_and_append_the_new_balances(roulement, tmp_path):
    session, ann = hospital()
    write(session, ann, START, "M")
    take(session, ann, START, START, half=Half.MORNING)
    write_ward(session, tmp_path / "ward")
    header, row = roulement("export", "balances")[1].splitlines()
    assert ",hour_39_due,last_name,first_name,leave_carried,savings" in header
    assert row.startswith("ANN,0,0,0,0.5,24.5,0,0,0,Ann,Ann,0,0")
    assert ",M ½C," in roulement("export", "record")[1]


def test_the_ward_file_names_a_region_and_the_rtt_scale():
    settings = settings_from(
        'region = "moselle"\n[rights]\nrtt_scale = { "37h30" = 14, 36 = 5 }', "fr-8h"
    )
    assert settings.region == "57"
    assert settings.rights.rtt_scale == (RttStep(2160, 5), RttStep(2250, 14))
    with pytest.raises(WardError, match="Did you mean “Moselle”"):
        settings_from('region = "Mosele"', "fr-8h")
    with pytest.raises(WardError, match="hours and minutes"):
        settings_from("[rights]\nrtt_scale = { long = 14 }", "fr-8h")
