"""A new contract applies from a planning, and leaves the earlier periods as they were."""

from msgspec.structs import replace

from data.records.corrections import Counter
from data.records.days import PERMUTED
from kiosk.periods.closing import close
from kiosk.permutation.exchange import Permutation, permute
from kiosk.planning.sheet import sheet
from kiosk.rights.counters import counters, year_sheet
from kiosk.rules.fairness import shares_before
from kiosk.rules.hours import balance
from kiosk.staff.figures import figures
from kiosk.staff.nurses import update_nurse
from tests.wards import empty_ward, hire, sample_ward


def test_going_part_time_rewrites_no_hours_shares_or_totals():
    session = sample_ward("fr-8h", closed=2)
    ward = session.ward
    nurse = next(n for n in ward.nurses() if n.fte == 1 and "esi" not in n.skills)

    def past():
        hours = balance(ward, ward.nurse(nurse.id), ward.planning(1))
        totals = sheet(session, ward.periods[0]).totals
        return hours, shares_before(session, ward.planning(1)), totals

    before = past()
    update_nurse(session, replace(nurse, fte=0.8, skills=("esi",)))
    assert past() == before


def test_each_period_has_the_contract_it_closed_with():
    session = empty_ward("fr-8h")
    nurse = hire(session, "ANN")
    for fractions in ((0.9,), (0.2, 0.8), (), (0.5,)):
        for fte in fractions:
            nurse = update_nurse(session, replace(nurse, fte=fte))
        close(session)
    found = [nurse.as_on(period.start).fte for period in session.ward.periods[:5]]
    assert found == [0.9, 0.8, 0.8, 0.5, 0.5]


def test_a_closed_year_keeps_her_night_quota_and_shows_no_hours_balance():
    session = sample_ward("fr-8h", closed=2)
    nurse = session.ward.nurses(session.ward.periods[0])[0]
    before = counters(session, nurse.id, 2026)
    update_nurse(session, replace(nurse, night_quota=200))
    assert counters(session, nurse.id, 2026) == before
    past, present = (year_sheet(session, nurse.id, year) for year in (2026, 2027))
    assert present.night_quota == 200
    assert Counter.HOURS in figures(session.ward, present).keys() - figures(session.ward, past)


def test_a_contract_planned_for_later_outlasts_another_change():
    session = empty_ward("fr-8h")
    nurse = update_nurse(session, replace(hire(session, "ANN"), fte=0.8), from_planning=3)
    update_nurse(session, replace(nurse, skills=("senior",)))
    found = [(n.fte, n.skills) for p in session.ward.plannings for n in session.ward.nurses(p)]
    assert found == [(fte, ("senior",)) for fte in (1, 1, 0.8)]


def test_a_new_home_shift_takes_the_marks_of_her_coming_permutations_with_it():
    boss = empty_ward()
    ann, eve = hire(boss, "ANN"), hire(boss, "EVE", "N")
    day = boss.ward.planning(3).start
    permute(boss, Permutation(ann.id, eve.id, day))
    update_nurse(boss, replace(boss.ward.nurse(ann.id), shift="S"))
    marks = [boss.ward.store.cell(PERMUTED, nurse.id, day) for nurse in (ann, eve)]
    assert marks == [None, ann.id]
