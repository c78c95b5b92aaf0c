"""What all fields share (label, value, error), the text field, and the form that holds them."""

from collections.abc import Mapping
from typing import Any

from kivy.clock import Clock
from kivy.metrics import dp
from kivy.properties import NumericProperty, ObjectProperty, OptionProperty, StringProperty
from kivy.uix.widget import Widget

from screens.theme import TYPE_SCALE, theme
from screens.widgets import textures
from screens.widgets.layout import Column, Row
from screens.widgets.scroll import descendants, reveal_soon
from screens.widgets.stage import Stage
from screens.widgets.text import Icon, Text
from screens.widgets.touch import Tappable, guarded


class Field(Column):
    """A control with its label above and its hint or error below.

    `changed(value)` is called when a person changes the value, not when the code sets it.
    """

    name = StringProperty()
    label = StringProperty()
    hint = StringProperty()
    error = StringProperty()
    value = ObjectProperty(None, allownone=True)
    changed = ObjectProperty(None, allownone=True)

    shown_by: tuple[str, ...] = ()
    """The properties, besides `value`, that `_show_value` reads."""

    def __init__(self, control: Widget, **options: Any) -> None:
        self.control = control
        self._above = Text(style="label", tone="muted")
        self._below = Text(style="small")
        super().__init__(**{"spacing": dp(4), "pos_hint": {"top": 1}, **options})
        for name in ("label", "hint", "error"):
            self.fbind(name, self._annotate)
        for name in ("value", *self.shown_by):
            self.fbind(name, self._show_value)
        self.add_widget(control)
        self._annotate()
        self._show_value()

    def _annotate(self, *_args: Any) -> None:
        self._above.text, self._below.text = self.label, self.error or self.hint
        self._below.tone = "danger" if self.error else "muted"
        for note, index in ((self._above, 2), (self._below, 0)):
            if note.text and not note.parent:
                self.add_widget(note, index=min(index, len(self.children)))
            elif note.parent and not note.text:
                self.remove_widget(note)

    def _show_value(self, *_args: Any) -> None:
        raise NotImplementedError

    def enter(self, value: Any) -> None:
        """Take a person's value. If `changed` refuses it, the former one comes back."""
        self._note_entry()
        former, self.value, self.error = self.value, value, ""
        if not guarded(self.changed, value):
            self.value = former

    def _note_entry(self) -> None:
        if self.name or self.label:  # Tabs and search boxes have neither.
            Stage.current.note_entry(self)


class FieldBox(Tappable, Row):
    """The outlined box of a field that is typed in, or that opens a dialog."""

    def __init__(self, *children: Widget, **options: Any) -> None:
        look = {"fill": "surface", "outline": "edge", "padding": (dp(12), 0), "spacing": dp(8)}
        super().__init__(*children, least_height=theme.touch, **look, **options)


class TextField(Field):
    """One line of text. `kind` picks the keyboard; `submitted()` follows Done or Enter."""

    value = StringProperty()
    placeholder = StringProperty()
    icon = StringProperty()
    kind = OptionProperty(
        "text", options=["text", "name", "capitals", "email", "phone", "number", "pin", "password"]
    )
    longest = NumericProperty(200)
    submitted = ObjectProperty(None, allownone=True)
    shown_by = ("placeholder", "icon", "kind", "error")

    def __init__(self, **options: Any) -> None:
        self._glyph = Icon()
        self._input = _text_input()
        self._input.bind(text=self._typed, focus=self._focused, on_text_validate=self._validated)
        super().__init__(FieldBox(self._input, action=self.focus), **options)

    def _show_value(self, *_args: Any) -> None:
        self._input.text, self._input.hint_text = self.value, self.placeholder
        self._input.password = self.kind in ("pin", "password")
        self._input.font_name = textures.font_for(self.value)
        self._glyph.name = self.icon
        if self.icon and not self._glyph.parent:
            self.control.add_widget(self._glyph, index=1)
        focused = self._input.focus
        self.control.outline = "danger" if self.error else "accent" if focused else "edge"
        self.control.outline_width = 2 if self.error or focused else 1

    def _typed(self, _input: Widget, text: str) -> None:
        if text == self.value:
            return
        if len(text) > max(self.longest, len(self.value)):
            Clock.schedule_once(self._show_value, -1)
        else:
            if not self.is_secret:
                self._note_entry()
            self.value, self.error = text, ""
            guarded(self.changed, text)

    def _focused(self, _input: Widget, focused: bool) -> None:
        self._show_value()

    def _validated(self, _input: Widget) -> None:
        self.finish()

    @property
    def is_secret(self) -> bool:
        return bool(self._input.password)

    def forget(self) -> None:
        self.value = ""
        self._input.reset_undo()

    def focus(self) -> None:
        Stage.current.show_keyboard(self)
        self._input.focus = True
        self._input.do_cursor_movement("cursor_end")

    def blur(self) -> None:
        self._input.focus = False

    def insert(self, text: str) -> None:
        self._input.delete_selection()
        self._input.insert_text(text)

    def erase(self) -> None:
        if self._input.selection_text:
            self._input.delete_selection()
        else:
            self._input.do_backspace()

    def finish(self) -> None:
        Stage.current.hide_keyboard()
        guarded(self.submitted)

    def on_touch_down(self, touch: Any) -> bool:
        if self.control.collide_point(*touch.pos):
            touch.ud["typing"] = True
        return bool(super().on_touch_down(touch))


def _text_input() -> Widget:
    from screens.widgets.entry.line_input import (
        LineInput,  # slow to import; the first screen has none
    )

    return LineInput(font_size=dp(TYPE_SCALE["body"][0]))


def fields_in(holder: Widget) -> dict[str, Field]:
    return {
        each.name: each for each in descendants(holder) if isinstance(each, Field) and each.name
    }


def show_errors(holder: Widget, errors: Mapping[str, str]) -> list[str]:
    """Put each message under the field of that name, and return those that have none."""
    fields = fields_in(holder)
    for name, field in fields.items():
        field.error = errors.get(name, "")
    if first := next((field for field in fields.values() if field.error), None):
        reveal_soon(first)
    return [message for name, message in errors.items() if name not in fields]


class Form(Column):
    """Named fields, however deep, read and set together."""

    def values(self) -> dict[str, Any]:
        return {name: field.value for name, field in fields_in(self).items()}

    def set_values(self, **values: Any) -> None:
        fields = fields_in(self)
        for name, value in values.items():
            fields[name].value, fields[name].error = value, ""
