"""Each sentence is built by touch, then broken on the planning."""

from datetime import date, timedelta

import pytest
from msgspec.structs import replace

from data.i18n import _
from data.records.codes import REST
from data.records.groups import Days, Group, Profession
from data.records.own_rules import (
    Barred,
    Count,
    Never,
    RestAfter,
    Run,
    SameWeekend,
    Share,
    Weekends,
)
from data.records.rules import Level, Rule
from kiosk.planning.drafts import set_days
from kiosk.rules.fairness import shares
from kiosk.rules.rulebook import RULEBOOK
from kiosk.rules.sentence_words import sentence_text
from kiosk.settings.own_rules import save_own_rule
from kiosk.settings.supervisors import add_supervisor
from screens.settings.own_rules.example import ExampleStrip
from screens.settings.own_rules.words import WordChip
from tests.wards import START, empty_ward, hire, set_settings

BUILDER = "settings.own_rules.builder"
MONDAY, WEDNESDAY, SATURDAY = 7, 9, 12  # Of the second week.


def idle_ward():
    """Two nurses who rest every day, and no rule to break."""
    session = empty_ward()
    add_supervisor(session, "Ana", "1111", "1111")
    off = dict.fromkeys(RULEBOOK, Rule(Level.OFF))
    set_settings(session, rules=off, professions=(Profession("ide", "IDE"),))
    hire(session, "ONE", profession="ide"), hire(session, "TWO")
    for nurse_id in ("one", "two"):
        write(session, nurse_id, 0, REST * 84)
    return session


def write(session, nurse_id, first, codes):
    with session.change("Set") as edit:
        set_days(edit, {(nurse_id, day(first + n)): code for n, code in enumerate(codes)})


def day(number):
    return START + timedelta(number)


@pytest.fixture
def app(open_app):
    app = open_app(idle_ward().ward, size=(1024, 600))
    app.become()
    app.open("settings.rules.rules")
    return app


def start(app, offer):
    app.tap("Add a rule")
    assert app.audit() == []
    app.tap(offer)


def change(app, word, *taps):
    """A tap is some words, or a stepper's name with its sign."""
    app.tap(word)
    for tap in taps:
        app.tap(tap) if isinstance(tap, str) else app.tap(tap[1], within=app.field(tap[0]))
    assert app.audit() == []
    app.tap("OK")
    assert not app.dialog


def strips(app):
    examples = (strip.example for strip in app.widgets(ExampleStrip))
    return ["".join(each.code.letter for each in example.days) for example in examples]


def save(app, expected):
    assert app.audit() == []
    app.tap("Save")
    (rule,) = app.ward.settings.own_rules
    assert replace(rule, id="") == expected
    return rule


def take(app, label):
    """Back on the planning, that colour of the palette."""
    while app.screen != "planning.home":
        app.tap("Back")
    app.tap(label)


def paint(app, *days, nurse_id="one"):
    """The days that the planning then flags on her row."""
    for number in days:
        app.tap(app.cell(app.ward.nurse(nurse_id), day(number)))
    return sorted((when - START).days for whose, when in app.page.grid.broken if whose == nurse_id)


def test_a_run(app):
    start(app, "Length of a run")
    assert strips(app) == ["-N-", "-NNNN-"]
    change(app, "nights", "Any night", "Evening")
    change(app, "2 to 3 days", "At least", ("at_most", "−"))
    assert strips(app) == ["-SSS-"] and app.sees("at most 2 days")
    save(app, Run(id="", codes=("S",), at_most=2))
    assert app.sees("A run of evening shifts lasts at most 2 days.")
    take(app, "Evening")
    assert paint(app, 7, 8) == []
    assert paint(app, 9) == [7, 8, 9]
    app.hold(app.cell(app.ward.nurse("one"), day(9)))
    assert app.sees("3 days running")


def test_rest_after_a_run(app):
    start(app, "Two days off after nights")
    change(app, "of any length", ("run", "+"))
    change(app, "2 days off", ("days_off", "+"))
    assert strips(app) == ["NN--M"]
    save(app, RestAfter(id="", codes=("night",), days_off=3, run=2))
    take(app, "Night")
    assert paint(app, 7, 8, 12) == []
    assert 11 in paint(app, 11)


def test_a_sequence_gains_and_loses_steps(app):
    start(app, "No night before leave")
    change(app, "Add a step", "Any day off")
    change(app, "Add a step", "Morning")
    app.tap("a day of annual leave")
    app.tap("Remove this step")
    change(app, "whatever the day", "Mon")
    assert strips(app) == ["N-M"]
    save(app, Never(id="", sequence=(("night",), ("off",), ("M",)), days=Days((0,))))
    write(app.session, "one", MONDAY, "N--N")
    take(app, "Morning")
    assert paint(app, SATURDAY) == []
    assert paint(app, WEDNESDAY) == [7, 8, 9]


def test_a_count_for_one_profession(app):
    start(app, "A monthly limit on nights")
    change(app, "everybody", "IDE")
    change(app, "at most 6", *[("at_most", "−")] * 5)
    change(app, "a month", "Any days running", ("per", "−"))
    assert app.sees("night") and app.sees("in any 6 days running")
    save(app, Count(id="", codes=("night",), per=6, at_most=1, who=Group(("ide",))))
    take(app, "Night")
    assert paint(app, 1, 2, nurse_id="two") == []
    assert paint(app, 1, 7) == []
    assert 12 in paint(app, 12)


def test_weekends_with_an_exception(app):
    start(app, "One weekend in two")
    change(app, "one weekend in any 2", ("in_any", "+"))
    change(app, "without exception", "A person…", "Ann Two")
    save(app, Weekends(id="", at_most=1, in_any=3, exempt=Group(nurses=("two",))))
    take(app, "Morning")
    assert paint(app, 5, 12, nurse_id="two") == []
    assert paint(app, 5, 26) == []
    assert 19 in paint(app, 19)


def test_the_same_shift_all_weekend_with_a_name(app):
    start(app, "The same shift all weekend")
    app.type("name", "Week-end uni")
    save(app, SameWeekend(id="", name="Week-end uni"))
    assert app.sees("Week-end uni") and app.sees("Saturday and Sunday have the same shift")
    write(app.session, "one", SATURDAY, "MM")
    take(app, "Evening")
    assert paint(app, SATURDAY + 1) == [12, 13]
    assert paint(app, SATURDAY) == []


def test_a_fixed_day_off_from_her_row(app):
    app.tap("Back")
    app.tap(app.name(app.ward.nurse("one")))
    app.tap("A rule for her")
    app.tap("A fixed day off")
    change(app, "on Wednesdays", "Wed", "Mon")
    rule = save(app, Barred(id="", codes=("work",), days=Days((0,)), who=Group(nurses=("one",))))
    take(app, "Morning")
    assert paint(app, MONDAY, nurse_id="two") == []
    assert paint(app, WEDNESDAY, MONDAY) == [MONDAY]
    app.open(BUILDER, nurse_id="one")
    app.tap(sentence_text(app.ward, rule))
    assert app.page.rule == rule


def test_a_share_is_never_hard_and_counts_in_fairness(app):
    start(app, "A fair share")
    assert not app.sees("Always") and app.sees("It forbids nothing.")
    change(app, "nights", "Any night", "Evening")
    change(app, "at weekends", "Every day")
    app.tap("Major")
    rule = save(app, Share(id="", codes=("S",), weight=30))
    hire(app.session, "SIX", profession="ide")  # Days are shared within a profession.
    write(app.session, "six", 0, "M" * 28)
    take(app, "Evening")
    assert paint(app, 7, 8) == []
    evenings = shares(app.session, app.page.period)[rule.id]
    assert (evenings["one"].excess, evenings["six"].excess) == (1, -1)


def test_she_sees_who_breaks_a_rule_as_she_changes_it(app):
    write(app.session, "one", 1, "NNNN-NNNNN")
    write(app.session, "two", 1, "NNNN")
    start(app, "Length of a run")
    assert app.sees("Broken 3 times, by 2 people.") and app.sees("Ann One × 2")
    change(app, "2 to 3 days", ("at_most", "+"))
    assert app.sees("Broken once, by 1 person.") and not app.sees("Ann Two")
    change(app, "2 to 4 days", ("at_most", "+"))
    assert app.sees("Nobody breaks it.") and app.ward.settings.own_rules == ()


def test_a_blank_planning_is_not_said_to_keep_a_rule(app):
    start(app, "Two days off a week")
    assert app.sees("not filled yet") and not app.sees("Nobody breaks it.")


def test_a_wrong_word_is_said_under_its_field_and_nothing_is_lost(app):
    start(app, "One weekend in two")
    app.tap("one weekend in any 2")
    app.tap("+", within=app.field("at_most"))
    app.tap("OK")
    assert app.field("at_most").error == "Choose a number from 0 to 1."
    app.tap("+", within=app.field("in_any"))
    app.tap("OK")
    app.tap("Back")
    app.tap("Save")
    assert app.sees("at most 2 weekends in any 3") and app.screen == "settings.rules.rules"


def test_a_rule_is_turned_off_and_deleted_and_both_are_undone(app):
    rule = save_own_rule(app.session, Weekends(id="", at_most=1, in_any=2))
    app.open("settings.rules.rules", rule_id=rule.id)
    assert app.screen == BUILDER
    app.tap("Off")
    save(app, Weekends(id="", at_most=1, in_any=2, level=Level.OFF))
    app.tap("Undo")
    app.tap(sentence_text(app.ward, rule))
    app.tap("Delete")
    assert app.ward.settings.own_rules == () and app.sees("None yet.")
    app.tap("Undo")
    assert app.ward.settings.own_rules == (rule,)


@pytest.mark.parametrize("size", [(1024, 600), (800, 1280)])
def test_the_longest_rules_of_a_file_show_whole_and_come_back_unchanged(open_app, size):
    session = idle_ward()
    crowd = Group(("ide",), (), ("one", "two"), tuple(f"AB{letter}" for letter in "CDEFGHIJKLMNOP"))
    days = Days((0, 2, 4), True, (date(2027, 2, 2), date(2027, 3, 2)))
    codes = ("night", "off", "M", "S", "C", "E")
    rules = (
        Never(id="a", sequence=(codes,) * 5, days=days, who=crowd, level=Level.SOFT, weight=7),
        Count(id="b", codes=("M",), per=84, days=days, at_least=20, at_most=30, exempt=crowd),
    )
    set_settings(session, own_rules=rules)
    app = open_app(session.ward, size=size, language="fr")
    app.become()
    for rule in rules:
        app.open(BUILDER, rule_id=rule.id)
        assert app.audit() == []
        one_of_each = {chip.part.slot: n for n, chip in enumerate(app.widgets(WordChip))}
        for place in one_of_each.values():
            app.tap(app.widgets(WordChip)[place])
            assert app.audit() == []
            app.tap(_("OK"))
        app.tap(_("Save"))
    assert app.ward.settings.own_rules == rules
