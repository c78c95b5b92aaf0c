from datetime import timedelta

import pytest
from msgspec.structs import replace

from data.errors import AccessError, WardError
from data.records.wishes import Pattern, Wish, WishKind
from kiosk.session import Session
from kiosk.wishes import preferences
from kiosk.wishes.asked import demand, wishes_of
from kiosk.wishes.deadline import wish_deadline
from kiosk.wishes.entry import remove_wishes, set_wish
from kiosk.wishes.points import budget
from tests.wards import as_nurse, empty_ward, hire, set_settings

OFF, WANT, AVOID = WishKind


@pytest.fixture
def boss():
    return empty_ward()


@pytest.fixture
def her(boss):
    return as_nurse(boss, hire(boss, "ANN", can_work=("M", "S")))


@pytest.fixture
def period(boss):
    return boss.ward.planning(2)


@pytest.mark.parametrize(
    ("kind", "shift", "granting"), [(OFF, None, "-C"), (WANT, "M", "M"), (AVOID, "M", "S-C")]
)
def test_which_codes_grant_a_wish(boss, period, kind, shift, granting):
    wish, codes = Wish("ann", period.start, kind, shift), boss.ward.settings.codes_by_id
    assert "".join(code for code in "MS-C" if wish.granted_by(codes[code])) == granting


def test_a_range_takes_its_points_each_day_and_gives_them_back(her, period):
    set_wish(her, "ann", period.days[:3], OFF, points=2)
    set_wish(her, "ann", period.days[:1], WANT, "S", points=5)
    assert budget(her, "ann", period).spent == 9
    remove_wishes(her, "ann", period.days[1:])
    assert list(wishes_of(her, "ann", period).values()) == [Wish("ann", period.start, WANT, "S", 5)]


def test_the_last_point_can_be_spent_and_no_more(her, period):
    set_wish(her, "ann", period.days[:3], OFF, points=10)  # 20, and 10 carried.
    with pytest.raises(WardError, match="1 point too many"):
        set_wish(her, "ann", [period.last], OFF)
    assert len(wishes_of(her, "ann", period)) == 3


@pytest.mark.parametrize(("spent", "carried"), [(1, 10), (20, 10), (21, 9), (30, 0)])
def test_unspent_points_carry_over_to_the_cap(her, period, spent, carried):
    set_wish(her, "ann", [period.start], OFF, points=spent)
    assert budget(her, "ann", her.ward.planning(3)).carried == carried


def test_carried_points_are_not_spent_twice(her, period):
    set_wish(her, "ann", [her.ward.planning(3).start], OFF, points=30)
    with pytest.raises(WardError, match="1 point too many for 1 – 28 Mar"):
        set_wish(her, "ann", [period.start], OFF, points=21)


def test_a_newcomer_carries_nothing(boss, period):
    hire(boss, "NEW", start=period.start)
    assert budget(boss, "new", period).total == 20


def test_she_can_come_down_after_the_budget_was_cut(boss, her, period):
    set_wish(her, "ann", period.days[:3], OFF, points=10)
    set_settings(boss, wishes=replace(boss.ward.settings.wishes, points=2))
    remove_wishes(her, "ann", [period.start])
    assert budget(her, "ann", period).spent == 20


def test_the_deadline_binds_the_nurse_only(boss, her, period):
    boss.ward.clock.fixed = wish_deadline(boss.ward, period)
    set_wish(her, "ann", [period.start], OFF)
    boss.ward.clock.fixed += timedelta(1)
    with pytest.raises(WardError, match="closed"):
        set_wish(her, "ann", [period.last], OFF)
    with pytest.raises(WardError, match="closed"):
        remove_wishes(her, "ann", [period.start])
    set_wish(boss, "ann", [period.last], OFF)
    assert list(wishes_of(her, "ann", period)) == [period.start, period.last]


@pytest.mark.parametrize(
    ("ahead", "wish", "message"),
    [
        (0, (WANT, "N"), "does not work this shift"),
        (0, (WANT, "C"), "must name one of the ward's shifts"),
        (0, (AVOID, None), "must name one of the ward's shifts"),
        (0, (OFF, None, 0), "at least one point"),
        (100, (OFF,), "outside the open plannings"),
    ],
)
def test_a_senseless_wish_is_refused(her, period, ahead, wish, message):
    with pytest.raises(WardError, match=message):
        set_wish(her, "ann", [period.start + timedelta(ahead)], *wish)


def test_a_range_past_her_last_day_is_refused_whole(boss, period):
    hire(boss, "OLD", end=period.start)
    with pytest.raises(WardError, match="not in this planning"):
        set_wish(boss, "old", period.days[:2], OFF)
    assert not wishes_of(boss, "old", period)


def test_wishes_are_private(boss, her, period):
    for stranger in (as_nurse(boss, hire(boss, "BEA")), Session(boss.ward)):
        for attempt, *arguments in (
            (wishes_of, period),
            (budget, period),
            (set_wish, [period.start], OFF),
            (remove_wishes, [period.start]),
            (preferences.preferences,),
            (preferences.end_standing, 2),
            (preferences.set_dislikes, []),
        ):
            with pytest.raises(AccessError):
                attempt(stranger, "ann", *arguments)


def test_a_day_is_crowded_by_other_peoples_days_off(boss, her, period):
    first, second = period.days[:2]
    for initials in ("BEA", "CAT", "DOT"):
        nurse = hire(boss, initials)
        set_wish(boss, nurse.id, [first], OFF)
        set_wish(boss, nurse.id, [second], WANT, "M")
    assert demand(boss.ward, period, "ann")[first].crowded
    assert not demand(boss.ward, period, "bea")[first].crowded
    assert demand(boss.ward, period, "ann")[second].others == 0


def test_a_standing_wish_holds_each_week_unless_a_dated_one_replaces_it(her, period):
    preferences.set_standing(her, "ann", 2, OFF, points=2)
    set_wish(her, "ann", [period.days[9]], WANT, "M")
    assert [w.kind for w in wishes_of(her, "ann", period).values()] == [OFF, WANT, OFF, OFF]
    assert budget(her, "ann", period).spent == 7
    assert not wishes_of(her, "ann", her.ward.planning(1))


def test_ending_a_standing_wish_leaves_closed_wishes_alone(her, period):
    preferences.set_standing(her, "ann", 2, OFF)
    her.ward.clock.fixed = wish_deadline(her.ward, period) + timedelta(1)
    preferences.end_standing(her, "ann", 2)
    assert len(wishes_of(her, "ann", period)) == 4
    assert not wishes_of(her, "ann", her.ward.planning(3))
    assert not preferences.preferences(her, "ann").standing


def test_standing_wishes_must_fit_every_period(her):
    preferences.set_standing(her, "ann", 2, OFF, points=5)
    with pytest.raises(WardError, match="24 points a period, out of 20"):
        preferences.set_standing(her, "ann", 3, OFF)


def test_aversions_share_ten_points(her):
    preferences.set_aversions(her, "ann", {"M": 0, "S": 3, "N": 7})
    preferences.set_dislikes(her, "ann", [Pattern.LONG_RUN])
    for wrong in ({"S": 4, "N": 7}, {"S": -1, "N": 11}, {"C": 1}):
        with pytest.raises(WardError):
            preferences.set_aversions(her, "ann", wrong)
    chosen = preferences.preferences(her, "ann")
    assert (chosen.aversions, chosen.dislikes) == ({"S": 3, "N": 7}, (Pattern.LONG_RUN,))
