"""The account of hours, against a plain recount, the rule and Auto-fill."""

import random
from collections import Counter
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from msgspec.structs import replace

from data.errors import AccessError, WardError
from data.records.codes import Worth
from data.records.hours import hours_from
from data.records.settings import HourTerms
from kiosk.autofill.objective.evenness import balance_rule
from kiosk.negotiation.absence import plan_absence, record
from kiosk.periods.closing import Unsaved, close
from kiosk.periods.closing_summary import closing_summary
from kiosk.planning import drafts
from kiosk.rights.corrections import correct_day
from kiosk.rights.own_day import OwnDay, set_own_day
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.definition import NurseRow
from kiosk.rules.hours import balance, contract_hours, hours_rule
from kiosk.rules.hours.year import full_time_year
from kiosk.settings.hours import set_hour_terms, take_day_off
from kiosk.staff import hours as staff_hours
from kiosk.staff.hours import RowTotals, periods_seen, statement
from kiosk.staff.overtime import is_time_off, save_day
from tests.kiosk.files.ward_files import table
from tests.kiosk.hours.wards import FOUR_WEEKS, HOUR, account, set_worth, ward_with_ann
from tests.kiosk.rules.small_ward import day, write
from tests.wards import as_nurse, empty_ward, hire, sample_ward, set_settings


def painted(session, ann):
    drafts.paint(session, session.ward.planning(2), {(ann.id, day(n)): "A" for n in (0, 1)})


def painted_and_saved(session, ann):
    painted(session, ann)
    drafts.save(session, session.ward.planning(2))


def over_a_drafted_shift(session, ann):
    write(session, ann, "--")
    drafts.paint(session, session.ward.planning(2), {(ann.id, day(n)): "J" for n in (0, 1)})
    painted_and_saved(session, ann)


def corrected_twice(session, ann):
    for code in "CA":
        for number in (0, 1):
            correct_day(session, ann.id, day(number), code)


def reported(session, ann):
    record(session, plan_absence(session, ann.id, day(0), day(1)))


@pytest.mark.parametrize(
    "falls_ill", [painted, painted_and_saved, over_a_drafted_shift, corrected_twice, reported]
)
@pytest.mark.parametrize(
    ("worth", "hours"),
    [(Worth.FIFTH, -6), (Worth.PLANNED, 4), (Worth.SET, 0), (Worth.NOTHING, -20)],
)
def test_two_twelve_hour_shifts_missed_through_illness(falls_ill, worth, hours):
    session, ann = ward_with_ann()
    assert account(session, ann).balance == 4 * HOUR
    falls_ill(session, ann)
    set_worth(session, "A", worth, 10 * HOUR)
    assert account(session, ann).balance == hours * HOUR
    assert balance(session.ward, ann, session.ward.planning(3)) == hours * HOUR


def test_planned_hours_are_none_on_a_day_of_rest_and_a_fifth_where_nothing_was_planned():
    session, ann = ward_with_ann()
    set_worth(session, "C", Worth.PLANNED)
    write(session, ann, "C", first=2)
    write(session, ann, "C", first=30)
    assert account(session, ann).hours.counted == 144 * HOUR
    assert account(session, ann, 3).hours.counted == 7 * HOUR


def on_the_clock(when, start, end):
    zone = ZoneInfo("Europe/Paris")
    first = datetime(when.year, when.month, when.day, start, tzinfo=zone)
    last = first + timedelta(hours=(end - start) % 24)
    return (last.astimezone(UTC) - first.astimezone(UTC)) // timedelta(minutes=1)


@pytest.mark.parametrize("seed", range(12))
def test_every_figure_agrees_with_a_plain_recount(seed):
    rng = random.Random(seed)
    start = date(2027, 3, 1) + timedelta(rng.choice([0, 3, 210]))
    session = empty_ward("fr-12h", start=start, today=start - timedelta(1))
    ward, fte = session.ward, rng.choice([1, 0.8, 0.55])
    set_settings(session, cover=(), week_starts=rng.choice([0, 6]))
    ann = hire(session, "ANN", "J", fte=fte, start=start + timedelta(rng.choice([0, 4])))
    worths = {code: rng.choice(list(Worth)) for code in "AC"}
    for code, worth in worths.items():
        set_worth(session, code, worth, 400)
    week, carried = 35 * HOUR * fte, 0
    for period in ward.plannings:
        days = [each for each in period.days if each >= ann.start]
        planned = {each: rng.choice("JN--") for each in days} | {days[0]: "J"}
        drafts.paint(session, period, {(ann.id, each): code for each, code in planned.items()})
        if rng.random() < 0.5:
            drafts.save(session, period)
        away = {each: rng.choice("AC") for each in days[3 : rng.randrange(4, 16)]}
        drafts.paint(session, period, {(ann.id, each): code for each, code in away.items()})
        set_own_day(session, ann.id, days[0], OwnDay(hours_from("07:00-15:00"), overtime=45))

        counted, owed, flat = 0, 0, Counter()
        for each in days:
            span = (7, 15) if each == days[0] else {"J": (7, 19), "N": (19, 7)}.get(planned[each])
            minutes = on_the_clock(each, *span) if span else 0
            if each in away:
                worth = worths[away[each]]
                minutes = {"fifth": round(week / 5), "planned": minutes, "set": 400}.get(worth, 0)
                if worth in (Worth.FIFTH, Worth.SET):
                    flat[ward.settings.week_of(each)] += 1
                    owed += minutes * (flat[ward.settings.week_of(each)] > 5)
            counted += minutes
        due = round(week * len(days) / 7) + owed

        shown = statement(session, ann.id, period)
        expected = counted, due, carried + counted - due
        assert (shown.hours.counted, shown.hours.due, shown.balance) == expected
        assert RowTotals(session, period).of(ann.id) == expected
        planning = PlanningArrays(ward, period)
        codes = planning.roster[0].tolist()
        rule = hours_rule(contract_hours.applied(ward.settings), planning, NurseRow(0, codes, True))
        unusual = {(column, code): minutes for column, code, minutes in rule.own}
        assert sum(unusual.get(cell, rule.worth[cell[1]]) for cell in enumerate(codes)) == counted
        assert rule.minimum + rule.maximum == 2 * due
        [aim] = balance_rule(planning, 0, codes)
        assert aim.rule.minimum == min(max(due - carried, rule.minimum), rule.maximum)
        carried += counted - due
    for _each in range(3):
        promised = closing_summary(session).rows[0].hours
        period = close(session, Unsaved.SAVE)
        assert staff_hours.totals(session, ann.id, period) == promised
    assert balance(ward, ann, ward.planning(1)) == carried


def test_days_on_which_nobody_works_at_the_start_of_a_period_are_due_before_it_closes_too():
    session, ann = ward_with_ann()
    write(session, ann, FOUR_WEEKS, first=-28)
    write(session, ann, "--")
    session.ward.clock = type(session.ward.clock)(day(10))
    assert account(session, ann).hours.due == 140 * HOUR
    assert PlanningArrays(session.ward, session.ward.planning(2)).serving.all()


def test_painting_counts_only_the_row_that_changed(monkeypatch):
    session = sample_ward("fr-8h", closed=2)
    period = session.ward.planning(2)
    nurses, totals = session.ward.nurses(period), RowTotals(session, period)
    before = [totals.of(nurse.id) for nurse in nurses]
    counted, count = [], staff_hours.period_hours
    monkeypatch.setattr(staff_hours, "balance", None)
    monkeypatch.setattr(
        staff_hours, "period_hours", lambda *given: counted.append(given[1].id) or count(*given)
    )
    drafts.paint(session, period, {(nurses[0].id, each): "N" for each in period.days})
    after = [totals.of(nurse.id) for nurse in nurses]
    assert counted == [nurses[0].id]
    assert after[0].counted == 280 * HOUR and after[1:] == before[1:]


def test_a_nurse_sees_neither_drafts_nor_an_unpublished_planning():
    session, ann = ward_with_ann()
    ward, hers = session.ward, as_nurse(session, ann)
    write(session, ann, FOUR_WEEKS, first=-28)
    drafts.paint(session, ward.planning(1), {(ann.id, day(-26)): "J"})
    assert periods_seen(hers, ann.id) == [ward.planning(1)]
    assert account(hers, ann, 1).balance == 4 * HOUR
    assert account(hers, ann, 1).year.counted == 144 * HOUR
    assert account(session, ann, 1).balance == 16 * HOUR
    with pytest.raises(AccessError):
        account(hers, ann, 2)


def test_a_night_home_shift_shortens_the_week_only_once_the_ward_says_so():
    session, ann = ward_with_ann(shift="N")
    set_hour_terms(session, HourTerms())
    write(session, ann, FOUR_WEEKS, first=-28)
    closed = close(session, Unsaved.SAVE)
    set_hour_terms(session, HourTerms(night_by_home_shift=True))
    assert statement(session, ann.id, closed).hours.due == 140 * HOUR
    assert account(session, ann, 1).hours.due == 130 * HOUR


@pytest.mark.parametrize(
    ("sundays", "at_night", "hours"),
    [(9, 0, 1607), (10, 0, 1582), (0, 0.9, 1476), (0, 0.5, 1541.5), (10, 0.5, 1529)],
)
def test_the_year_at_full_time(sundays, at_night, hours):
    assert full_time_year(HourTerms(), sundays, at_night) == hours * HOUR


def test_the_year_leaves_out_leave_and_days_that_are_not_on_record():
    session, ann = ward_with_ann(start=date(2020, 1, 1), fte=0.8)
    close(session, Unsaved.SAVE)  # January was never planned.
    write(session, ann, "CA")
    year = account(session, ann, 1).year
    assert year.days == 365 - 31
    assert year.due == round(1607 * HOUR * 0.8 * 334 / 365)
    assert year.counted == 120 * HOUR + 28 * HOUR / 5
    write(session, ann, FOUR_WEEKS.replace("J", "N"))
    assert account(session, ann, 1).year.full_time == 1476 * HOUR


def test_overtime_is_paid_or_kept_and_then_spent():
    session, ann = ward_with_ann()
    ward = session.ward
    save_day(session, ann.id, day(0), OwnDay(overtime=90), time_off=False)
    save_day(session, ann.id, day(1), OwnDay(overtime=8 * HOUR), time_off=True)
    set_hour_terms(session, replace(ward.settings.hours, overtime_as_time_off=True))
    assert [is_time_off(ward, ann.id, day(n)) for n in (0, 1, 4)] == [False, True, True]
    codes = ward.settings.codes
    with pytest.raises(WardError, match="takes 12 h, and she has 8 h"):
        take_day_off(session, ann.id, day(7))
    assert ward.settings.codes == codes
    save_day(session, ann.id, day(4), OwnDay(overtime=5 * HOUR), time_off=True)
    take_day_off(session, ann.id, day(7))
    shown = account(session, ann)
    assert (shown.time_off_left, shown.balance) == (HOUR, 4 * HOUR)
    [row] = table(session, "payroll", month=day(0))
    assert list(row)[-6:-3] == ["fte", "overtime_paid_hours", "overtime_time_off_hours"]
    assert list(row)[-3:] == ["days_CF", "days_CET", "days_RHS"]
    split = "overtime_hours", "overtime_paid_hours", "overtime_time_off_hours"
    assert [float(row[name]) for name in split] == [14.5, 1.5, 13]
    session.undo()
    assert account(session, ann).time_off_left == 13 * HOUR


def test_the_balances_export_ends_with_the_account():
    session, ann = ward_with_ann()
    write(session, ann, FOUR_WEEKS, first=-28)
    [row] = table(session, "balances", year=2027)
    assert [float(each) for each in list(row.values())[-6:]] == [144, 140, 4, 144, 1593.8, 0]
