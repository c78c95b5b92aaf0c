"""A QR code, as large as its place allows."""

from collections.abc import Sequence
from typing import Any

from kivy.graphics import Color, Rectangle
from kivy.graphics.texture import Texture
from kivy.uix.widget import Widget

_BLACK, _WHITE = b"\x00\x00\x00\xff", b"\xff\xff\xff\xff"


class QrCode(Widget):
    """Black on white in every theme, and whole pixels to a module: cameras need both."""

    def __init__(self, modules: Sequence[Sequence[int]], **options: Any) -> None:
        super().__init__(**options)
        self._count = len(modules)
        self._pixels = b"".join(_BLACK if dark else _WHITE for row in modules[::-1] for dark in row)
        texture = Texture.create(size=(self._count, self._count))
        texture.mag_filter = texture.min_filter = "nearest"
        texture.add_reload_observer(self._fill)
        self._fill(texture)
        with self.canvas:
            Color(1, 1, 1, 1)
            self._square = Rectangle(texture=texture)
        self.fbind("pos", self._place)
        self.fbind("size", self._place)

    def _fill(self, texture: Texture) -> None:
        texture.blit_buffer(self._pixels, colorfmt="rgba")

    def _place(self, *_args: Any) -> None:
        side = int(min(self.size) // self._count) * self._count
        self._square.size = side, side
        self._square.pos = (
            round(self.x + (self.width - side) / 2),
            round(self.y + (self.height - side) / 2),
        )
