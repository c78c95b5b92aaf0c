from datetime import date, time

import pytest

from data.errors import FormError, WardError
from screens.page import Page
from screens.widgets import (
    Action,
    Calendar,
    Chips,
    ChoiceField,
    ColourField,
    DateField,
    Dialog,
    Form,
    ListRow,
    Scroll,
    Stepper,
    Table,
    Text,
    TextField,
    TimeField,
    Toggle,
    choose,
)
from tests.harness import sight
from tests.wards import empty_ward, hire, set_settings


@pytest.fixture
def app(open_app):
    return open_app(empty_ward().ward, size=(1024, 600))


def show(app, *widgets):
    page = Page(app.ui)
    page.body.show(*widgets)
    app.stage.show_page(page)
    app.skip(0)


def test_a_form_is_filled_by_touch(app):
    form = Form(
        DateField(name="day", label="Day"),
        TimeField(name="hour", label="Start"),
        ChoiceField(name="room", label="Room", options=[(n, f"Room {n}") for n in range(60)]),
        ColourField(name="colour", label="Colour"),
        Chips(name="skills", multiple=True, options=[("a", "Senior"), ("b", "Tutor")]),
        Stepper(name="count", label="Count", value=3, most=20),
        Toggle(name="night", text="At night"),
        TextField(name="name", label="Name", kind="name"),
    )
    show(app, Scroll(form))
    app.pick_date("Day", date(2028, 2, 29))
    app.choose("Room", "Room 55")
    app.choose("Colour", "#4ade80")
    for words in ("Start", "21 h", ":15", "OK", "Tutor", "Senior", "+", "At night"):
        app.tap(words)
    app.type("Name", "Çœur-Loïc d'Êve [b]")
    assert form.values() == {
        "day": date(2028, 2, 29),
        "hour": time(21, 15),
        "room": 55,
        "colour": "#4ade80",
        "skills": ["a", "b"],
        "count": 4,
        "night": True,
        "name": "Çœur-Loïc d'Êve [b]",
    }
    assert app.audit() == []


@pytest.mark.parametrize("scrolling", [True, False])
def test_the_keyboard_never_hides_its_field(app, scrolling):
    fields = [TextField(label=f"Field {n}") for n in range(6)]
    show(app, *([Scroll(*fields)] if scrolling else fields))
    app.type("Field 5", "a", done=False)
    box = fields[5].control
    assert app.stage.keyboard.top <= box.to_window(*box.pos)[1] <= 600 - box.height
    app.key("b")
    app.key("enter")
    assert fields[5].value == "ab" and not app.stage.keyboard


def test_a_refusal_lands_under_its_field_and_keeps_the_dialog(app):
    def refuse():
        raise FormError({"initials": "Already taken."})

    dialog = Dialog("New", TextField(name="initials", label="Initials", value="ABC")).open()
    dialog.add_action("Add", refuse)
    app.skip(0)
    app.tap("Add")
    assert app.dialog is dialog and app.field("initials").error == "Already taken."


def test_a_refused_change_puts_the_old_value_back(app):
    def refuse(_value):
        raise WardError("Not now.")

    toggle = Toggle(text="Switch", changed=refuse)
    show(app, toggle)
    app.tap("Switch")
    assert app.sees("Not now.") and toggle.value is False


def test_undo_on_a_toast_takes_back_its_own_change_only(app):
    app.become()
    set_settings(app.session, name="North")
    app.ui.toast("Renamed", undo=True)
    hire(app.session, "ANN")
    app.tap(app.stage.toast.children[0])
    assert app.ward.settings.name == "Test" and len(app.ward.nurses()) == 1
    set_settings(app.session, name="Test")
    app.ui.toast("Nothing changed", undo=True)
    assert len(app.stage.toast.children) == 1


def test_a_typed_number_is_checked(app):
    stepper = Stepper(label="Days", value=3, most=40)
    show(app, stepper)
    app.tap("3")
    app.type("answer", "41")
    assert app.sees("from 0 to 40")
    app.type("answer", "27")
    assert stepper.value == 27


def test_a_long_list_is_built_as_it_scrolls_and_a_scroll_taps_nothing(app):
    tapped, scroll = [], Scroll()
    scroll.show_each(range(5000), lambda n: ListRow(f"Row {n}", action=lambda: tapped.append(n)))
    show(app, scroll)
    for _swipe in range(4):
        app.swipe((500, 60), dy=400)
    assert not tapped and scroll.offset > 1500
    assert 30 < len(scroll.column.children) < 100
    app.tap("Row 33")
    assert tapped == [33]


def test_a_long_choice_opens_on_the_present_one(app):
    choose("Number", [(n, f"Number {n}") for n in range(60)], print, current=45)
    app.skip(0)
    assert app.dialog.body.collide_point(*sight.centre(app.find("Number 45")))


def test_a_table_gives_the_row_that_was_tapped(app):
    picked, table = [], Table()
    table.show_rows(["Name", "Nights"], [(f"Nurse {n}", n) for n in range(40)], picked.append)
    show(app, table)
    header = app.find("Nights").pos[:]
    app.tap("Nurse 39")
    assert picked == [39] and app.find("Nights").pos == header


def test_a_sweep_over_a_calendar_gives_a_range(app):
    ranges, first, last = [], date(2027, 1, 5), date(2027, 1, 15)
    calendar = Calendar(first=date(2027, 1, 4), last=date(2027, 1, 31), picked=ranges.append)
    calendar.swept = lambda *days: ranges.append(days)
    show(app, Scroll(calendar))
    app.drag(app.day(last), app.day(first))
    assert ranges == [(first, last)]


def test_the_audit_sees_clipped_text_and_small_targets(app):
    show(app, Text("word " * 50, wrap=False), Action("Tiny", print, height=30))
    assert [flaw.split(":")[0] for flaw in app.audit()] == ["cut short", "small target"]
