"""A rounded background for any widget."""

from typing import Any

from kivy.graphics import BorderImage, Color, InstructionGroup
from kivy.metrics import dp
from kivy.properties import NumericProperty, ObjectProperty

from screens.theme import Colour, mix, theme
from screens.widgets import textures


def middle(widget: Any) -> tuple[float, float]:
    """Kivy caches `center`, `top` and `right`, and they may be stale in an observer of `pos`."""
    return widget.x + widget.width / 2, widget.y + widget.height / 2


def rounded_box(
    colour: Colour, box: tuple[float, float, float, float], radius: float, stroke: float = 0
) -> tuple[Color, BorderImage]:
    """The instructions that draw (x, y, width, height), filled or outlined."""
    x, y, width, height = (round(value) for value in box)
    corner = max(1, int(min(radius, width / 2, height / 2)))
    return Color(*theme.rgba(colour)), BorderImage(
        texture=textures.rounded(corner, round(stroke)),
        border=(corner,) * 4,
        pos=(x, y),
        size=(width, height),
    )


class Surface:
    """Mix into a widget to give it `fill` and `outline` colours and a `radius` in dp."""

    fill = ObjectProperty(None, allownone=True)
    outline = ObjectProperty(None, allownone=True)
    outline_width = NumericProperty(1)
    radius = NumericProperty(10)
    pressed = ObjectProperty(False)

    def __init__(self: Any, **options: Any) -> None:
        self._backdrop = None
        super().__init__(**options)
        for name in ("fill", "outline", "pressed"):
            self.fbind(name, self._paint_backdrop)
        self._paint_backdrop()

    def _paint_backdrop(self: Any, *_args: Any) -> None:
        if self._backdrop is None:
            if not (self.fill or self.outline or self.pressed):
                return
            self._backdrop = InstructionGroup()
            self.canvas.before.insert(0, self._backdrop)
            for name in ("pos", "size", "radius", "outline_width"):
                self.fbind(name, self._paint_backdrop)
        self._backdrop.clear()
        box, radius = (*self.pos, *self.size), dp(self.radius)
        fill = theme.rgba(self.fill) if self.fill else None
        if self.pressed:
            ink = theme.rgba("ink")
            fill = mix(fill, ink, 0.14) if fill and fill[3] else (*ink[:3], 0.1)
        shapes = [*rounded_box(fill, box, radius)] if fill else []
        if self.outline:
            shapes += rounded_box(self.outline, box, radius, dp(self.outline_width))
        for shape in shapes:
            self._backdrop.add(shape)
