"""The supervisors' one order of steps."""

from datetime import timedelta

import pytest
from msgspec.structs import replace

from data.errors import WardError
from data.records.history import STEPS
from data.records.wishes import WishKind
from data.store.edit import Edit
from kiosk import access
from kiosk.permutation.exchange import Permutation, permute
from kiosk.planning import drafts
from kiosk.wishes.asked import wishes_of
from kiosk.wishes.entry import set_wish
from tests.wards import START, as_nurse, empty_ward, hire, set_settings

DAY = START + timedelta(2)


@pytest.fixture
def boss():
    session = empty_ward()
    hire(session, "ANN"), hire(session, "EVE", "N")
    return session


def state(boss):
    ward, span = boss.ward, (START, boss.ward.planning(3).last)
    return [(n, ward.days(n, *span), ward.days(n, *span, draft=True)) for n in ward.nurses()]


def paint(boss, code="C", planning=1):
    period = boss.ward.planning(planning)
    drafts.paint(boss, period, {("ann", period.start + timedelta(2)): code})


def test_undo_and_redo_walk_through_changes_of_every_kind(boss):
    states = [state(boss)]
    for change in (
        lambda: paint(boss),
        lambda: permute(boss, Permutation("ann", "eve", START)),
        lambda: paint(boss, planning=2),
        lambda: drafts.save(boss, boss.ward.planning(1)),
    ):
        change()
        states.append(state(boss))
    for expected in reversed(states[:-1]):
        boss.undo_last()
        assert state(boss) == expected
    for expected in states[1:]:
        boss.redo_last()
        assert state(boss) == expected
    boss.undo_last()
    paint(boss, planning=3)
    assert boss.last_undone() is None


@pytest.mark.parametrize("format_1", [False, True])
def test_a_nurses_wish_is_not_the_supervisors_to_undo(boss, format_1):
    before, later = state(boss), boss.ward.planning(3)
    paint(boss)
    ann = as_nurse(boss, boss.ward.nurse("ann"))
    set_wish(ann, "ann", [later.start], WishKind.OFF)
    with boss.ward.store.transaction():
        for step in boss.ward.store.all(STEPS) if format_1 else ():
            Edit(boss.ward.store).put(STEPS, replace(step, role=None, day=None))
    with pytest.raises(WardError, match="nothing to undo"):
        ann.undo_last()
    boss.undo_last()
    assert (state(boss), list(wishes_of(ann, "ann", later))) == (before, [later.start])


def test_undo_stops_at_a_final_change(boss):
    paint(boss)
    access.set_pin(boss, "ann", "2580")
    with pytest.raises(WardError, match="PIN of Ann Ann” cannot be undone"):
        boss.undo_last()


def test_a_day_worked_since_is_not_rewritten(boss):
    paint(boss)
    drafts.save(boss, boss.ward.planning(1))
    boss.ward.clock.fixed = DAY + timedelta(1)
    with pytest.raises(WardError, match="worked since"):
        boss.undo_last()


def test_a_nurse_who_has_used_her_record_is_not_taken_away(boss):
    eve = as_nurse(boss, boss.ward.nurse("eve"))
    set_wish(eve, "eve", [boss.ward.planning(3).start], WishKind.OFF)
    with pytest.raises(WardError, match="Ann Eve has been used since"):
        boss.undo_last()


def test_a_shift_that_a_nurse_has_wished_for_is_not_taken_away(boss):
    codes = boss.ward.settings.codes
    set_settings(boss, codes=(*codes, replace(codes[0], id="X", letter="X", key="x")))
    eve = as_nurse(boss, boss.ward.nurse("eve"))
    set_wish(eve, "eve", [boss.ward.planning(3).start], WishKind.AVOID, "X")
    with pytest.raises(WardError, match=r"the code .* has been used since"):
        boss.undo_last()
    eve.undo()
    boss.undo_last()
    assert boss.ward.settings.codes == codes
