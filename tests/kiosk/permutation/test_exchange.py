from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from data.errors import AccessError, FormError
from data.records.days import PERMUTED
from kiosk.clock import Clock
from kiosk.periods.closing import close
from kiosk.permutation.exchange import Permutation, permute
from kiosk.permutation.preview import preview
from kiosk.planning import drafts
from kiosk.planning.lines import base_days
from kiosk.planning.sheet import sheet
from tests.wards import START, as_nurse, empty_ward, hire

LAST = START + timedelta(83)


def day(offset):
    return START + timedelta(offset)


def row(session, nurse, first=0, last=83, draft=False):
    ward = session.ward
    return "".join(ward.days(ward.nurse(nurse.id), day(first), day(last), draft).values())


def marks(session, nurse):
    return session.ward.store.row(PERMUTED, nurse.id, START, LAST)


def save_days(session, nurse, first, codes):
    with session.change("Set") as edit:
        drafts.set_days(edit, {(nurse.id, day(first + n)): code for n, code in enumerate(codes)})


@pytest.fixture
def session():
    return empty_ward()


@pytest.fixture
def pair(session):
    return hire(session, "DAY", "M"), hire(session, "NIG", "N")


def test_lines_are_exchanged_from_the_date_across_all_plannings(session, pair):
    one, other = pair
    days, nights = row(session, one), row(session, other)
    permute(session, Permutation(one.id, other.id, day(10)))
    assert row(session, one) == days[:10] + nights[10:]
    assert row(session, other) == nights[:10] + days[10:]
    assert (marks(session, one), marks(session, other)) == ({day(10): other.id}, {day(10): one.id})
    session.undo()
    assert (row(session, one), marks(session, one)) == (days, {})


def test_a_planning_opened_later_follows_the_exchanged_line(session, pair):
    one, other = pair
    nights = row(session, other, 0, 27)
    permute(session, Permutation(one.id, other.id, day(10)))
    session.ward.clock = Clock(day(28))
    close(session)
    assert row(session, one, 84, 111) == nights


def test_they_change_back_after_the_last_day(session, pair):
    one, other = pair
    days, nights = row(session, one), row(session, other)
    permute(session, Permutation(one.id, other.id, day(10), day(35)))
    assert row(session, one) == days[:10] + nights[10:36] + days[36:]
    assert list(marks(session, one)) == [day(10), day(36)]


def test_leave_stays_with_the_nurse_and_she_is_not_called_back_within_it(session, pair):
    one, other = pair
    days, nights = row(session, one), row(session, other)
    save_days(session, one, 12, "CC--CC")
    permute(session, Permutation(one.id, other.id, day(7)))
    assert "N" in nights[14:16]
    assert row(session, one, 7, 20) == nights[7:12] + "CC--CC" + nights[18:21]
    assert row(session, other, 7, 20) == days[7:21]


def test_a_pinned_day_stays_and_a_drafted_day_stays_a_draft(session, pair):
    one, other = pair
    period = session.ward.planning(1)
    days, nights = row(session, one), row(session, other)
    drafts.pin(session, period, [(one.id, day(8))])
    drafts.paint(session, period, {(one.id, day(9)): "S"})
    permute(session, Permutation(one.id, other.id, day(7)))
    assert row(session, one, 8, 9, draft=True) == days[8] + nights[9]
    assert drafts.drafted(session.ward, period) == {(other.id, day(9)): "S"}


def test_without_a_cycle_the_planned_days_are_exchanged():
    session = empty_ward("fr-12h")
    one, other = hire(session, "DAY", "J"), hire(session, "NIG", "N")
    save_days(session, one, 0, "JJ--J")
    save_days(session, other, 0, "-NN--")
    permute(session, Permutation(one.id, other.id, day(1)))
    assert (row(session, one, 0, 4), row(session, other, 0, 4)) == ("JNN--", "-J--J")


def test_the_same_permutation_twice_cancels_out(session, pair):
    one, other = pair
    days = row(session, one)
    for _time in range(2):
        permute(session, Permutation(one.id, other.id, day(10)))
    assert (row(session, one), marks(session, one)) == (days, {})
    assert session.ward.nurse(one.id).lines == one.lines


def test_a_later_permutation_passes_to_the_new_holder_of_the_line(session, pair):
    one, other = pair
    third = hire(session, "EVE", "S")
    permute(session, Permutation(one.id, third.id, day(40)))
    permute(session, Permutation(one.id, other.id, day(10)))
    assert marks(session, other) == {day(10): one.id, day(40): third.id}
    assert marks(session, third) == {day(40): other.id}
    assert set(row(session, other, 40)) == {"S", "-"}


PLACES = st.permutations(range(4))


@given(st.lists(st.tuples(PLACES, st.integers(0, 60), st.none() | st.integers(0, 23)), max_size=4))
def test_permutations_keep_the_cover_and_everyone_on_her_line(steps):
    session = empty_ward()
    ward = session.ward
    nurses = [hire(session, f"AA{shift}{n}", shift) for n, shift in enumerate("MMSN")]
    before = [sheet(session, period).totals for period in ward.plannings]
    for (one, other, *_rest), first, length in steps:
        until = None if length is None else day(first + length)
        permute(session, Permutation(nurses[one].id, nurses[other].id, day(first), until))
    assert [sheet(session, period).totals for period in ward.plannings] == before
    for nurse in ward.nurses():
        assert ward.days(nurse, START, LAST) == base_days(ward.settings, nurse, START, LAST)


@pytest.mark.parametrize(
    ("permutation", "field"),
    [
        (Permutation("day", "day", START), "second"),
        (Permutation("", "nig", START), "first"),
        (Permutation("day", "new", START), "second"),
        (Permutation("day", "nig", day(-1)), "since"),
        (Permutation("day", "nig", day(84)), "since"),
        (Permutation("day", "nig", day(5), day(4)), "until"),
    ],
)
def test_a_bad_permutation_names_its_field(session, pair, permutation, field):
    hire(session, "NEW", start=date(2027, 2, 1))
    with pytest.raises(FormError) as error:
        permute(session, permutation)
    assert field in error.value.fields


@pytest.mark.parametrize("act", [permute, preview])
def test_a_nurse_cannot_permute(session, pair, act):
    with pytest.raises(AccessError):
        act(as_nurse(session, pair[0]), Permutation("day", "nig", START))


def test_a_preview_shows_the_result_and_only_new_breaches_and_changes_nothing(session, pair):
    one, other = pair
    days, nights = row(session, one), row(session, other)
    first = next(n for n in range(1, 27) if nights[n - 1] == "N" and days[n] == "M")
    permutation = Permutation(one.id, other.id, day(first))
    files = dict(session.ward.store.files.contents)
    seen = preview(session, permutation)
    assert (session.ward.store.files.contents, row(session, one)) == (files, days)
    assert (other.id, day(first)) in seen.changed
    assert (other.id, day(first)) in seen.objections[0].cells
    assert all(objection.text.startswith(("Ann Day:", "Ann Nig:")) for objection in seen.objections)
    permute(session, permutation)
    assert seen.sheets == [sheet(session, period) for period in session.ward.plannings]
