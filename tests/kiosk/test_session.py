from datetime import timedelta

import pytest

from data.errors import AccessError, WardError
from data.i18n import set_language
from data.records.days import OVERTIME
from data.records.history import LOG, STEPS
from kiosk import session as door
from kiosk.session import Session
from tests.wards import START, as_nurse, empty_ward, hire


def add_overtime(session, nurse, minutes, **options):
    with session.change("Overtime", about=nurse.id, **options) as edit:
        edit.set_cell(OVERTIME, nurse.id, START, minutes)


def overtime(session, nurse):
    return session.ward.store.cell(OVERTIME, nurse.id, START)


@pytest.fixture
def boss():
    return empty_ward()


def test_only_the_right_role_gets_through(boss):
    ann, eve = hire(boss, "ANN"), hire(boss, "EVE")
    for session, own in (
        (Session(boss.ward), True),
        (as_nurse(boss, eve), True),
        (as_nurse(boss, ann), False),
    ):
        with pytest.raises(AccessError):
            add_overtime(session, ann, 30, own=own)
    assert overtime(boss, ann) is None
    add_overtime(as_nurse(boss, ann), ann, 30, own=True)
    assert overtime(boss, ann) == 30


def test_a_signed_out_session_can_neither_change_nor_undo(boss):
    ann = hire(boss, "ANN")
    add_overtime(boss, ann, 30, topic="hours")
    boss.sign_out()
    for attempt in (lambda: add_overtime(boss, ann, 45), boss.undo, lambda: boss.undo("hours")):
        with pytest.raises(WardError):
            attempt()
    assert overtime(boss, ann) == 30


def test_a_topic_is_undone_last_first_and_a_new_change_ends_redo(boss):
    ann = hire(boss, "ANN")
    for minutes in (10, 20, 30):
        add_overtime(boss, ann, minutes, topic="hours")
    boss.undo("hours")
    boss.undo("hours")
    assert overtime(boss, ann) == 10
    boss.redo_last()
    assert overtime(boss, ann) == 20
    add_overtime(boss, ann, 40, topic="hours")
    assert boss.last_undone() is None
    boss.undo("hours")
    assert overtime(boss, ann) == 20


def test_undo_never_overwrites_a_later_change(boss):
    ann = hire(boss, "ANN")
    add_overtime(boss, ann, 10, topic="hours")
    add_overtime(boss, ann, 20)
    with pytest.raises(WardError, match="overtaken"):
        boss.undo("hours")
    assert overtime(boss, ann) == 20


def test_undo_never_reaches_back_past_a_final_change(boss):
    ann = hire(boss, "ANN")
    add_overtime(boss, ann, 10, undoable=False)
    assert boss.undoable() is None


def test_nested_changes_are_one_step_and_one_line_of_the_log(boss):
    ann, eve = hire(boss, "ANN"), hire(boss, "EVE")
    with boss.change("Discarded the draft of {start}", start=START):
        add_overtime(boss, ann, 10)
        add_overtime(boss, eve, 20)
    *_, before, entry = boss.ward.store.between(LOG, START, START + timedelta(1))
    assert (str(before.what), str(entry.what)) == ("Hired", "Discarded the draft of 4 Jan 2027")
    set_language("fr")
    assert str(entry.what) == "Brouillon du 4 janv. 2027 abandonné"
    boss.undo()
    assert (overtime(boss, ann), overtime(boss, eve)) == (None, None)


def test_the_undo_file_stays_small(boss, monkeypatch):
    monkeypatch.setattr(door, "MOST_STEPS", 5)
    ann = hire(boss, "ANN")
    for minutes in range(1, 20):
        add_overtime(boss, ann, minutes)
    assert len(boss.ward.store.all(STEPS)) == 5


def test_a_change_that_changed_nothing_leaves_nothing_to_undo(boss):
    ann = hire(boss, "ANN")
    add_overtime(boss, ann, 10)
    add_overtime(boss, ann, 10)
    assert boss.undoable() is None
