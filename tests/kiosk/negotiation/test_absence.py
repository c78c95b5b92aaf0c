from datetime import datetime, timedelta

import pytest

from data.errors import AccessError, WardError
from data.records.cover import Cover, Need
from data.records.groups import Days
from data.records.rules import Level
from data.records.wishes import WishKind
from kiosk.clock import Clock
from kiosk.negotiation.absence import plan_absence, record
from kiosk.negotiation.repair import mend
from kiosk.negotiation.replacements import replacements
from kiosk.opening import hold_folder
from kiosk.planning import drafts
from kiosk.rules.checks import check
from kiosk.wishes.entry import set_wish
from tests.wards import START, as_nurse, need_seniors, sample_ward, set_settings, write_ward

MONDAY, TUESDAY, WEDNESDAY, THURSDAY = (START + timedelta(n) for n in range(4))
WORK = 200


class Noon(Clock):
    def now(self):
        return datetime(2027, 1, 5, 12)


def row(ward, nurse_id):
    return "".join(ward.days(ward.nurse(nurse_id), MONDAY, THURSDAY).values())


def ranked(boss, day=TUESDAY):
    absence = plan_absence(boss, "ann", day, day)
    return {r.nurse.initials: r for r in replacements(boss, absence, day)}


def test_an_absence_covers_her_rest_but_not_leave_that_is_kept(drawn):
    boss = drawn(ANN="M-CM")
    absence = plan_absence(boss, "ann", MONDAY, THURSDAY, keep_leave=True)
    assert list(absence.missed) == [MONDAY, THURSDAY]
    record(boss, absence)
    assert row(boss.ward, "ann") == "AACA"
    assert plan_absence(boss, "ann", MONDAY, THURSDAY, keep_leave=True).recorded
    boss.undo()
    assert row(boss.ward, "ann") == "M-CM"


@pytest.mark.parametrize(
    ("first", "last", "message"),
    [
        (TUESDAY, MONDAY, "cannot end before it starts"),
        (MONDAY - timedelta(1), MONDAY, "outside the open plannings"),
        (MONDAY, THURSDAY, "not in this planning"),
    ],
)
def test_impossible_dates_are_refused(drawn, first, last, message):
    boss = drawn(ANN="M", nurses={"ANN": {"end": WEDNESDAY}})
    with pytest.raises(WardError, match=message):
        plan_absence(boss, "ann", first, last)


def test_it_is_the_supervisors_business(drawn):
    boss = drawn(ANN="M")
    her, absence = as_nurse(boss, boss.ward.nurse("ann")), plan_absence(boss, "ann", MONDAY, MONDAY)
    for step, *arguments in (
        (plan_absence, "ann", MONDAY, MONDAY),
        (record, absence),
        (mend, absence),
        (replacements, absence, MONDAY),
    ):
        with pytest.raises(AccessError):
            step(her, *arguments)


def test_nobody_is_called_from_leave_from_a_short_shift_or_against_a_rule(drawn):
    boss = drawn(
        {"M": 1, "S": 1, "N": 1},
        ANN="-M",
        FIT="--",
        OFF="-C",
        NIG="N-",
        EVE="SS",
        PIN="--",
        ESI="--",
        nurses={"ESI": {"skills": ("esi",)}},
    )
    drafts.pin(boss, boss.ward.planning(1), [("pin", TUESDAY)])
    assert list(ranked(boss)) == ["FIT"]


def test_replacements_are_ranked_with_their_reasons(drawn):
    seniors = {initials: {"skills": ("senior",)} for initials in ("ANN", "SEN")}
    boss = drawn({"M": 1, "S": 1}, nurses=seniors, ANN="-M", ASK="--", EV1="-S", EV2="-S", SEN="--")
    need_seniors(boss, "M", Level.SOFT)
    set_wish(boss, "ask", [TUESDAY], WishKind.OFF)
    found = ranked(boss)
    assert list(found) == ["SEN", "EV1", "EV2", "ASK"]
    assert found["SEN"].reasons == [
        "At rest that day",
        "Brings the missing skill",
        "Breaks no rule",
    ]
    assert "Moves from Evening, which keeps 1" in found["EV1"].reasons
    assert "Goes against a wish" in found["ASK"].reasons


def test_whoever_was_called_in_already_comes_later(drawn):
    boss = drawn({"M": 1}, ANN="MMMM", BEA="----", CAT="----")
    record(boss, plan_absence(boss, "ann", TUESDAY, TUESDAY), ranked(boss)["BEA"].cells)
    assert list(ranked(boss, THURSDAY)) == ["CAT", "BEA"]


def test_whoever_owes_most_hours_is_called_first(drawn):
    boss = drawn({"M": 1}, rules=("hours",), ANN="MMMM", BEA="M--M", CAT="M---")
    found = ranked(boss)
    assert list(found) == ["CAT", "BEA"]
    assert "Owes 125 h" in found["BEA"].reasons


def test_a_nurse_with_all_her_shifts_gets_one_back():
    boss = sample_ward(closed=1)
    ward, day = boss.ward, START + timedelta(13)
    ill = next(n for n in ward.nurses() if ward.days(n, day, day)[day] == "M")
    absence = plan_absence(boss, ill.id, day, day)
    best = replacements(boss, absence, day)[0]
    before = {f.text for f in check(boss, ward.planning(1)) if f.hard}
    record(boss, absence, best.cells)
    assert sorted(best.cells.values()) == ["-", "M"]
    assert {f.text for f in check(boss, ward.planning(1)) if f.hard} <= before


def test_the_past_and_a_shift_under_way_do_not_move(drawn):
    boss = drawn({"S": 1}, ANN="SSS", BEA="-M-", CAT="---")
    boss.ward.clock = Noon()
    absence = plan_absence(boss, "ann", MONDAY, TUESDAY)
    assert list(absence.missed) == [TUESDAY]
    assert list(ranked(boss)) == ["CAT"]
    assert mend(boss, absence, WORK).cells == {("cat", TUESDAY): "S"}
    for cell in (("cat", MONDAY), ("bea", TUESDAY)):
        with pytest.raises(WardError, match="cannot be moved"):
            record(boss, absence, {cell: "S"})
    assert row(boss.ward, "ann") == "SSS-"


def test_a_repair_may_take_a_chain_of_changes(drawn):
    boss = drawn(
        {"M": 1, "N": 1},
        ANN="MMMM",
        BEA="NN--",
        CAT="--NN",
        nurses={"CAT": {"can_work": ("N",)}},
    )
    assert not ranked(boss, WEDNESDAY)
    repair = mend(boss, plan_absence(boss, "ann", WEDNESDAY, WEDNESDAY), WORK)
    assert repair.cells == {("bea", TUESDAY): "-", ("cat", TUESDAY): "N", ("bea", WEDNESDAY): "M"}
    assert not repair.unmet


def test_nothing_changes_where_cover_holds(drawn):
    boss = drawn({"M": 1}, ANN="M", BEA="M", CAT="-")
    repair = mend(boss, plan_absence(boss, "ann", MONDAY, MONDAY), WORK)
    assert (repair.changes, repair.unmet) == ([], [])


def test_what_cannot_be_mended_is_named(drawn):
    boss = drawn({"M": 1}, ANN="M", OFF="C")
    repair = mend(boss, plan_absence(boss, "ann", MONDAY, MONDAY), WORK)
    assert not repair.changes
    assert "Morning" in repair.unmet[0]


def test_an_absence_across_two_plannings_is_mended_in_both(drawn):
    boss = drawn(ANN="-" * 27 + "N", BEA="-", CAT="-")
    ward, later = boss.ward, boss.ward.planning(2)
    sunday, monday = later.start - timedelta(1), later.start
    drafts.paint(boss, later, {("ann", monday): "M"})
    drafts.save(boss, later)
    days = {"N": sunday, "M": monday}.items()
    cover = tuple(Cover((shift,), Need(1, 1), days=Days(dates=(day,))) for shift, day in days)
    set_settings(boss, cover=cover)
    night, morning = mend(boss, plan_absence(boss, "ann", sunday, monday), WORK).changes
    assert (night.after.id, morning.after.id) == ("N", "M")
    assert night.nurse != morning.nurse
    assert ward.days(night.nurse, sunday, sunday) == {sunday: "-"}


def test_the_command_records_then_saves_the_repair_once_accepted(drawn, roulement, tmp_path):
    folder = write_ward(drawn({"M": 1}, ANN="MMMM", BEA="----"), tmp_path / "ward")
    for accept, bea in (((), "----"), (("--accept",), "--MM")):
        status, out, _err = roulement("absent", "ann", TUESDAY, THURSDAY, *accept)
        assert (status, out.splitlines()[0]) == (0, "BEA 2027-01-06 - -> M  Short notice")
        with hold_folder(folder, Clock()) as ward:
            assert (row(ward, "ann"), row(ward, "bea")) == ("MAAA", bea)
    assert roulement("absent", "BEA", THURSDAY, THURSDAY)[0] == 1
    status, _out, err = roulement("absent", "ZZZ", THURSDAY, THURSDAY)
    assert (status, "No nurse has the initials" in err) == (2, True)


def test_nobody_is_called_on_a_rest_day_inside_her_leave(drawn):
    boss = drawn({"M": 1}, ANN="MMM", OFF="C-C")
    assert not ranked(boss)
    assert not mend(boss, plan_absence(boss, "ann", TUESDAY, TUESDAY), WORK).cells


def test_an_absence_recorded_earlier_is_still_owed_its_skill(drawn):
    senior = {"skills": ("senior",)}
    boss = drawn({"M": 1}, ANN="MM", BEA="MM", CAT="--", nurses={"ANN": senior, "CAT": senior})
    need_seniors(boss, "M")
    record(boss, plan_absence(boss, "ann", TUESDAY, TUESDAY))
    again = plan_absence(boss, "ann", TUESDAY, TUESDAY)
    assert mend(boss, again, WORK).cells == {("cat", TUESDAY): "M"}
