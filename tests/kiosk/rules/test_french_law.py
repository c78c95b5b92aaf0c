"""Today's French rules: each just met and just broken, and whether a ward holds them all."""

import pytest
from msgspec.structs import replace

from data.records.codes import Kind
from data.records.cycles import Cycle
from data.records.days import OVERTIME
from data.records.rules import Level, Rule
from kiosk.planning.drafts import set_days
from kiosk.rules.law import article, holds_the_law
from kiosk.rules.warnings import warnings
from kiosk.wardfile.reading import preset_settings
from tests.kiosk.rules.small_ward import breaches, day, small_ward, write
from tests.kiosk.rules.test_hours_as_worked import add_code, give
from tests.wards import hire

WHOLE = {"whole_days": 1}
LEAVE = "CCCCC-- " * 4
# preset, rule, figures, a row that meets it, one that does not, the words
ROWS = [
    ("fr-12h", "calendar_week", {}, "-N-N-NN", "JJ-JJ--", "48 h worked in the week of Mon 1 Feb"),
    ("fr-12h", "cycle_average", {}, "J-" * 13, "J-" * 13 + "-N", "161 h worked from 1 Feb to 28"),
    ("fr-12h", "fortnight", WHOLE, "-NNN--- -NNN---", "--N-NN- --N-NN-", "no two whole days"),
    ("fr-8h", "fortnight", WHOLE, "CCMMM-- MMMMM--", "CCMMMMM MMMM---", "besides leave"),
    ("fr-8h", "fortnight", WHOLE, "MMM--M- -MM--MM", "MMM--M- CMM--MM", "no two whole days"),
    ("fr-12h", "long_shifts", {}, "JJN-J", "JJNN", "4 long shifts running from Mon 1 Feb"),
    ("fr-8h", "days_away", {}, LEAVE + "CCC", LEAVE + "CCCC", "32 days away running"),
]


def overtime(session, nurse, minutes, *numbers):
    with session.change("Overtime") as edit:
        edit.set_cells(OVERTIME, nurse.id, dict.fromkeys(map(day, numbers), minutes))


@pytest.mark.parametrize(("preset", "rule", "figures", "met", "broken", "words"), ROWS)
def test_a_rule_on_her_days(preset, rule, figures, met, broken, words):
    session = small_ward(preset, **{rule: figures})
    nurse = hire(session, "ANN", "N")
    write(session, nurse, met)
    assert breaches(session) == []
    write(session, nurse, broken.replace(" ", "").ljust(28, "-"))
    [found] = breaches(session)
    assert words in found


def test_overtime_counts_in_the_48_hours_even_on_a_day_off_but_not_in_the_44():
    session = small_ward("fr-12h", rolling_week={}, calendar_week={})
    ann = hire(session, "ANN", "J")
    write(session, ann, "JJ-JJ--")
    week = "ANN: 48 h worked in the week of Mon 1 Feb, for 44 h at most."
    overtime(session, ann, 240, 5)
    assert breaches(session) == [
        "ANN: 52 h worked in seven days from Mon 1 Feb, for 48 h at most.",
        week,
    ]
    overtime(session, ann, 240, 0, 1, 3, 4)
    assert "68 h worked" in breaches(session)[0] and week in breaches(session)


def test_overtime_is_limited_by_month_and_by_year():
    session = small_ward(overtime={"year": 30})
    ann = hire(session, "ANN")
    overtime(session, ann, 600, -10, 0, 1)
    assert breaches(session) == []
    overtime(session, ann, 30, 2)
    assert breaches(session) == [
        "ANN: 20 h 30 of overtime in February 2027, for 20 h at most.",
        "ANN: 30 h 30 of overtime in 2027, for 30 h at most.",
    ]


def test_a_days_length_is_judged_on_codes_and_on_her_own_hours():
    session = small_ward(day_length={}, split_day={})
    add_code(session, "K", Kind.WORK, "07:30-12:30", "17:30-20:30")
    ann = hire(session, "ANN")
    write(session, ann, "MNKK")
    give(session, ann, 0, "M", "07:00-16:30")
    give(session, ann, 3, "K", "07:30-12:30", "15:00-18:00")
    assert breaches(session) == [
        "ANN: Morning on Mon 1 Feb: 9 h 30 of work, for 9 h at most.",
        "ANN: K on Wed 3 Feb: 13 h from start to end, for 10 h 30 at most.",
    ]
    [warning] = warnings(session.ward.settings)
    assert "“K”" in warning and "13 h from start to end" in warning


def test_the_presets_training_is_work():
    session = small_ward(daily_rest={})
    ann = hire(session, "ANN")
    write(session, ann, "NN")
    with session.change("Training") as edit:
        set_days(edit, {(ann.id, day(2)): session.ward.settings.code_of(Kind.DUTY).id})
    [found] = breaches(session)
    assert "2 h of rest between Tue 2 Feb and Wed 3 Feb" in found


@pytest.mark.parametrize("preset", ["fr-8h", "fr-12h"])
def test_a_ward_holds_the_law_only_with_every_rule_hard_and_no_laxer(preset):
    settings = preset_settings(preset, "")

    def with_week(level, hours):
        rule = Rule(level, values={"hours": hours})
        return replace(settings, rules=settings.rules | {"calendar_week": rule})

    assert holds_the_law(settings) and holds_the_law(with_week(Level.HARD, 40))
    assert article(settings, "overtime") == "Decree 2002-9, art. 15"
    abroad = replace(settings, country="BE")
    assert article(abroad, "overtime") == ""
    for laxer in (
        with_week(Level.HARD, 45),
        with_week(Level.SOFT, 44),
        replace(settings, rules=settings.rules | {"fortnight": Rule(Level.HARD)}),
        abroad,
        replace(settings, cycles=(Cycle("long", "Long", ("-",) * 7 * 13),)),
        replace(settings, wishes=replace(settings.wishes, notice_days=14)),
    ):
        assert not holds_the_law(laxer)
