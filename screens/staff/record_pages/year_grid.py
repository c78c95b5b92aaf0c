"""Twelve months by 31 days, drawn as one picture."""

from calendar import monthrange
from collections.abc import Callable
from datetime import date
from typing import Any

from kivy.clock import Clock
from kivy.graphics import Color, InstructionGroup, Rectangle
from kivy.metrics import dp
from kivy.uix.widget import Widget

from kiosk.calendar import month_label
from kiosk.rights.counters import SUNDAY, YearSheet
from kiosk.ward import Ward
from screens.grid.batch import INK, Batch, Box
from screens.theme import mix, theme
from screens.widgets import Surface, Tappable, textures

LABELS, PADDING = 92, 8


class YearGrid(Tappable, Surface, Widget):
    """Its cells are too small for a finger, so a tap anywhere on a line opens that month."""

    def __init__(self, sheet: YearSheet, ward: Ward, opened: Callable[[date], object]) -> None:
        self._line = dp(24 if theme.compact else 44 if theme.portrait else 34)
        height = 13 * self._line + 2 * dp(PADDING)
        super().__init__(fill="surface", outline="line", radius=14, size_hint_y=None, height=height)
        self._sheet, self._today = sheet, ward.today
        self._labels = [month_label(ward.settings, month) for month in range(1, 13)]
        self._month = 1
        self.action = lambda: opened(date(sheet.year, self._month, 1))
        self._picture, self._letters = InstructionGroup(), InstructionGroup()
        self.canvas.add(self._picture)
        self.canvas.add(self._letters)
        redraw = Clock.create_trigger(self._draw, -1)
        self.fbind("pos", redraw)
        self.fbind("size", redraw)

    def box(self, month: int, day: int) -> Box:
        """Month 0 is the line of day numbers."""
        step = (self.width - dp(LABELS + 2 * PADDING)) / 31
        x = self.x + dp(LABELS + PADDING) + (day - 1) * step
        return (
            x,
            self.top - dp(PADDING) - (month + 1) * self._line,
            step - dp(1),
            self._line - dp(2),
        )

    def on_touch_down(self, touch: Any) -> bool:
        self._month = min(max(int((self.top - dp(PADDING) - touch.y) // self._line), 1), 12)
        return super().on_touch_down(touch)

    def _draw(self, *_args: Any) -> None:
        if self.width < 2 * dp(LABELS):
            return
        batch = Batch()
        self._letters.clear()
        for number in range(1, 32):
            batch.words(str(number), "caption", "muted", self.box(0, number))
        for month, label in enumerate(self._labels, start=1):
            _x, y, _width, height = self.box(month, 1)
            batch.words(label, "label", "ink", (self.x + dp(PADDING), y, dp(LABELS - 4), height), 0)
            for number in range(1, monthrange(self._sheet.year, month)[1] + 1):
                self._draw_day(batch, date(self._sheet.year, month, number))
        self._picture.clear()
        self._picture.add(batch.group())

    def _draw_day(self, batch: Batch, day: date) -> None:
        box = x, y, width, height = self.box(day.month, day.day)
        code = self._sheet.days.get(day)
        fill = theme.code(code.colour) if code else theme.rgba("background")
        if day > self._sheet.counted_to and code:
            fill = mix(fill, theme.rgba("surface"), 0.75 if theme.dark else 0.55)
        ink = theme.ink_on(fill)
        batch.box(fill, box, dp(4))
        if half := self._sheet.halves.get(day):
            batch.box(theme.code(half.colour), (x, y, width, height / 4), layer=INK)
        if code:
            letter, _cut = textures.shrunk(code.letter, "caption", width - 1, height)
            corner = round(x + (width - letter.width) / 2), round(y + (height - letter.height) / 2)
            self._letters.add(Color(*theme.rgba(ink)))
            self._letters.add(Rectangle(texture=letter, pos=corner, size=letter.size))
        if day.weekday() == SUNDAY:
            batch.box(
                ink if code else "edge", (x + dp(4), y + dp(2), width - dp(8), dp(2)), layer=INK
            )
        if day in self._sheet.overtime:
            batch.box(ink, (x + width - dp(7), y + height - dp(7), dp(5), dp(5)), layer=INK)
        if day == self._today:
            batch.box("ink", box, dp(4), stroke=dp(2))
