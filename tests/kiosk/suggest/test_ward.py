from datetime import date, timedelta

import pytest

from data.errors import AccessError
from data.records.cover import Cover, Need
from data.records.own_rules import Barred, Weekends
from data.records.rules import Level
from kiosk.session import Session
from kiosk.suggest.accepting import accept
from kiosk.suggest.history import TooLittleHistory
from kiosk.suggest.learning import suggest
from kiosk.suggest.suggestion import Topic
from tests.hidden_rules import rested, ward_with_past
from tests.wards import START, empty_ward, hire, set_settings, write_ward

OFFICE = "MMMMM--"
CYCLE = "MM--SSS" + "--MMM--" + "SS-NN--"


def texts(found, topic):
    return [each.text for each in found.about(topic)]


def letters(ward, initials, first, count):
    days = ward.days(ward.nurse(initials), first, first + timedelta(count - 1))
    return "".join(ward.settings.codes_by_id[code].letter for code in days.values())


def test_cover_is_by_profession_weekday_and_holiday():
    first = START - timedelta(56)
    holidays = {
        (day - first).days for day in (date(2026, 11, 11), date(2026, 12, 25), date(2027, 1, 1))
    }
    office = "".join("-" if day in holidays else code for day, code in enumerate(OFFICE * 8))
    rows = [office, office, "M" * 56, "S" * 56]
    found = suggest(ward_with_past(rows, professions=["IDE", "IDE", "IDE", "AS"]))
    morning, evening = (each.change for each in found.about(Topic.COVER))
    assert [need.minimum for need in morning.week] == [3, 3, 3, 3, 3, 1, 1]
    assert morning.holiday.minimum == 1 and evening.holiday is None
    assert texts(found, Topic.COVER)[1] == "Evening · AS: exactly 1"


def test_cover_that_the_ward_has_is_left_alone():
    session = ward_with_past(["M" * 56, "S" * 56])
    set_settings(session, cover=(Cover((session.ward.settings.shifts[0].id,), Need(1, 2)),))
    assert texts(suggest(session), Topic.COVER) == ["Evening: exactly 1"]


def test_contracts_allow_for_leave():
    half_time = ("MM-----" + "-MMM---") * 3 + "CCCCC--" * 2
    found = suggest(ward_with_past([half_time, *[OFFICE * 7 + "C" * 7] * 3]))
    assert texts(found, Topic.CONTRACTS) == ["Ann ZAA: 50%"]


@pytest.mark.parametrize(
    ("weeks", "topic", "text"),
    [
        (8, Topic.CONTRACTS, "no night shifts"),
        (7, Topic.FIXED_DAYS, "For Ann ZAA, no night shifts."),
    ],
)
def test_a_shift_never_worked_leaves_her_record_after_eight_weeks(weeks, topic, text):
    rows = rested(8, weeks)
    rows[0] = rows[0].replace("N", "S")
    assert texts(suggest(ward_with_past(rows)), topic)[0].endswith(text)


def test_a_fixed_day_off_is_found():
    rows = rested()
    rows[0] = "".join("-" if day % 7 == 2 or day % 9 == 0 else "M" for day in range(56))
    (fixed,) = suggest(ward_with_past(rows)).about(Topic.FIXED_DAYS)
    assert isinstance(fixed.change, Barred)
    assert (fixed.text, fixed.level) == ("For Ann ZAA, no work on Wednesdays.", Level.HARD)


@pytest.mark.parametrize(
    ("pattern", "step"),
    [
        (CYCLE, 7),
        ("SN--", 1),
        (
            CYCLE
            + "MMMM-SS"
            + "-N--MM-"
            + "--SSS--"
            + "NNN----"
            + "-MSN--M"
            + "M--SS--"
            + "MMM--NN",
            14,
        ),
    ],
)
def test_a_staggered_cycle_carries_on_through_leave_and_swaps(pattern, step):
    lines = [(pattern * 30)[step * at :][:84] for at in range(5)]
    rows = [line[:56] for line in lines]
    rows[0] = rows[0][:14] + "CCCCC" + rows[0][19:]
    rows[1] = rows[1][:30] + "MM" + rows[1][32:]
    session = ward_with_past(rows + rested()[:4])
    found = suggest(session)
    (cycle,) = found.about(Topic.CYCLES)
    assert cycle.text.startswith(f"A cycle of {len(pattern)} days")
    accept(session, found)
    for initials, line in zip(("ZAA", "ZAB", "ZAC", "ZAD", "ZAE"), lines, strict=True):
        assert letters(session.ward, initials, START, 28) == line[56:]
    assert suggest(session).about(Topic.CYCLES) == []


def test_a_cycle_leaves_the_days_learnt_from_as_they_were():
    row = "SS" + (CYCLE * 3)[2:56]
    session = ward_with_past([row], START)
    accept(session, suggest(session))
    assert letters(session.ward, "ZAA", START, 63) == row + CYCLE[14:]


def test_accepting_is_one_step_and_leaves_out_what_is_refused():
    session = ward_with_past(rested())
    before = session.ward.settings, session.ward.nurses()
    found = suggest(session)
    accept(session, found, found.about(Topic.COVER))
    assert session.ward.settings.own_rules and not session.ward.settings.cover
    assert session.ward.nurses() != before[1]
    session.undo()
    assert (session.ward.settings, session.ward.nurses()) == before


def test_hours_are_soft_without_the_contracts_that_they_held_with():
    session = ward_with_past([OFFICE * 8] * 3 + ["MMM----" * 8])
    found = suggest(session)
    for refused, level in (([], Level.HARD), (found.about(Topic.CONTRACTS), Level.SOFT)):
        accept(session, found, refused)
        assert session.ward.settings.rules["hours"].level is level
        session.undo()


def test_lines_laid_out_from_a_cycle_are_no_history():
    session = empty_ward()
    hire(session, "ABE")
    with pytest.raises(TooLittleHistory):
        suggest(session)


def test_only_a_supervisor_learns_or_accepts():
    session = ward_with_past(rested())
    with pytest.raises(AccessError):
        suggest(Session(session.ward))
    with pytest.raises(AccessError):
        accept(Session(session.ward), suggest(session))


def test_the_command_prints_a_file_that_imports_over_the_present_settings(roulement, tmp_path):
    session = ward_with_past([*rested(), (CYCLE * 3)[:56]])
    set_settings(session, own_rules=(Weekends(id="own", name="Ours", at_most=7, in_any=8),))
    write_ward(session, tmp_path / "ward")
    before = roulement("export", "settings")[1]
    status, text, _err = roulement("suggest")
    assert status == 0 and "# A run of nights is followed by 2 days off.\n#   In 8 weeks" in text
    assert roulement("export", "settings")[1] == before
    (file := tmp_path / "suggested.toml").write_text(text, "utf-8")
    assert roulement("import", "settings", file)[0] == 0
    after = roulement("export", "settings")[1]
    assert all(word in after for word in ("Ours", "rest-after", "[[cover]]", "[[cycle]]"))


def test_the_command_accepts_and_can_be_undone(roulement, tmp_path):
    write_ward(ward_with_past(rested()), tmp_path / "ward")
    before = roulement("export", "staff")[1]
    assert roulement("suggest", "--accept")[0] == 0
    assert roulement("export", "staff")[1] != before
    assert roulement("import", "undo")[0] == 0
    assert roulement("export", "staff")[1] == before


def test_the_command_refuses_too_little_history(roulement, tmp_path):
    write_ward(ward_with_past(rested(weeks=2)), tmp_path / "ward")
    status, out, err = roulement("suggest")
    assert (status, out) == (2, "") and "Days on record: 14." in err
