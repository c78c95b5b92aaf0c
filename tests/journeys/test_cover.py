from datetime import date

import pytest

from data.records.cover import Cover, Need, Skill
from data.records.groups import Days, Group, Profession
from data.records.rules import Level, Pair
from kiosk.planning.needs import requirements
from kiosk.settings.supervisors import add_supervisor
from screens.settings.groups import pick_days, pick_group
from screens.settings.planning.cover import CoverCell
from screens.widgets.scroll import descendants
from tests.wards import empty_ward, hire, set_settings

IDE, AS, BOTH = Group(("ide",)), Group(("as",)), Group(("ide", "as"))
PROFESSIONS = (Profession("ide", "IDE"), Profession("as", "AS"))
HOLIDAY = 7


@pytest.fixture
def app(open_app):
    """On the settings of a small ward, on the smallest screen."""
    session = empty_ward()
    add_supervisor(session, "Ana", "1111", "1111")
    hire(session, "ONE"), hire(session, "TWO"), hire(session, "SIX")
    app = open_app(session.ward, size=(1024, 600))
    app.become()
    app.open("settings.home")
    return app


def more(app, field, times=1):
    for _time in range(times):
        app.tap("+", within=app.field(field))


def save(app):
    assert app.audit() == []
    app.tap("Save")


def words(widget):
    return [each.text for each in descendants(widget) if getattr(each, "text", "")]


def row(app, *name):
    """The cells of the row with that name: the name, seven days, holidays, and the plus."""
    cell = next(each for each in app.widgets(CoverCell) if words(each)[-len(name) :] == [*name])
    return cell.parent.children[::-1]


def figure(app, column, *name):
    return row(app, *name)[1 + column]


def test_cover_is_set_by_weekday_holiday_and_date(app):
    app.tap("Cover")
    app.tap(figure(app, 6, "Night"))
    app.tap("Sat")
    more(app, "minimum")
    save(app)
    app.tap(figure(app, HOLIDAY, "Night"))
    more(app, "desired")
    save(app)
    app.tap(row(app, "Night")[-1])
    app.tap(app.day(date(2027, 1, 20)))
    more(app, "desired", 3)
    save(app)
    app.tap("+", within=app.field("Night"))
    assert app.ward.settings.cover[2:] == (
        Cover(("N",), Need(9, 9)),
        Cover(("N",), Need(10, 10), days=Days((5, 6))),
        Cover(("N",), Need(10, 11), days=Days(holidays=True)),
        Cover(("N",), Need(9, 12), days=Days(dates=(date(2027, 1, 20),))),
    )
    assert app.ward.settings.emergency["N"] == 6
    assert [words(cell)[0] for cell in row(app, "Night")[5:9]] == ["9", "10", "10", "10–11"]


def test_going_back_to_one_figure_leaves_one_entry(app):
    day = date(2027, 1, 20)
    entries = (Days(), Days((0,)), Days(holidays=True), Days(dates=(day,)))
    cover = (Cover(("M",), Need(n, n), days=days) for n, days in enumerate(entries, 1))
    set_settings(app.session, cover=tuple(cover))
    app.tap("Cover")
    for exception in (lambda: figure(app, HOLIDAY, "Morning"), lambda: "20 Jan 2027: 4"):
        app.tap(exception())
        app.tap("Delete")
    app.tap(figure(app, 0, "Morning"))
    app.tap("Every day")
    save(app)
    assert app.ward.settings.cover == (Cover(("M",), Need(2, 2)),)


def test_a_new_row_says_all_that_a_file_can(app):
    set_settings(app.session, professions=PROFESSIONS, cover=())
    app.tap("Cover")
    app.tap("Add a row")
    app.tap("Save")
    assert app.field("shifts").error == "Choose a shift."
    for word in ("Morning", "Evening", "AS", "A person…", "Ann Two", "Set a maximum"):
        app.tap(word)
    more(app, "maximum", 2)
    for word in ("Monday to Friday", "Public holidays", "Dates…"):
        app.tap(word)
    app.tap(app.day(date(2027, 2, 6)))
    for word in ("OK", "If possible", "Major"):
        app.tap(word)
    save(app)
    who, days = Group(("as",), nurses=("two",)), Days((0, 1, 2, 3, 4), True, (date(2027, 2, 6),))
    assert app.ward.settings.cover == (Cover(("M", "S"), Need(1, 1, 3), who, days, Level.SOFT, 30),)


def test_a_row_from_a_file_shows_and_is_changed_then_deleted(app):
    entry = Cover(("M", "N"), Need(0, 0, 0), Group(initials=("ZED",)), Days((6,)), Level.OFF)
    set_settings(app.session, cover=(entry,), week_starts=6)
    app.tap("Cover")
    assert words(figure(app, 0, "ZED · Off")) == ["0", "max 0"]
    app.tap("Morning + Night")
    for word in ("ZED", "A person…", "Ann One", "Always"):
        app.tap(word)
    save(app)
    one = Group(nurses=("one",))
    assert app.ward.settings.cover == (
        Cover(entry.shifts, entry.need, one, entry.days, Level.HARD),
    )
    app.tap("Morning + Night")
    app.tap("Delete")
    assert app.ward.settings.cover == ()


def test_an_ide_stands_in_for_an_as_and_a_clash_is_refused(app):
    set_settings(app.session, professions=PROFESSIONS, cover=(Cover(("M",), Need(0, 0, 3)),))
    app.tap("Cover")
    for profession, count in (("IDE", 1), ("AS", 2)):
        app.tap(figure(app, 0, "Morning", profession))
        app.tap("Every day")
        more(app, "minimum", count)
        save(app)
    app.tap(row(app, "Morning", "AS")[0])
    app.tap("Let IDE stand in for AS")
    cover = app.ward.settings.cover
    assert cover[1:] == (Cover(("M",), Need(1, 1), IDE), Cover(("M",), Need(3, 3), BOTH))
    app.tap(figure(app, 2, "IDE, AS in all"))
    assert app.sees("IDE may stand in for AS.")
    more(app, "minimum")
    save(app)
    assert app.sees("Wednesday: a minimum of 4 for “Morning (IDE, AS)” is above the maximum of 3")
    assert app.ward.settings.cover == cover


def test_first_professions_are_given_ordered_renamed_and_deleted(app):
    app.tap("Professions")
    app.tap("Add IDE, AS and ASH")
    assert app.sees("3 people have no profession yet.")
    for place, choice in enumerate(("Ann One", "Tick all who have no profession")):
        app.tap("Choose the people", nth=place)
        app.tap(choice)
        save(app)
    ide, aide, _ash = app.ward.settings.professions
    held = {nurse.id: nurse.profession for nurse in app.ward.nurses()}
    assert held == {"one": ide.id, "two": aide.id, "six": aide.id}
    app.tap("Move down")
    app.tap("ASH")
    app.tap("Delete")
    app.tap("IDE")
    app.type("label", "one")
    app.tap("Save")
    assert app.field("label").error == "Already taken by “Ann One”."
    app.type("label", "Nurse")
    save(app)
    assert app.ward.settings.professions == (aide, Profession(ide.id, "Nurse"))
    app.tap("Nurse")
    app.tap("Delete")
    assert app.sees("First take this profession away from ONE.")


def test_skills_with_their_needs_and_a_pair(app):
    app.tap("Skills")
    for name, choice in (("Intern", "Counts towards cover"), ("Senior", "Intern")):
        app.tap("Add a skill")
        app.type("label", name)
        app.tap(choice)
        save(app)
    assert app.sees("Does not count towards cover.") and app.sees("May stand in for: Intern.")
    app.tap("Cover", within="Senior")
    app.tap("Night")
    more(app, "minimum")
    save(app)
    need = Cover(("N",), Need(2, 2), Group(skills=("senior",)), level=Level.HARD)
    assert app.ward.settings.cover[-1] == need
    assert requirements(app.ward.settings)[-1].is_skill_need
    app.tap("Back")
    assert app.sees("Needed on: Night.")
    app.tap("Back")
    app.tap("Pairs")
    app.tap("Add a pair")
    app.choose("first", "Ann One")
    app.choose("second", "Ann Two")
    app.tap("Never on the same shift")
    save(app)
    assert app.ward.settings.pairs == (Pair("one", "two", together=False),)
    app.tap("Ann One")
    app.tap("Delete")
    assert app.sees("No pairs yet")


def test_a_group_and_days_are_picked_in_dialogs_of_their_own(app):
    set_settings(app.session, skills=(Skill("senior", "Senior"),), week_starts=6)
    picked = []
    pick_group(app.ui, "Who", Group(initials=("ZED",)), picked.append)
    for word in ("Senior", "ZED", "OK"):
        app.tap(word)
    pick_days(app.ui, "When", Days((2,)), picked.append)
    assert app.texts().index("Sun") < app.texts().index("Mon")
    app.tap("Dates…")
    app.drag(app.day(date(2027, 1, 12)), app.day(date(2027, 1, 13)))
    app.tap("OK")
    app.tap("OK")
    dates = date(2027, 1, 12), date(2027, 1, 13)
    assert picked == [Group(skills=("senior",)), Days((2,), dates=dates)]


def test_a_ward_without_a_shift_is_sent_to_the_codes(app):
    codes = tuple(code for code in app.ward.settings.codes if not code.is_shift)
    settings = app.ward.settings
    set_settings(app.session, codes=codes, cover=())
    app.open("settings.planning.cover")
    assert app.sees("Add a shift first")
    set_settings(app.session, codes=settings.codes)
