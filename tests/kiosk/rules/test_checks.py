import pytest
from hypothesis import given
from hypothesis import strategies as st

from data.errors import AccessError
from data.presets import PRESETS
from kiosk.planning.drafts import paint
from kiosk.rules.checks import RuleChecker, check, would_break
from kiosk.rules.rulebook import RULEBOOK, figure_errors
from kiosk.wardfile.reading import preset_settings
from tests.kiosk.rules.small_ward import day, small_ward, write
from tests.wards import as_nurse, hire, sample_ward


@pytest.mark.parametrize("preset", PRESETS)
def test_a_sample_wards_current_planning_is_lawful(preset):
    session = sample_ward(preset)
    assert [f.text for f in check(session, session.ward.planning(1), rights=True) if f.hard] == []


@pytest.mark.parametrize("preset", PRESETS)
def test_a_presets_rules_are_in_the_rulebook_and_in_range(preset):
    for name, rule in preset_settings(preset, "").rules.items():
        assert rule.level in RULEBOOK[name].levels and figure_errors(name, rule.values) == {}


def test_figures_out_of_range_are_named():
    assert figure_errors("daily_rest", {"hours": 17}) == {"hours": "Choose from 6 to 16."}
    assert list(figure_errors("night_runs", {"shortest": 4, "longest": 3})) == ["longest"]


def test_only_what_a_change_makes_worse_is_held_against_it():
    session = small_ward(longest_run={})
    nurse = hire(session, "ANN")
    write(session, nurse, "M" * 9)
    assert would_break(session.ward, {(nurse.id, day(8)): "-"}) == []
    assert would_break(session.ward, {(nurse.id, day(20)): "M"}) == []
    [found] = would_break(session.ward, {(nurse.id, day(9)): "M"})
    assert found.text == "ANN: 10 days running from Mon 1 Feb, for 7 at most."


def test_a_breach_astride_two_periods_is_told_once():
    session = small_ward(daily_rest={})
    nurse = hire(session, "ANN")
    write(session, hire(session, "BEA"), "MM", -1)
    assert len(would_break(session.ward, {(nurse.id, day(-1)): "S", (nurse.id, day(0)): "M"})) == 1


def test_the_first_shift_of_a_blank_sheet_sees_the_eve():
    session = small_ward(daily_rest={})
    nurse = hire(session, "ANN")
    assert would_break(session.ward, {(nurse.id, day(-1)): "S", (nurse.id, day(0)): "M"})


def test_the_draft_counts_unless_it_is_left_out():
    session = small_ward(daily_rest={})
    nurse = hire(session, "ANN")
    paint(session, session.ward.planning(2), {(nurse.id, day(0)): "S"})
    morning = {(nurse.id, day(1)): "M"}
    assert would_break(session.ward, morning) and not would_break(session.ward, morning, False)


def test_a_total_marks_the_cells_that_were_painted():
    session = small_ward("grenoble-1987", line_shifts={})
    nurse, period = hire(session, "ANN"), session.ward.planning(2)
    rest = next(d for d, code in session.ward.days(nurse, day(0), day(27)).items() if code == "-")
    paint(session, period, {(nurse.id, rest): "M"})
    assert [found.cells for found in check(session, period)] == [((nurse.id, rest),)]


def test_a_nurse_cannot_check_the_planning():
    session = small_ward()
    with pytest.raises(AccessError):
        check(as_nurse(session, hire(session, "ANN")), session.ward.planning(2))


@pytest.fixture(scope="module")
def session():
    return sample_ward("fr-8h")


@given(
    st.dictionaries(
        st.tuples(st.integers(0, 39), st.integers(0, 27)), st.sampled_from("MSN-"), max_size=3
    )
)
def test_a_change_is_allowed_exactly_when_the_planning_stays_lawful(session, changes):
    period, nurses = session.ward.planning(1), session.ward.nurses()
    cells = {(nurses[row].id, period.days[column]): code for (row, column), code in changes.items()}
    lawful = not any(found.hard for found in check(session, period, cells))
    assert RuleChecker(session.ward, period).allows(cells) == lawful
