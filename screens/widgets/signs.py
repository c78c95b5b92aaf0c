"""Small things that only show: badges, code swatches, banners, progress, empty states."""

from typing import Any

from kivy.graphics import InstructionGroup
from kivy.metrics import dp
from kivy.properties import NumericProperty, OptionProperty, StringProperty
from kivy.uix.widget import Widget

from screens.theme import theme
from screens.widgets.layout import Column, Row
from screens.widgets.surface import Surface, middle, rounded_box
from screens.widgets.text import Icon, Text

# tone: (fill, icon)
TONES = {
    "accent": ("accent_soft", "information_outline"),
    "good": ("good_soft", "check_circle_outline"),
    "warning": ("warning_soft", "alert_outline"),
    "danger": ("danger_soft", "alert_circle_outline"),
    "muted": ("sunken", "information_outline"),
}


class _Plate(Surface, Widget):
    """A few letters centred on a coloured shape."""

    text = StringProperty()

    def __init__(self, **options: Any) -> None:
        self._words = Text(style="label", fit=True)
        super().__init__(size_hint=(None, None), **options)
        self.add_widget(self._words)
        for name in ("text", "pos", "size"):
            self.fbind(name, self._dress)
        self._dress()

    def _dress(self, *_args: Any) -> None:
        self._words.center = middle(self)


class Badge(_Plate):
    """A status or a count. With no text it is not seen."""

    tone = OptionProperty("accent", options=list(TONES))

    def __init__(self, text: str = "", **options: Any) -> None:
        super().__init__(text=text, height=dp(26), radius=13, **options)
        self.fbind("tone", self._dress)

    def _dress(self, *_args: Any) -> None:
        self._words.text, self._words.tone = self.text, self.tone
        self.fill = TONES[self.tone][0] if self.text else None
        self.width = self._words.width + dp(20) if self.text else 0
        super()._dress()


class Swatch(_Plate):
    """A code as the grid shows it: its letter on its colour. A long letter widens it."""

    colour = StringProperty("#cccccc")

    def __init__(self, text: str = "", colour: str = "#cccccc", side: float = 36, **options: Any):
        super().__init__(text=text, colour=colour, size=(dp(side),) * 2, radius=7, **options)
        self.fbind("colour", self._dress)

    def _dress(self, *_args: Any) -> None:
        self.fill = theme.code(self.colour)
        self._words.text, self._words.tone = self.text, theme.ink_on(self.fill)
        self._words.style = "label" if len(self.text) <= 3 else "caption"
        self.width = max(self.height, self._words.width + dp(4))
        super()._dress()


class Banner(Row):
    """A message that stays. Children, such as a button, go to its right."""

    text = StringProperty()
    icon = StringProperty()
    tone = OptionProperty("accent", options=list(TONES))

    def __init__(self, text: str = "", *trailing: Widget, **options: Any) -> None:
        self._glyph, self._words = Icon(), Text()
        look = {"padding": (dp(14), dp(6)), "least_height": theme.touch, "text": text}
        super().__init__(self._glyph, self._words, *trailing, **{**look, **options})
        for name in ("text", "icon", "tone"):
            self.fbind(name, self._dress)
        self._dress()

    def _dress(self, *_args: Any) -> None:
        self.fill, icon = TONES[self.tone]
        self._glyph.name, self._glyph.tone = self.icon or icon, self.tone
        self._words.text = self.text


class EmptyState(Column):
    """Says that there is nothing here, and what to do next. Children are centred below."""

    text = StringProperty()
    detail = StringProperty()
    icon = StringProperty("tray")

    def __init__(self, text: str = "", *below: Widget, **options: Any) -> None:
        self._glyph = Icon(side=56, tone="edge")
        self._title = Text(style="heading", align="center")
        self._detail = Text(tone="muted", align="center")
        parts = self._glyph, self._title, self._detail, *below
        super().__init__(*parts, **{"padding": theme.margin * 1.5, "text": text, **options})
        for name in ("text", "detail", "icon"):
            self.fbind(name, self._dress)
        self._dress()

    def add_widget(self, widget: Widget, *arguments: Any, **options: Any) -> None:
        widget.pos_hint = {"center_x": 0.5}
        super().add_widget(widget, *arguments, **options)

    def _dress(self, *_args: Any) -> None:
        self._glyph.name, self._title.text, self._detail.text = self.icon, self.text, self.detail


class Progress(Surface, Widget):
    """A bar filled to `value`, from 0 to 1."""

    value = NumericProperty(0)
    tone = StringProperty("accent")

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"size_hint_y": None, "height": dp(10), "fill": "line", **options})
        self._bar = InstructionGroup()
        self.canvas.add(self._bar)
        for name in ("value", "tone", "pos", "size"):
            self.fbind(name, self._draw)
        self._draw()

    def _draw(self, *_args: Any) -> None:
        self._bar.clear()
        if self.value > 0:
            width = max(self.width * min(self.value, 1), self.height)
            for shape in rounded_box(self.tone, (*self.pos, width, self.height), dp(self.radius)):
                self._bar.add(shape)
