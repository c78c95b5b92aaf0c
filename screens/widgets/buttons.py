"""Things to tap: buttons and list rows."""

from collections.abc import Callable
from typing import Any

from kivy.clock import Clock
from kivy.metrics import dp
from kivy.properties import BooleanProperty, ObjectProperty, OptionProperty, StringProperty
from kivy.uix.widget import Widget

from screens.theme import theme
from screens.widgets import textures
from screens.widgets.layout import Column, Row
from screens.widgets.surface import Surface
from screens.widgets.text import Icon, Text
from screens.widgets.touch import Tappable

# kind: (fill, outline, ink)
_KINDS = {
    "primary": ("accent", None, "on_accent"),
    "secondary": ("surface", "edge", "ink"),
    "danger": ("danger_soft", None, "danger"),
    "quiet": (None, None, "accent"),
    "plain": (None, None, "ink"),
    "selected": ("accent_soft", "accent", "accent"),
}


class Action(Tappable, Surface, Widget):
    """A button with an icon and a word, as wide as they are unless given a `size_hint_x`."""

    text = StringProperty()
    icon = StringProperty()
    kind = OptionProperty("secondary", options=list(_KINDS))
    style = StringProperty("strong")
    colour = ObjectProperty(None, allownone=True)
    """A fill in place of the kind's own; the words stay readable on it."""
    icon_only = BooleanProperty(False)

    def __init__(
        self, text: str = "", action: Callable[[], object] | None = None, **options: Any
    ) -> None:
        self._glyph: Icon | None = None
        self._words = Text(wrap=False, size_hint_x=None)
        given = {name: value for name, value in (("text", text), ("action", action)) if value}
        sizes = {"size_hint_x": None, "size_hint_y": None, "height": theme.touch}
        super().__init__(**{**sizes, **given, **options})
        self.add_widget(self._words)
        for name in ("text", "icon", "kind", "style", "colour", "icon_only", "disabled"):
            self.fbind(name, self._dress)
        self._place_soon = Clock.create_trigger(self._place, -1)
        self.fbind("pos", self._place_soon)
        self.fbind("size", self._place_soon)
        self._dress()

    def _dress(self, *_args: Any) -> None:
        fill, outline, ink = _KINDS[self.kind]
        self.fill, self.outline = (self.colour, None) if self.colour else (fill, outline)
        self._words.tone = theme.ink_on(self.colour) if self.colour else ink
        if self.icon and not self._glyph:
            self._glyph = Icon(side=22)
            self.add_widget(self._glyph)
        if self._glyph:
            self._glyph.name, self._glyph.tone = self.icon, self._words.tone
        self._words.style = self.style
        self._words.text = "" if self.icon_only else self.text
        self.opacity = 0.4 if self.disabled else 1
        if self.size_hint_x is None:
            self.width = self.natural_width
        self._place_soon()

    def _widths(self) -> tuple[float, float]:
        shown = self._words.text
        words = textures.words(shown[:300], self.style).width if shown else 0
        return (dp(28 if shown else 22) if self.icon else 0), words

    @property
    def natural_width(self) -> float:
        content = sum(self._widths()) + dp(28 if self._words.text else 0)
        return float(round(max(content, theme.touch)))

    def _place(self, *_args: Any) -> None:
        icon, words = self._widths()
        words = min(words, max(self.width - icon - dp(8), 0))
        x = self.center_x - (icon + words) / 2
        if self._glyph:
            self._glyph.pos = x, self.center_y - self._glyph.height / 2
        self._words.width = words
        self._words.pos = x + icon, self.center_y - self._words.height / 2


class ListRow(Tappable, Row):
    """A line of a list: icon or `leading` widget, text over detail, value, then any children."""

    text = StringProperty()
    detail = StringProperty()
    value = StringProperty()
    icon = StringProperty()
    tone = ObjectProperty("accent")
    leading = ObjectProperty(None, allownone=True)
    selected = BooleanProperty(False)
    chevron = BooleanProperty(True)

    def __init__(self, text: str = "", *trailing: Widget, **options: Any) -> None:
        self._own: list[Widget] = []
        look = {"padding": (dp(14), dp(6)), "least_height": dp(56), "spacing": dp(12)}
        super().__init__(*trailing, **{**look, **({"text": text} if text else {}), **options})
        self._redress = Clock.create_trigger(self._dress, -1)
        for name in ("text", "detail", "value", "icon", "tone", "leading", "selected", "action"):
            self.fbind(name, self._redress)
        self._dress()

    def _dress(self, *_args: Any) -> None:
        self.fill = "accent_soft" if self.selected else "surface"
        self.outline = "accent" if self.selected else "line"
        self.clear_widgets(self._own)
        lines = Column(Text(self.text, style="strong"), spacing=dp(2))
        if self.detail:
            lines.add_widget(Text(self.detail, style="small", tone="muted"))
        leading = self.leading or (Icon(self.icon, tone=self.tone) if self.icon else None)
        self._own = [leading, lines] if leading else [lines]
        if self.value:
            self._own.append(Text(self.value, tone="muted", fit=True))
        for widget in reversed(self._own):
            self.add_widget(widget, index=len(self.children))
        if self.action and self.chevron:
            self._own.append(Icon("chevron_right"))
            self.add_widget(self._own[-1])
