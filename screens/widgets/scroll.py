"""A scrolling column. Unlike Kivy's ScrollView, it hands a touch to its children at once."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

from kivy.clock import Clock
from kivy.graphics import InstructionGroup
from kivy.metrics import dp
from kivy.properties import NumericProperty
from kivy.uix.relativelayout import RelativeLayout
from kivy.uix.stencilview import StencilView
from kivy.uix.widget import Widget

from screens.theme import theme
from screens.widgets.layout import Column, is_unsettled
from screens.widgets.surface import middle, rounded_box
from screens.widgets.touch import CLAIMED, Glide, has_moved, is_wheel, travel

_BATCH = 20


class Scroll(StencilView):
    """Takes all the height it can, and stacks its children from the top."""

    offset = NumericProperty(0)
    spacing = NumericProperty(0)
    widest = NumericProperty(0)
    """In dp. On a wider screen the column is centred."""

    def __init__(self, *children: Widget, **options: Any) -> None:
        self.column = Column(*children, size_hint_x=None)
        self._sheet = RelativeLayout(size_hint=(None, None))
        self._sheet.add_widget(self.column)
        self._waiting: Iterator[Widget] | None = None
        self._glide = Glide(self._slide)
        self._bar = InstructionGroup()
        self._top_up_soon = Clock.create_trigger(self._top_up)
        super().__init__(**{"spacing": theme.gap, **options})
        super().add_widget(self._sheet)
        self.canvas.add(self._bar)
        for name in ("pos", "size", "offset", "spacing", "widest"):
            self.fbind(name, self._place)
        self.column.fbind("height", self._place)
        self._place()

    def add_widget(self, widget: Widget, *arguments: Any, **options: Any) -> None:
        self.column.add_widget(widget, *arguments, **options)

    def remove_widget(self, widget: Widget) -> None:
        self.column.remove_widget(widget)

    def clear_widgets(self, children: list[Widget] | None = None) -> None:
        self._waiting = None
        self.column.clear_widgets(children)

    def show(self, *children: Widget) -> None:
        self._waiting = None
        self.column.show(*children)

    def show_each(self, items: Iterable[Any], build: Callable[[Any], Widget]) -> None:
        """For a long list: rows are built as they are about to come into view."""
        shown = len(self.column.children) if self.offset else 0
        self.column.clear_widgets()
        self._waiting = map(build, items)
        self.build_more(max(shown, _BATCH))
        self._top_up_soon()

    def build_more(self, count: int = _BATCH) -> bool:
        rows = list(islice(self._waiting or (), count))
        if len(rows) < count:
            self._waiting = None
        for row in rows:
            self.column.add_widget(row)
        return bool(rows)

    @property
    def reach(self) -> float:
        return float(max(0, self.column.height - max(self.height, 0)))

    def reveal(self, widget: Widget) -> None:
        """Scroll just enough for `widget` to be seen."""
        bottom = self.to_widget(*widget.to_window(*widget.pos))[1]
        below = self.y + theme.gap - bottom
        above = bottom + widget.height - self.top
        if above > 0:
            self._slide(0, -above)
        elif below > 0:
            self._slide(0, min(below, -above))

    def _slide(self, _across: float, up: float) -> bool:
        before = min(self.offset, self.reach)
        self.offset = min(max(before + up, 0), self.reach)
        return bool(self.offset != before)

    def _place(self, *_args: Any) -> None:
        column, offset = self.column, min(self.offset, self.reach)
        column.spacing = self.spacing
        column.width = min(self.width, dp(self.widest) or self.width)
        self._sheet.size = column.size
        x = middle(self)[0] - column.width / 2
        self._sheet.pos = round(x), round(self.y + self.height - column.height + offset)
        self._bar.clear()
        if self.reach > 1:
            length = max(self.height * self.height / column.height, dp(32))
            y = self.y + self.height - length - (self.height - length) * offset / self.reach
            for shape in rounded_box(
                "edge", (self.x + self.width - dp(4), y, dp(4), length), dp(2)
            ):
                self._bar.add(shape)
        if self._waiting:
            self._top_up_soon()

    def _top_up(self, _seconds: float) -> None:
        if self.reach - self.offset < self.height / 2:
            self.build_more()

    def on_touch_down(self, touch: Any) -> bool:
        if not self.collide_point(*touch.pos):
            return False
        if is_wheel(touch):
            step = {"scrollup": dp(64), "scrolldown": -dp(64)}.get(touch.button, 0)
            return super().on_touch_down(touch) or self._slide(0, step)
        if not self._glide.stop():
            super().on_touch_down(touch)
        touch.grab(self)  # after the children, so that they may claim a drag first
        return True

    def on_touch_move(self, touch: Any) -> bool:
        if touch.grab_current is not self or not has_moved(touch):
            return False
        across, up = travel(touch)
        if self.reach and abs(up) > abs(across):
            touch.ud.setdefault(CLAIMED, self)
        if touch.ud.get(CLAIMED) is self:
            self._glide.follow(touch)
        return True

    def on_touch_up(self, touch: Any) -> bool:
        if touch.grab_current is not self:
            return False
        touch.ungrab(self)
        self._glide.release(touch)
        return True


def ancestors(widget: Widget) -> Iterator[Widget]:
    while isinstance(widget := widget.parent, Widget):
        yield widget


def descendants(widget: Widget) -> Iterator[Widget]:
    """`widget` and all that it holds, in reading order."""
    yield widget
    for child in reversed(widget.children):
        yield from descendants(child)


def reveal(widget: Widget) -> None:
    for holder in ancestors(widget):
        if isinstance(holder, Scroll):
            holder.reveal(widget)


def reveal_soon(widget: Widget) -> None:
    """Once all that holds it is laid out."""

    def attempt(_seconds: float) -> None:
        (reveal_soon if any(map(is_unsettled, ancestors(widget))) else reveal)(widget)

    Clock.schedule_once(attempt)
