import pytest
from msgspec.structs import replace

from data.errors import AccessError, WardError
from data.records.groups import Days, Group
from data.records.own_rules import Barred, Count, Never, Per, RestAfter, Run, Share, Weekends
from data.records.rules import Level
from kiosk.settings.own_rules import checked_own_rule, remove_own_rule, save_own_rule
from kiosk.settings.ready_rules import blank_sentences, usual_rules
from tests.wards import as_nurse, hire

N = ("night",)
ONE_IN_TWO = Weekends(id="", at_most=1, in_any=2)


@pytest.mark.parametrize(
    ("field", "rule"),
    [
        ("at_most", Run(id="", codes=N)),
        ("at_most", Run(id="", codes=N, at_least=3, at_most=2)),
        ("at_most", Run(id="", codes=N, at_most=32)),
        ("at_least", Run(id="", codes=N, at_least=0)),
        ("codes", Run(id="", codes=(), at_most=2)),
        ("codes", Run(id="", codes=("Z",), at_most=2)),
        ("codes", RestAfter(id="", codes=("off",), days_off=1)),
        ("codes", RestAfter(id="", codes=("N", "C"), days_off=1)),
        ("days_off", RestAfter(id="", codes=N, days_off=0)),
        ("days_off", RestAfter(id="", codes=N, days_off=15)),
        ("run", RestAfter(id="", codes=N, days_off=1, run=32)),
        ("sequence", Never(id="", sequence=(N,))),
        ("sequence", Never(id="", sequence=(N,) * 6)),
        ("sequence", Never(id="", sequence=(N, ()))),
        ("per", Count(id="", codes=N, per=1, at_most=1)),
        ("per", Count(id="", codes=N, per=85, at_most=1)),
        ("at_least", Count(id="", codes=N, per=Per.WEEK, at_least=8)),
        ("in_any", Weekends(id="", at_most=1, in_any=9)),
        ("at_most", Weekends(id="", at_most=2, in_any=2)),
        ("days", Barred(id="", codes=N, days=Days((7,)))),
        ("level", Share(id="", codes=N, level=Level.HARD)),
        ("who", replace(ONE_IN_TWO, who=Group(professions=("ide",)))),
        ("exempt", replace(ONE_IN_TWO, exempt=Group(skills=("senior",)))),
        ("name", replace(ONE_IN_TWO, name="x" * 61)),
    ],
)
def test_a_bad_rule_is_refused_by_its_field(session, refused, field, rule):
    with refused(field):
        save_own_rule(session, rule)


@pytest.mark.parametrize(
    "rule",
    [
        Run(id="", codes=N, at_least=31, at_most=31),
        RestAfter(id="", codes=N, days_off=14, run=31),
        Never(id="", sequence=(N,) * 5),
        Count(id="", codes=N, per=84, at_least=84),
        Count(id="", codes=N, per=2, at_most=0),
        Weekends(id="", at_most=7, in_any=8),
        Weekends(id="", at_most=0, in_any=1),
    ],
)
def test_a_rule_at_its_limits_is_taken_as_it_is(session, rule):
    assert checked_own_rule(session.ward.settings, rule) == rule


def test_a_rule_is_tidied(session):
    rule = Barred(id="", name=" No  nights ", codes=("N", "N"), days=Days((4, 1, 4)))
    tidy = Barred(id="", name="No nights", codes=("N",), days=Days((1, 4)))
    assert checked_own_rule(session.ward.settings, rule) == tidy


def test_adding_changing_and_deleting_are_each_undone(session):
    first, second = (save_own_rule(session, ONE_IN_TWO) for _twice in range(2))
    changed = save_own_rule(session, replace(first, in_any=3))
    assert session.ward.settings.own_rules == (changed, second)
    session.undo()
    remove_own_rule(session, second.id)
    assert session.ward.settings.own_rules == (first,)
    session.undo()
    save_own_rule(session, ONE_IN_TWO)
    session.undo()
    assert session.ward.settings.own_rules == (first, second)


def test_a_deleted_rule_cannot_be_changed(session):
    rule = save_own_rule(session, ONE_IN_TWO)
    remove_own_rule(session, rule.id)
    with pytest.raises(WardError, match="no longer exists"):
        save_own_rule(session, rule)


def test_a_nurse_changes_no_rule(session):
    rule, nurse = save_own_rule(session, ONE_IN_TWO), as_nurse(session, hire(session, "ONE"))
    with pytest.raises(AccessError):
        save_own_rule(nurse, ONE_IN_TWO)
    with pytest.raises(AccessError):
        remove_own_rule(nurse, rule.id)


def test_every_offer_can_be_saved_and_all_eight_sentences_are_offered(session):
    settings = session.ward.settings
    for _title, rule in (*usual_rules(settings), *blank_sentences(settings)):
        assert checked_own_rule(settings, rule) == rule
    assert len({rule.kind for _title, rule in blank_sentences(settings)}) == 8


def test_a_ward_without_nights_is_offered_no_rule_on_nights(session):
    codes = tuple(code for code in session.ward.settings.codes if not code.night)
    settings = replace(session.ward.settings, codes=codes)
    assert "night" not in repr([*usual_rules(settings), *blank_sentences(settings)])
