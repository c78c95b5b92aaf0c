from datetime import timedelta

import pytest

from data.errors import AccessError, WardError
from data.store.store import Store
from kiosk.planning import drafts
from kiosk.planning.cover import Post, Status
from kiosk.planning.sheet import AWAY, sheet, visible_days
from kiosk.session import COMMAND_LINE, Session
from kiosk.ward import Ward
from tests.wards import START, as_nurse, empty_ward, hire


@pytest.fixture
def boss():
    boss = empty_ward()
    for letter in "ABCDEFGHIJKL":
        hire(boss, letter * 3)
    return boss


def restarted(session):
    return Session(Ward(Store(session.ward.store.files), session.ward.clock), COMMAND_LINE)


def code(session, number=1):
    period = session.ward.planning(number)
    return visible_days(session, session.ward.nurse("aaa"), period)[period.start]


def test_twelve_lines_give_nine_nurses_and_six_on_sunday(boss):
    totals = sheet(boss, boss.ward.planning(2)).totals[Post("M")]
    assert [total.count for total in totals] == [9, 9, 9, 9, 9, 9, 6] * 4


def test_totals_follow_the_draft_down_to_an_emergency(boss):
    period, sunday = boss.ward.planning(1), START + timedelta(6)
    statuses = []
    for row in [row for row in sheet(boss, period).rows if row.codes[sunday] == "M"][:3]:
        statuses.append(sheet(boss, period).totals[Post("M")][6].status)
        drafts.paint(boss, period, {(row.nurse.id, sunday): "A"})
    assert statuses == [Status.UNDER_DESIRED, Status.UNDER_MINIMUM, Status.EMERGENCY]


def test_a_draft_and_its_undo_stack_survive_a_restart(boss):
    period = boss.ward.planning(1)
    drafts.paint(boss, period, {("aaa", START): "S"})
    drafts.paint(boss, period, {("aaa", START): "N"})
    boss = restarted(boss)
    assert code(boss) == "N"
    boss.undo(drafts.draft_topic(period))
    assert code(boss) == "S"


def test_a_draft_is_seen_by_others_only_once_saved(boss):
    period, visitor = boss.ward.planning(1), Session(boss.ward)
    before = code(visitor)
    drafts.paint(boss, period, {("aaa", START): "N"})
    assert code(visitor) == before != "N"
    drafts.save(boss, period)
    assert code(visitor) == "N"
    assert not sheet(boss, period).has_draft
    assert boss.undoable(drafts.draft_topic(period)) is None


def test_an_unpublished_planning_stays_with_the_supervisor(boss):
    period = boss.ward.planning(2)
    drafts.paint(boss, period, {("aaa", period.start): "N"})
    drafts.save(boss, period)
    assert code(as_nurse(boss, boss.ward.nurse("aaa")), 2) != "N"


def test_discarding_can_be_undone(boss):
    period = boss.ward.planning(1)
    drafts.paint(boss, period, {("aaa", START): "N"})
    drafts.discard(boss, period)
    assert code(boss) != "N"
    boss.undo(drafts.draft_topic(period))
    assert code(boss) == "N"


def test_the_kind_of_an_absence_is_private(boss):
    period = boss.ward.planning(1)
    drafts.paint(boss, period, {("aaa", START): "A"})
    drafts.save(boss, period)
    herself, colleague = (as_nurse(boss, boss.ward.nurse(name)) for name in ("aaa", "bbb"))
    assert [code(s) for s in (boss, herself, colleague, Session(boss.ward))] == [
        "A",
        "A",
        AWAY.id,
        AWAY.id,
    ]


def test_painting_is_refused_to_a_nurse_and_outside_the_planning(boss):
    period = boss.ward.planning(1)
    with pytest.raises(AccessError):
        drafts.paint(as_nurse(boss, boss.ward.nurse("aaa")), period, {("aaa", START): "N"})
    with pytest.raises(WardError, match="not in this planning"):
        drafts.paint(boss, period, {("aaa", START - timedelta(1)): "N"})
    with pytest.raises(WardError, match="no code"):
        drafts.paint(boss, period, {("aaa", START): "?"})
