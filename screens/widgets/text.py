"""Words and icons. Text is always shown as it is, never read as markup."""

from typing import Any

from kivy.clock import Clock
from kivy.graphics import Color, Rectangle
from kivy.metrics import dp
from kivy.properties import BooleanProperty, ObjectProperty, OptionProperty, StringProperty
from kivy.uix.widget import Widget

from screens.theme import TYPE_SCALE, theme
from screens.widgets import textures

_ALIGNMENTS = {"left": 0.0, "center": 0.5, "right": 1.0}


class Text(Widget):
    """Takes the width it is given and wraps; or stays on one line; or `fit`s its words."""

    text = StringProperty()
    style = OptionProperty("body", options=list(TYPE_SCALE))
    tone = ObjectProperty("ink")
    align = OptionProperty("left", options=list(_ALIGNMENTS))
    wrap = BooleanProperty(True)
    fit = BooleanProperty(False)
    shrink = BooleanProperty(False)
    """On one line, in smaller type if need be."""

    def __init__(self, text: str = "", **options: Any) -> None:
        options.setdefault("size_hint_y", None)
        super().__init__(**({"text": text} if text else {}), **options)
        self.is_cut = False
        with self.canvas:
            self._ink = Color(*theme.rgba(self.tone))
            self._words = Rectangle(size=(0, 0))
        self._reflow = Clock.create_trigger(self._render, -1)
        for name in ("text", "style", "align", "wrap", "fit", "shrink"):
            self.fbind(name, self._render)
        self.fbind("width", self._reflow)
        self.fbind("pos", self._place)
        self.fbind("height", self._place)
        self.fbind("tone", self._tint)
        self._render(unbounded=True)
        self._reflow()

    @property
    def natural_width(self) -> float:
        return float(textures.words(self.text[:300], self.style).width)

    def _tint(self, *_args: Any) -> None:
        self._ink.rgba = theme.rgba(self.tone)

    def _render(self, *_args: Any, unbounded: bool = False) -> None:
        texture = textures.words(self.text[:300], self.style)
        self.is_cut = False
        if self.fit:
            self.size_hint_x, self.width = None, texture.width if self.text else 0
        elif unbounded:
            pass  # its width is not known yet
        elif self.shrink:
            texture, self.is_cut = textures.shrunk(self.text[:300], self.style, self.width)
        elif not self.wrap:
            texture, self.is_cut = textures.one_line(self.text, self.style, self.width)
        elif texture.width > self.width + 1 or "\n" in self.text or len(self.text) > 300:
            width = max(int(self.width), int(dp(24)))
            texture = textures.words(self.text[:4000], self.style, width, halign=self.align)
        self._words.texture = texture
        self._words.size = texture.size if self.text else (0, 0)
        if self.size_hint_y is None:
            self.height = self._words.size[1]
        self._place()

    def _place(self, *_args: Any) -> None:
        width, height = self._words.size
        x = self.x + (self.width - width) * _ALIGNMENTS[self.align]
        self._words.pos = round(x), round(self.y + (self.height - height) / 2)


class Icon(Widget):
    """A Material Design icon, as large as the widget's height."""

    name = StringProperty()
    tone = ObjectProperty("muted")

    def __init__(self, name: str = "", side: float = 24, **options: Any) -> None:
        super().__init__(size_hint=(None, None), size=(dp(side), dp(side)), **options)
        self.name = name or self.name
        with self.canvas:
            self._ink = Color()
            self._glyph = Rectangle(size=(0, 0))
        for changed in ("name", "tone", "pos", "size"):
            self.fbind(changed, self._render)
        self._render()

    def _render(self, *_args: Any) -> None:
        self._ink.rgba = theme.rgba(self.tone if self.name else "clear")
        if self.name:
            texture = self._glyph.texture = textures.icon(self.name, self.height)
            self._glyph.size = width, height = texture.size
            x, y = self.x + (self.width - width) / 2, self.y + (self.height - height) / 2
            self._glyph.pos = round(x), round(y)
