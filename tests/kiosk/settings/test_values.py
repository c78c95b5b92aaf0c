from dataclasses import replace as replace_fields
from datetime import date

import pytest
from msgspec.structs import replace

from data import i18n
from data.commands import command_tree
from data.errors import AccessError, WardError
from data.records.access import Supervisor
from data.records.codes import REST, Kind, Label
from data.records.cover import Cover, Need, Skill
from data.records.cycles import Cycle
from data.records.days import ROSTER
from data.records.groups import Days, Group, Profession
from data.records.hours import hours_from
from data.records.rules import Level, Pair, Rule
from data.records.settings import FROZEN_SETTINGS, Look, OwnHoliday, Repeat, Rights, WishRules
from kiosk.calendar import holidays_between, is_holiday, month_label
from kiosk.cycles.drawing import Drawing, save_drawing
from kiosk.planning.needs import need_on
from kiosk.planning.sheet import sheet
from kiosk.settings import codes, cover, cycles, general, professions, rights, skills, supervisors
from kiosk.settings.cover.rows import rows_of
from kiosk.settings.period_length import set_period_length
from kiosk.settings.rules import set_rule
from tests.wards import START, as_nurse, hire, sample_ward

BRIDGE = Label("Pont", "Bridge")
CHANGES = [
    lambda s: general.set_identity(s, "Ward", "BE", "Europe/Brussels", "fr"),
    lambda s: general.set_idle_times(s, 60, 0),
    lambda s: general.set_month_label(s, 12, Label("Noël", "")),
    lambda s: general.set_look(s, "save", Look(colour="#112233")),
    lambda s: codes.save_code(
        s, replace(s.ward.settings.codes[0], letter="AM", hours=hours_from("07:00-16:00"))
    ),
    lambda s: cover.set_cover(s, morning(Need(12, 12))),
    lambda s: save_drawing(
        s, Drawing((Cycle("week", "Week", ("M",) * 5 + (REST,) * 2, shift="M"),), START)
    ),
    lambda s: cycles.remove_cycle(s, "M", START),
    lambda s: set_period_length(s, 6, 2),
    lambda s: rights.set_rights(s, Rights(annual_leave=20)),
    lambda s: rights.set_wish_rules(s, WishRules(points=5)),
    lambda s: rights.save_holiday(s, OwnHoliday(date(2027, 12, 15), BRIDGE, Repeat.YEARLY)),
    lambda s: set_rule(s, "longest_run", Rule(Level.HARD, values={"days": 3})),
    lambda s: skills.save_skill(s, Skill("", "Senior")),
    lambda s: cover.set_cover(s, Cover(("M",), Need(1, 1), Group(skills=("senior",)))),
    lambda s: professions.save_profession(s, Profession("", "Midwife")),
    lambda s: skills.save_pair(s, Pair(*(n.id for n in s.ward.nurses()[:2]), together=True)),
    lambda s: supervisors.add_supervisor(s, "Ana", "1111", "1111"),
    lambda s: supervisors.remove_supervisor(s, Supervisor("sample-supervisor", "")),
]


def morning(need, **days):
    return Cover(("M",), need, days=Days(**days))


def test_only_a_supervisor_changes_a_setting(session):
    nurse = as_nurse(session, hire(session, "ONE"))
    hire(session, "TWO")
    for change in CHANGES:
        with pytest.raises(AccessError):
            change(nurse)


@pytest.mark.parametrize("frozen", [True, False])
def test_no_change_rewrites_a_closed_period(frozen):
    session = sample_ward(closed=1)
    ward, closed = session.ward, session.ward.periods[0]
    if not frozen:
        with session.change("Thawed") as edit:
            edit.remove(FROZEN_SETTINGS, *ward.store.between(FROZEN_SETTINGS, closed.start, START))

    def as_shown():
        shown = sheet(session, closed)
        return replace_fields(shown, rows=[(row.nurse.id, row.codes) for row in shown.rows])

    before = as_shown()
    for change in CHANGES:
        change(session)
    assert ward.settings.codes[0].letter == "AM"
    assert as_shown() == before


def test_a_code_last_used_in_a_closed_period_cannot_be_deleted():
    session = sample_ward(closed=1)
    nurse, day = session.ward.nurses()[0], session.ward.periods[0].start
    code = replace(codes.new_code(Kind.OTHER), label=Label("", "Training"), letter="T")
    codes.save_code(session, code)
    with session.change("Corrected") as edit:
        edit.set_cell(ROSTER, nurse.id, day, code.id)
    with pytest.raises(WardError, match="7 Dec 2026"):
        codes.delete_code(session, code.id)


def test_a_date_overrides_a_holiday_which_overrides_its_weekday(session):
    saturday, labour_day, victory_day = date(2027, 4, 24), date(2027, 5, 1), date(2027, 5, 8)
    cover.set_cover(session, morning(Need(5, 6), weekdays=(5, 6)))
    cover.set_cover(session, morning(Need(4, 4), holidays=True))
    cover.set_cover(session, morning(Need(8, 9, 10), dates=(victory_day,)))
    days = START, saturday, labour_day, victory_day
    assert [need_on(session.ward.settings, "M", day).minimum for day in days] == [6, 5, 4, 8]
    row = rows_of(session.ward.settings.cover)[0]
    cover.remove_exception(session, row, Days(holidays=True, dates=(victory_day,)))
    assert [need_on(session.ward.settings, "M", day).minimum for day in days] == [6, 5, 5, 5]


@pytest.mark.parametrize(
    ("fields", "change"),
    [
        ("desired", lambda s: cover.set_cover(s, morning(Need(6, 5)))),
        ("maximum", lambda s: cover.set_cover(s, morning(Need(5, 6, 5)))),
        ("days minimum", lambda s: cover.set_cover(s, morning(Need(-1, 5), weekdays=(7,)))),
        ("shifts who", lambda s: cover.set_cover(s, Cover(("C",), Need(1, 1), Group(("x",))))),
        ("emergency", lambda s: cover.set_emergency(s, "M", -1)),
        ("days", lambda s: cover.set_cover(s, morning(Need(1, 1), dates=(date(2027, 1, 3),)))),
        ("name country time_zone", lambda s: general.set_identity(s, " ", "XX", "Mars", "fr")),
        ("sign_out_seconds", lambda s: general.set_idle_times(s, 0, 0)),
        ("colour", lambda s: general.set_look(s, "save", Look(colour="red"))),
        ("annual_leave", lambda s: rights.set_rights(s, Rights(annual_leave=2.5))),
        ("summer_end", lambda s: rights.set_rights(s, Rights(summer_end=(2, 29)))),
        ("night_turn", lambda s: rights.set_rights(s, Rights(night_quota=10))),
        ("bonus_two_from", lambda s: rights.set_rights(s, Rights(bonus_two_from=2))),
        ("points", lambda s: rights.set_wish_rules(s, WishRules(points=0))),
        ("day", lambda s: rights.save_holiday(s, OwnHoliday(date(2026, 5, 4), BRIDGE))),
        ("days", lambda s: set_rule(s, "longest_run", Rule(Level.HARD, values={"days": 99}))),
        ("level", lambda s: set_rule(s, "wishes", Rule(Level.HARD))),
    ],
)
def test_a_bad_value_is_named(session, refused, fields, change):
    with refused(*fields.split()):
        change(session)


def test_an_own_holiday_can_move_with_easter(session):
    good_friday = OwnHoliday(date(2027, 3, 26), BRIDGE, Repeat.EASTER)
    rights.save_holiday(session, good_friday)
    assert is_holiday(session.ward.settings, date(2028, 4, 14))
    rights.remove_holiday(session, good_friday)
    assert not is_holiday(session.ward.settings, date(2028, 4, 14))


@pytest.mark.parametrize(("country", "day"), [("BE", (7, 21)), ("JP", (2, 11)), ("GB", (5, 3))])
def test_any_country_gives_its_holidays_in_a_french_ward(session, country, day):
    i18n.set_language("fr")
    general.set_identity(session, "Ward", country, general.time_zones_of(country)[0], "fr")
    day = date(2027, *day)
    assert holidays_between(session.ward.settings, day, day)


def test_emptied_labels_go_back_to_the_usual_ones(session):
    def labels():
        settings = session.ward.settings
        save = next(each for each in command_tree(settings).walk() if each.id == "save")
        return month_label(settings, 1), str(save.label)

    general.set_month_label(session, 1, Label("Nivôse", ""))
    general.set_look(session, "save", Look(Label("Garder", "Keep")))
    assert labels() == ("Nivôse", "Keep")
    general.set_month_label(session, 1, Label(" ", ""))
    general.set_look(session, "save", Look(Label("", "")))
    assert labels() == ("January", "Save")
    assert session.ward.settings.palette == session.ward.settings.month_labels == {}
