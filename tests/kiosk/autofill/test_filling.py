"""What a fill may change, and what it weighs, on wards small enough to know the answer."""

from datetime import datetime, time

import pytest
from msgspec.structs import replace

from data.errors import AccessError, WardError
from data.records.codes import Label
from data.records.cover import Need
from data.records.days import PINNED
from data.records.rules import Level, Pair
from data.records.settings import OwnHoliday
from data.records.wishes import PREFERENCES, Pattern, Preferences, StandingWish, WishKind
from kiosk.autofill.problem import FillProblem
from kiosk.autofill.proposal import accept, accept_and_save
from kiosk.autofill.request import FillRequest, Scope
from kiosk.autofill.search import FillSearch, propose
from kiosk.periods.publishing import publish
from kiosk.planning.drafts import draft_topic, drafted, paint, pin
from kiosk.rules.checks import check
from kiosk.wishes.preferences import allow_spending
from tests.kiosk.rules.small_ward import day, small_ward, wish, write
from tests.wards import as_nurse, hire, sample_ward, set_settings

SOFT = Level.SOFT


def fill(session, planning=2, work=200, **request):
    return propose(session, FillRequest(session.ward.planning(planning), **request), work=work)


def row(proposal, nurse):
    return "".join(proposal.code((nurse.id, each)).id for each in proposal.period.days)


def two_nurses(shift="M", **rules):
    """One of the two, and only one, works each day."""
    session = small_ward(cover={shift: Need(1, 1, 1)}, cover_minimum={}, cover_maximum={}, **rules)
    return session, hire(session, "ANN"), hire(session, "BEA")


def prefer(session, nurse, **fields):
    with session.change("Preferences") as edit:
        edit.put(PREFERENCES, Preferences(nurse.id, **fields))


@pytest.mark.parametrize("preset", ["grenoble-1987", "fr-12h"])
def test_a_sample_ward_gets_a_lawful_planning_close_to_home(preset):
    session = sample_ward(preset)
    proposal = fill(session, work=400)
    accept(session, proposal)
    assert [f.text for f in check(session, proposal.period, rights=True) if f.hard] == []
    assert proposal.granted >= 0.95 * proposal.asked
    assert not {"A", "C", "E"} & set(proposal.changes.values())
    homes = {nurse.id: nurse.line_on(day(0)).shift for nurse in session.ward.nurses()}
    strays = [c for (who, _), c in proposal.changes.items() if c in "MSJN" and c != homes[who]]
    assert len(strays) < 30


def test_pins_leave_the_past_and_what_was_not_chosen_stay():
    session, ann, bea = two_nurses()
    session.ward.clock.fixed = day(3)
    write(session, ann, "M-M-- C")
    pin(session, session.ward.planning(2), [(bea.id, day(9))])
    chosen = frozenset(map(day, range(20)))
    proposal = fill(session, days=chosen, nurses=frozenset({bea.id}))
    assert row(proposal, ann) == "M-M--C" + "-" * 22
    assert row(proposal, bea) == "---MMMMMM-MMMMMMMMMM" + "-" * 8
    assert "Morning, Wed 10 Feb: 0 of the 1 needed." in [found.text for found in proposal.broken]


def test_today_keeps_the_shifts_begun_and_gets_none_that_is_over(monkeypatch):
    session = small_ward(cover={"M": 1, "S": 1, "N": 1}, cover_minimum={}, wishes=SOFT)
    ann, bea = hire(session, "ANN"), hire(session, "BEA")
    write(session, ann, "S" * 28)
    wish(session, ann, 0)
    session.ward.clock.fixed = None
    monkeypatch.setattr(session.ward.clock, "now", lambda: datetime.combine(day(0), time(16)))
    proposal = fill(session)
    assert (row(proposal, ann)[0], row(proposal, bea)[0]) == ("S", "N")


def test_nobody_works_outside_her_dates_or_her_shifts():
    session = small_ward(cover={"M": 1, "N": 1}, cover_minimum={}, can_work={})
    nurse = hire(session, "ANN", start=day(7), end=day(20), can_work=("N",))
    assert row(fill(session), nurse) == "-" * 7 + "N" * 14 + "-" * 7


def test_cover_gives_way_before_rest():
    session = small_ward(cover={"M": 1}, cover_minimum={}, longest_run={})
    hire(session, "ANN")
    assert [found.rule for found in fill(session).broken] == ["cover_minimum"] * 3


def test_a_ward_that_starts_mid_period_is_filled_from_today():
    session = small_ward(cover={"M": 1}, cover_minimum={}, hours={})
    nurses = hire(session, "ANN"), hire(session, "BEA")
    session.ward.clock.fixed = day(-14)
    proposal = fill(session, planning=1)
    assert proposal.valid and all(row(proposal, nurse).startswith("-" * 14) for nurse in nurses)


def test_more_points_win_and_past_refusals_break_a_tie():
    session, ann, bea = two_nurses(wishes=SOFT, fair_wishes=SOFT)
    write(session, ann, "M" * 14, -28)
    write(session, bea, "M" * 14, -14)
    for nurse, points in ((ann, 1), (bea, 9)):
        wish(session, nurse, 0, points=points)
        wish(session, nurse, 1, points=3)
    wish(session, ann, -28)
    assert row(fill(session), ann)[:2] == "M-"


def test_standing_wishes_aversions_and_dislikes_reach_the_solver():
    session, ann, bea = two_nurses(wishes=SOFT, preferences=SOFT)
    prefer(session, ann, standing=(StandingWish(5, WishKind.OFF),))
    prefer(session, bea, aversions={"M": 2})
    assert row(fill(session), bea) == "-----M-" * 4
    prefer(session, bea, aversions={"M": 2}, dislikes=(Pattern.SPLIT_WEEKEND,))
    assert row(fill(session), bea) == "-----MM" * 4


def test_whoever_did_more_nights_and_weekends_does_fewer():
    session, ann, bea = two_nurses("N", fair_nights=SOFT, fair_weekends=SOFT)
    write(session, ann, "NN---NN " * 4, -28)
    write(session, bea, "--NNN-- " * 4, -28)
    hers = row(fill(session), ann)
    assert hers.count("N") == 12 and sum("N" in hers[d : d + 2] for d in range(5, 28, 7)) <= 1


def test_a_holiday_goes_to_whoever_did_not_work_the_last():
    session, ann, bea = two_nurses(fair_holidays=SOFT)
    own = tuple(OwnHoliday(day(number), Label("Fête", "Feast")) for number in (-28, 3))
    set_settings(session, rights=replace(session.ward.settings.rights, own_holidays=own))
    write(session, ann, "M" * 14, -28)
    write(session, bea, "M" * 14, -14)
    assert row(fill(session), bea)[3] == "M"


def test_hours_owed_are_made_up_and_spare_staff_spread():
    session = small_ward(cover={"M": 1}, hours={}, even_cover=SOFT)
    nurses = [hire(session, initials) for initials in ("ANN", "BEA", "CLO")]
    for nurse, shifts in zip(nurses, (18, 20, 18), strict=True):
        write(session, nurse, "M" * shifts, -28)
    proposal = fill(session)
    assert [row(proposal, nurse).count("M") for nurse in nurses] == [19, 18, 19]
    assert set((proposal.roster == proposal.planning.index["M"]).sum(axis=0)) == {2}


def test_a_hard_pair_is_kept():
    session = small_ward(cover={"M": 2}, cover_desired=SOFT)
    ann, bea = hire(session, "ANN"), hire(session, "BEA")
    set_settings(session, pairs=(Pair(ann.id, bea.id, False, Level.HARD),))
    proposal = fill(session)
    assert proposal.valid and (row(proposal, ann) + row(proposal, bea)).count("M") == 28


def test_a_published_planning_changes_no_more_than_it_must():
    session, ann, bea = two_nurses(lone_days=SOFT)
    write(session, ann, "M-" * 13 + "--")
    write(session, bea, "-M" * 14)
    publish(session, session.ward.planning(2))
    assert len(fill(session).changes) == 1


def test_a_new_wards_first_planning_is_free_to_change_until_it_begins():
    session, ann, bea = two_nurses(lone_days=SOFT)
    write(session, ann, "M-" * 14, first=-28)
    write(session, bea, "-M" * 14, first=-28)
    assert len(fill(session, planning=1).changes) > 10
    session.ward.clock.fixed = day(-27)
    assert fill(session, planning=1).changes == {}


@pytest.mark.parametrize(
    ("written", "filled"),
    [
        ("CCCCC--CCCCC", "CCCCC--CCCCC"),
        ("----C--E----", "MMMMC--EMMMM"),
        ("-CCC---CC---", "MCCC---CCMMM"),
        ("C--C-----CCC", "CMMCMMMMMCCC"),
    ],
)
def test_nobody_works_the_rest_days_inside_her_leave(written, filled):
    session = small_ward(cover={"M": 1}, cover_minimum={})
    nurse = hire(session, "ANN")
    write(session, nurse, written)
    assert row(fill(session), nurse)[:12] == filled


def test_a_ward_that_is_too_small_leaves_no_shift_empty():
    session = small_ward(cover={"M": 4, "N": 4}, cover_minimum={}, hours={})
    for letter in "ABCDE":
        hire(session, f"AN{letter}")
    assert min(found.breach.found for found in fill(session).broken) == 1


def test_a_proposal_kept_overnight_does_not_move_the_past():
    session, _ann, _bea = two_nurses()
    proposal = fill(session)
    session.ward.clock.fixed = day(1)
    with pytest.raises(WardError, match="Fill it again"):
        accept(session, proposal)


def test_a_period_that_went_by_blank_is_neither_filled_nor_called_lawful():
    session, _ann, _bea = two_nurses()
    session.ward.clock.fixed = day(28)
    with pytest.raises(WardError, match="1 – 28 Feb 2027 is over"):
        fill(session)
    assert len(check(session, session.ward.planning(2))) == 28


def test_days_off_spend_what_is_earned_and_leave_only_on_a_wish():
    session = small_ward(wishes=SOFT, recoveries=SOFT)
    ann, bea = hire(session, "ANN", recoveries_brought=1), hire(session, "BEA")
    for nurse in (ann, bea):
        write(session, nurse, "MMMMM-- " * 4)
    wish(session, bea, 2)
    allow_spending(as_nurse(session, bea), bea.id, True)
    proposal = fill(session, scope=Scope.DAYS_OFF)
    assert sorted(proposal.changes.values()) == ["C", "R"] and row(proposal, bea)[2] == "C"
    assert "R-" in row(proposal, ann) or "-R" in row(proposal, ann)
    assert proposal.quality == "Best possible"


def test_a_restricted_search_claims_nothing_about_the_best_possible():
    session, ann, _bea = two_nurses()

    def qualities(**request):
        problem = FillProblem(session, FillRequest(session.ward.planning(2), **request))
        return [problem.proposal(problem.start, gap).quality for gap in (0, 0.1)]

    cells = {(ann.id, day(0)): "M"}
    claims = ["Best possible", "Within 10% of the best possible"]
    assert qualities() == qualities(base=cells) == claims
    assert qualities(nurses=frozenset({ann.id})) == ["", ""]
    assert qualities(days=frozenset({day(0)})) == ["", ""]
    assert qualities(given=cells) == ["", ""]
    assert qualities(repair=True) == ["", ""]
    assert qualities(unlike=(cells,)) == ["", ""]


def test_a_broken_rule_does_not_buy_an_unearned_day():
    session = small_ward(longest_run={"days": 3}, recoveries=SOFT)
    write(session, hire(session, "ANN", recoveries_brought=1), "M" * 14)
    assert list(fill(session, scope=Scope.DAYS_OFF).changes.values()) == ["R"]


def test_refilling_moves_its_own_days_off_and_never_piles_them_up():
    session = small_ward(recoveries=SOFT)
    nurse = hire(session, "ANN", recoveries_brought=9)
    write(session, nurse, "MMMMM-- " * 4)
    for _again in range(2):
        proposal = fill(session, scope=Scope.DAYS_OFF)
        accept_and_save(session, proposal)
        assert row(proposal, nurse).count("R") == 2
    set_settings(session, rules=small_ward().ward.settings.rules)
    again = FillProblem(session, FillRequest(proposal.period, Scope.DAYS_OFF))
    assert row(again.proposal(again.start), nurse) == "MMMMM--" * 4


def test_a_repair_changes_only_what_the_absence_calls_for():
    session, ann, bea = two_nurses(lone_days=SOFT)
    write(session, ann, "MM-M" * 7)
    write(session, bea, "--M-" * 6)
    absence = {(ann.id, day(0)): "A"}
    assert fill(session, given=absence, repair=True).changes == absence | {(bea.id, day(0)): "M"}


def test_accepting_is_one_step_and_a_stale_proposal_is_refused():
    session, ann, _bea = two_nurses()
    proposal, period = fill(session), session.ward.planning(2)
    accept(session, proposal, pins=[(ann.id, day(0))])
    assert drafted(session.ward, period) == proposal.changes
    session.undo(draft_topic(period))
    assert not drafted(session.ward, period) and not session.ward.store.cell(PINNED, ann.id, day(0))
    paint(session, period, {(ann.id, day(5)): "C"})
    with pytest.raises(WardError, match="has changed"):
        accept(session, proposal)


def test_what_cannot_be_filled_says_why():
    session = small_ward()
    period = session.ward.planning(2)
    with pytest.raises(WardError, match="no nurses"):
        FillSearch(session, FillRequest(period))
    nurse = hire(session, "ANN")
    with pytest.raises(WardError, match="no shifts"):
        FillSearch(session, FillRequest(period, Scope.DAYS_OFF))
    with pytest.raises(AccessError):
        FillSearch(as_nurse(session, nurse), FillRequest(period))
    write(session, nurse, "E" * 28)
    with pytest.raises(WardError, match="Nothing can be filled"):
        FillSearch(session, FillRequest(period))
