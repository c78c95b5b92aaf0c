"""A rounded background for any widget."""

from typing import Any

from kivy.clock import Clock
from kivy.graphics import BorderImage, Color, InstructionGroup
from kivy.metrics import dp
from kivy.properties import NumericProperty, ObjectProperty

from screens.theme import Colour, mix, theme
from screens.widgets import textures

Box = tuple[float, float, float, float]
"""x, y, width, height."""


def middle(widget: Any) -> tuple[float, float]:
    """Kivy caches `center`, `top` and `right`, and they may be stale in an observer of `pos`."""
    return widget.x + widget.width / 2, widget.y + widget.height / 2


def rounded_box(colour: Colour, box: Box, radius: float) -> tuple[Color, BorderImage]:
    shape = BorderImage()
    _stretch(shape, box, radius, 0)
    return Color(*theme.rgba(colour)), shape


def _stretch(shape: BorderImage, box: Box, radius: float, stroke: int) -> None:
    x, y, width, height = map(round, box)
    corner = max(1, int(min(radius, width / 2, height / 2)))
    texture = textures.rounded(corner, stroke)
    if shape.texture is not texture:
        shape.texture, shape.border = texture, (corner,) * 4
    shape.pos, shape.size = (x, y), (width, height)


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
            self.fbind(name, self._tint_backdrop)
        self._tint_backdrop()

    def _tint_backdrop(self: Any, *_args: Any) -> None:
        if self._backdrop is None:
            if not (self.fill or self.outline or self.pressed):
                return  # most containers never need one
            self._add_backdrop()
        fill = theme.rgba(self.fill or "clear")
        if self.pressed:
            ink = theme.rgba("ink")
            fill = mix(fill, ink, 0.14) if fill[3] else (*ink[:3], 0.1)
        self._backdrop[0].rgba, self._backdrop[2].rgba = fill, theme.rgba(self.outline or "clear")

    def _add_backdrop(self: Any) -> None:
        self._backdrop = Color(), BorderImage(), Color(), BorderImage()
        group = InstructionGroup()  # `insert` alone would leave their textures behind
        for instruction in self._backdrop:
            group.add(instruction)
        self.canvas.before.insert(0, group)
        move_soon = Clock.create_trigger(self._move_backdrop, -1)
        for name in ("pos", "size", "radius", "outline_width"):
            self.fbind(name, move_soon)
        move_soon()

    def _move_backdrop(self: Any, _seconds: float) -> None:
        box, radius = (self.x, self.y, self.width, self.height), dp(self.radius)
        _stretch(self._backdrop[1], box, radius, 0)
        _stretch(self._backdrop[3], box, radius, round(dp(self.outline_width)))
