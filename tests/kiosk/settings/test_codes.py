from datetime import time

import pytest
from msgspec.structs import replace

from data.errors import WardError
from data.records.codes import Kind, Label
from data.records.wishes import WishKind
from kiosk.planning import drafts
from kiosk.planning.sheet import sheet
from kiosk.settings.codes import delete_code, new_code, save_code
from kiosk.wishes.entry import set_wish
from tests.wards import START, hire


def long_day(**changes):
    hours = {"start": time(8), "end": time(20)}
    return replace(new_code(), **{"label": Label("Long", ""), "letter": "l", **hours, **changes})


def test_a_new_shift_joins_the_others_with_a_total_and_can_be_deleted(session):
    ward, code = session.ward, long_day()
    before = ward.settings
    save_code(session, code)
    assert [each.letter for each in ward.settings.codes[:5]] == ["M", "S", "N", "L", "-"]
    assert sheet(session, ward.planning(1)).totals[code.id][0].need.minimum == 0
    delete_code(session, code.id)
    assert ward.settings == before


def test_a_day_away_has_no_hours(session):
    code = long_day(kind=Kind.OTHER, night=True)
    save_code(session, code)
    saved = session.ward.settings.codes_by_id[code.id]
    assert (saved.minutes, saved.night, saved.short) == (0, False, "L")


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("letter", " "),
        ("letter", "m"),
        ("letter", "LONG"),
        ("letter", "A,B"),
        ("label", Label(" ", "")),
        ("key", "x"),
        ("key", "1"),
        ("key", "AB"),
        ("colour", "blue"),
        ("start", None),
        ("kind", Kind.REST),
    ],
)
def test_a_bad_field_is_named(session, refused, field, value):
    with refused(field):
        save_code(session, long_day(**{field: value}))


USES = {
    "draft": lambda s, n, code: drafts.paint(s, s.ward.planning(1), {(n.id, START): code}),
    "wish": lambda s, n, code: set_wish(s, n.id, [s.ward.planning(3).last], WishKind.AVOID, code),
    "record": lambda s, n, code: hire(s, "TWO", can_work=("M", code)),
}


@pytest.mark.parametrize("use", USES)
def test_a_code_in_use_keeps_its_kind_and_cannot_be_deleted(session, refused, use):
    code = long_day()
    save_code(session, code)
    USES[use](session, hire(session, "ONE"), code.id)
    with pytest.raises(WardError, match="cannot be deleted"):
        delete_code(session, code.id)
    with refused("kind"):
        save_code(session, replace(code, kind=Kind.OTHER))


@pytest.mark.parametrize("code", "-CA")
def test_the_codes_that_every_ward_needs_stay(session, code):
    with pytest.raises(WardError, match="at least one code"):
        delete_code(session, code)


def test_a_deleted_code_cannot_come_back_by_redo(session):
    nurse, period = hire(session, "ONE"), session.ward.planning(1)
    drafts.paint(session, period, {(nurse.id, START): "E"})
    session.undo()
    delete_code(session, "E")
    assert session.redoable(drafts.draft_topic(period)) is None
