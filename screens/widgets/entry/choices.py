"""Fields that are set in place: segments, chips, a switch, a stepper."""

from functools import partial
from typing import Any

from kivy.graphics import InstructionGroup
from kivy.metrics import dp
from kivy.properties import BooleanProperty, ListProperty, NumericProperty, StringProperty
from kivy.uix.widget import Widget

from data.errors import FormError
from data.i18n import _, format_number
from screens.theme import theme
from screens.widgets.buttons import Action
from screens.widgets.entry.fields import Field, FieldBox
from screens.widgets.layout import Flow, Row
from screens.widgets.questions import ask_text
from screens.widgets.surface import Surface, rounded_box
from screens.widgets.text import Text
from screens.widgets.touch import Tappable


class Segments(Field):
    """Tabs, or one choice among a few. An option is (value, label), then perhaps an icon,
    and the colour that it takes when chosen.
    """

    options = ListProperty()
    fit = BooleanProperty(False)
    shown_by = ("options", "fit")

    def __init__(self, **options: Any) -> None:
        super().__init__(Row(fill="sunken", spacing=0), **options)

    def _show_value(self, *_args: Any) -> None:
        buttons = []
        for value, label, *look in self.options:
            icon, colour = (*look, None, None)[:2]
            button = Action(label, partial(self.enter, value), icon=icon or "", kind="plain")
            if value == self.value:
                button.kind, button.colour = "selected", colour
            button.size_hint_x = button.natural_width
            buttons.append(button)
        self.control.show(*buttons)
        if self.fit:
            self.size_hint_x, self.width = None, sum(each.natural_width for each in buttons)


class Chips(Field):
    """Choices that wrap. With `multiple`, the value is a list, in the options' order."""

    options = ListProperty()
    multiple = BooleanProperty(False)
    shown_by = ("options", "multiple")

    def __init__(self, **options: Any) -> None:
        super().__init__(Flow(spacing=dp(8)), **options)

    def _chosen(self) -> list[Any]:
        return list(self.value or ()) if self.multiple else [self.value]

    def _show_value(self, *_args: Any) -> None:
        self.control.clear_widgets()
        for value, label, *icon in self.options:
            chosen = value in self._chosen()
            chip = Action(label, partial(self._pick, value), radius=24, icon="".join(icon))
            if chosen:
                chip.kind, chip.icon = "selected", chip.icon or "check"
            self.control.add_widget(chip)

    def _pick(self, picked: Any) -> None:
        if not self.multiple:
            self.enter(picked)
            return
        values = (option[0] for option in self.options)
        self.enter([each for each in values if (each in self._chosen()) != (each == picked)])


class _Knob(Surface, Widget):
    on = BooleanProperty(False)

    def __init__(self) -> None:
        super().__init__(size_hint=(None, None), size=(dp(52), dp(30)), radius=15, fill="edge")
        self._disc = InstructionGroup()
        self.canvas.add(self._disc)
        self.fbind("pos", self._draw)
        self.fbind("on", self._draw)

    def _draw(self, *_args: Any) -> None:
        self.fill = "accent" if self.on else "edge"
        box = self.x + dp(25 if self.on else 3), self.y + dp(3), dp(24), dp(24)
        self._disc.clear()
        for shape in rounded_box("surface", box, dp(12)):
            self._disc.add(shape)


class _SwitchRow(Tappable, Row):
    pass


class Toggle(Field):
    """A switch beside its `text`; the whole line is the target."""

    text = StringProperty()
    value = BooleanProperty(False)
    shown_by = ("text",)

    def __init__(self, **options: Any) -> None:
        self._words, self._knob = Text(), _Knob()
        line = _SwitchRow(self._words, self._knob, least_height=theme.touch)
        line.action = lambda: self.enter(not self.value)
        super().__init__(line, **options)

    def _show_value(self, *_args: Any) -> None:
        self._words.text, self._knob.on = self.text, self.value


class Stepper(Field):
    """A number between minus and plus. A tap on the number types it instead."""

    value = NumericProperty(0)
    least = NumericProperty(0)
    most = NumericProperty(999)
    step = NumericProperty(1)
    unit = StringProperty()
    shown_by = ("least", "most", "unit")

    def __init__(self, **options: Any) -> None:
        self._less = Action("−", partial(self._nudge, -1), icon="minus", icon_only=True)
        self._more = Action("+", partial(self._nudge, 1), icon="plus", icon_only=True)
        self._number = Text(style="strong", align="center", wrap=False)
        box = FieldBox(self._number, action=self._ask)
        box.fill, box.outline, box.padding = None, None, 0
        line = Row(self._less, box, self._more, spacing=0, size_hint_x=None)
        super().__init__(line, **options)
        self.fbind("width", self._show_value)

    def _show_value(self, *_args: Any) -> None:
        self._number.text = f"{format_number(self.value)} {self.unit}".strip()
        wanted = 2 * theme.touch + max(self._number.natural_width + dp(16), dp(80))
        self.control.width = min(wanted, self.width)
        self._less.disabled = self.value <= self.least
        self._more.disabled = self.value >= self.most

    def _nudge(self, direction: int) -> None:
        self.enter(min(max(round(self.value + direction * self.step, 6), self.least), self.most))

    def _ask(self) -> None:
        ask_text(self.label or _("Number"), self._take, kind="number")

    def _take(self, typed: str) -> None:
        whole = isinstance(self.step, int)
        try:
            number = int(typed) if whole else float(typed.replace(",", "."))
        except ValueError:
            number = None
        if number is None or not self.least <= number <= self.most:
            limits = {"least": format_number(self.least), "most": format_number(self.most)}
            if whole:
                raise FormError(
                    {"answer": _("Type a whole number from {least} to {most}.", **limits)}
                )
            raise FormError({"answer": _("Type a number from {least} to {most}.", **limits)})
        self.enter(number)
