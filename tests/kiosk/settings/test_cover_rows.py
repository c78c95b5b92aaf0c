from datetime import date, timedelta
from itertools import product
from random import Random

import pytest
from msgspec.structs import replace

from data.errors import WardError
from data.records.cover import Cover, Need, Skill
from data.records.groups import Days, Group, Profession
from data.records.rules import Level
from kiosk.planning.needs import requirements
from kiosk.settings import cover
from kiosk.settings.cover.rows import CoverRow, rows_of, table_rows
from kiosk.settings.cover.stand_ins import allow_stand_in, stand_in_rows
from tests.wards import START, set_settings

PROFESSIONS = tuple(Profession(label.lower(), label) for label in ("IDE", "AS", "ASH"))
IDE, AS, ASH = (Group((each.id,)) for each in PROFESSIONS)
SENIOR = Group(skills=("senior",))
MAY = [date(2027, 5, 1) + timedelta(n) for n in range(21)]  # It has four public holidays.


@pytest.fixture
def session(session):
    set_settings(session, professions=PROFESSIONS, skills=(Skill("senior", "Senior"),), cover=())
    return session


def least(count, who=None, shifts="M", **others):
    return Cover(tuple(shifts), Need(count, count), who or Group(), **others)


def most(count, who=None, shifts="M", **others):
    return Cover(tuple(shifts), Need(0, 0, count), who or Group(), **others)


def test_tidied_entries_ask_the_same_of_every_day_and_none_is_idle(session):
    random = Random(1)

    def needs(entries):
        settings = replace(session.ward.settings, cover=tuple(entries))
        return [requirements(settings)[0].need_on(settings, day) for day in MAY]

    def entry():
        weekdays = tuple(random.sample(range(7), random.choice((0, 0, 2, 5))))
        days = Days(weekdays, random.random() < 0.2, tuple(random.sample(MAY, random.randrange(2))))
        count = random.randrange(3)
        return Cover(("M",), Need(count, count, random.choice((None, 4))), days=days)

    for _ward in range(200):
        entries = [entry() for _entry in range(random.randint(1, 6))]
        (row,) = rows_of(entries)
        tidied = row.entries(START)
        assert needs(tidied) == needs(entries)
        assert rows_of(tidied) == [row] and len(tidied) <= len(row.needs) + 1


def test_the_table_has_a_row_for_each_shift_and_profession_that_no_total_holds(session):
    total = Group(("as", "ash"))
    set_settings(session, cover=(most(1, SENIOR, "MS"), least(1, SENIOR), least(2, total)))
    rows = [("".join(row.shifts), row.who) for row in table_rows(session.ward.settings)]
    others = product("SN", (IDE, AS, ASH))
    assert rows == [("M", IDE), ("M", total), ("M", SENIOR), *others, ("MS", SENIOR)]


def test_a_row_cannot_take_the_place_of_another(session):
    set_settings(session, cover=(least(1, IDE), least(2, AS)))
    with pytest.raises(WardError, match="already has this row"):
        cover.change_row(session, rows_of(session.ward.settings.cover)[0], CoverRow(("M",), AS))


def test_an_exception_moves_to_other_dates(session):
    first, second = Days(dates=(MAY[2],)), Days(dates=(MAY[3],))
    cover.set_cover(session, least(2, days=first))
    cover.set_cover(session, least(2, days=second), instead_of=first)
    assert session.ward.settings.cover == (least(2, days=second),)


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        (
            [least(3, IDE), most(2)],
            r"Monday.* 3 for “Morning \(IDE\)”.* maximum of 2 for “Morning”",
        ),
        ([most(4), least(3, AS), least(2, IDE)], r"3 for “Morning \(AS\)” \+ 2 for"),
        ([least(2), least(2, shifts="S"), most(3, shifts="MS")], "3 for “Morning . Evening”"),
        ([least(2, SENIOR), most(1, days=Days(holidays=True))], "Public holidays"),
        ([least(2, IDE), most(1, days=Days(dates=(MAY[2],)))], "3 May 2027"),
    ],
)
def test_a_minimum_above_a_maximum_is_refused_with_both_named(session, entries, words):
    for entry in entries[:-1]:
        cover.set_cover(session, entry)
    with pytest.raises(WardError, match=words):
        cover.set_cover(session, entries[-1])
    assert session.ward.settings.cover == tuple(entries[:-1])


@pytest.mark.parametrize(
    "entries",
    [
        [least(2, IDE), least(2, AS), most(4)],
        [least(3), most(1, IDE)],
        [least(2, IDE), least(2, SENIOR), most(2)],
        [least(3, shifts="MS"), most(1)],
        [least(3, IDE), most(2, level=Level.SOFT)],
        [least(3, IDE, days=Days((0,))), most(2, days=Days((1,)))],
    ],
)
def test_limits_that_can_hold_together_are_kept(session, entries):
    for entry in entries:
        cover.set_cover(session, entry)
    assert session.ward.settings.cover == tuple(entries)


def test_a_clash_that_was_there_can_be_mended_day_by_day(session):
    set_settings(session, cover=(least(3, IDE), most(2)))
    cover.set_cover(session, least(2, IDE, days=Days((0,))))
    assert rows_of(session.ward.settings.cover)[0].week[:2] == (Need(2, 2), Need(3, 3))


def let_stand_in(session, who):
    settings = session.ward.settings
    row = next(row for row in rows_of(settings.cover) if row.who == who)
    offered = stand_in_rows(settings, row)
    allow_stand_in(session, row, offered[0])
    return [each.who for each in offered]


def test_a_second_stand_in_joins_the_total_so_nobody_fills_two_posts(session):
    sunday = Days((6,))
    entries = least(1, IDE), least(2, AS), least(1, AS, days=sunday), least(1, ASH)
    set_settings(session, cover=entries)
    two, three = Group(("ide", "as")), Group(("ide", "as", "ash"))
    assert let_stand_in(session, AS) == [IDE, ASH]
    assert let_stand_in(session, ASH) == [two]
    assert session.ward.settings.cover == (
        least(1, IDE),
        *(least(3, two), least(2, two, days=sunday)),
        *(least(4, three), least(3, three, days=sunday)),
    )


def test_exact_cover_stays_exact_and_leaves_room_for_the_stand_in(session):
    set_settings(
        session, cover=(Cover(("M",), Need(1, 1, 1), IDE), Cover(("M",), Need(2, 2, 2), AS))
    )
    let_stand_in(session, AS)
    needs = {entry.who.professions: entry.need for entry in session.ward.settings.cover}
    assert needs == {("ide",): Need(1, 1, 3), ("as",): Need(0, 0, 2), ("ide", "as"): Need(3, 3, 3)}
