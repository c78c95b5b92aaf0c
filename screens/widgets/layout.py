"""Containers. Each is as tall as what it holds, unless it is given a `size_hint_y`."""

from typing import Any

from kivy.metrics import dp
from kivy.properties import BooleanProperty, NumericProperty, OptionProperty, StringProperty
from kivy.uix.boxlayout import BoxLayout
from kivy.uix.layout import Layout
from kivy.uix.widget import Widget

from screens.theme import theme
from screens.widgets.surface import Surface
from screens.widgets.text import Text


def is_unsettled(widget: Widget | None) -> bool:
    """Whether it is about to lay its children out again."""
    return isinstance(widget, Layout) and bool(widget._trigger_layout.is_triggered)


class Holder(Surface):
    """Takes its children as positional arguments, and replaces them with `show`."""

    def __init__(self: Any, *children: Widget, **options: Any) -> None:
        super().__init__(**{"size_hint_y": None, "height": 0, "spacing": theme.gap, **options})
        for child in children:
            self.add_widget(child)

    def show(self: Any, *children: Widget) -> None:
        self.clear_widgets()
        for child in children:
            self.add_widget(child)

    def _hug(self: Any, height: float) -> None:
        if self.size_hint_y is None:
            self.height = height


class Column(Holder, BoxLayout):
    def __init__(self, *children: Widget, **options: Any) -> None:
        super().__init__(*children, orientation="vertical", **options)

    def on_minimum_height(self, _widget: Widget, height: float) -> None:
        self._hug(height)

    def do_layout(self, *arguments: Any) -> None:
        super().do_layout(*arguments)
        if all(child.size_hint_y is None for child in self.children):
            # Kivy stacks from the bottom; spare room belongs below.
            for child in self.children:
                child.y += self.height - self.minimum_height


class Row(Holder, BoxLayout):
    """Side by side, centred on one line. Text and fields share the width that buttons leave."""

    least_height = NumericProperty(0)

    def add_widget(self, widget: Widget, *arguments: Any, **options: Any) -> None:
        widget.pos_hint = widget.pos_hint or {"center_y": 0.5}
        super().add_widget(widget, *arguments, **options)

    def on_minimum_height(self, _widget: Widget, height: float) -> None:
        self._hug(max(height, self.least_height))


class _Lines(Holder, Layout):
    """Lays its children out in lines, from the top."""

    spacing = NumericProperty(0)

    def __init__(self, *children: Widget, **options: Any) -> None:
        super().__init__(*children, **options)
        for name in ("children", "pos", "size", "spacing"):
            self.fbind(name, self._trigger_layout)
        self._trigger_layout()

    def _stack(self, lines: list[list[Widget]], spare_left: float, anchor: float) -> None:
        heights = [max(child.height for child in line) for line in lines]
        self._hug(sum(heights) + self.spacing * max(len(lines) - 1, 0))
        top = self.top
        for line, height in zip(lines, heights, strict=True):
            used = sum(child.width + self.spacing for child in line) - self.spacing
            x = self.x + (self.width - used) * spare_left
            for child in line:
                child.pos = x, top - child.height - (height - child.height) * anchor
                x += child.width + self.spacing
            top -= height + self.spacing


class Flow(_Lines):
    """Buttons, chips or badges that go on to the next line when there is no room."""

    align = OptionProperty("left", options=["left", "center", "right"])

    def do_layout(self, *_args: Any) -> None:
        lines: list[list[Widget]] = []
        room = 0.0
        for child in reversed(self.children):
            if child.size_hint_x is not None:
                child.width = self.width * child.size_hint_x
            if not lines or child.width > room + 1:
                lines.append([])
                room = self.width
            lines[-1].append(child)
            room -= child.width + self.spacing
        self._stack(lines, {"left": 0, "center": 0.5, "right": 1}[self.align], 0.5)


class Columns(_Lines):
    """As many columns of at least `least` dp as fit. On one line, `size_hint_x` is a weight."""

    least = NumericProperty(380)
    most = NumericProperty(12)
    even = BooleanProperty(False)
    """Keep the columns' width even when there are too few children to fill a line."""

    def do_layout(self, *_args: Any) -> None:
        children = self.children[::-1]
        fitting = int((self.width + self.spacing) // (dp(self.least) + self.spacing))
        count = max(1, min(fitting, fitting if self.even else len(children), int(self.most)))
        lines = [children[at : at + count] for at in range(0, len(children), count)]
        room = self.width - self.spacing * (count - 1)
        weights = sum(child.size_hint_x or 1 for child in children)
        for child in children:
            share = (child.size_hint_x or 1) / weights if len(children) == count else 1 / count
            child.width = int(max(room, 0) * share)
        if self.size_hint_y is not None:
            self._share_height(lines)
        self._stack(lines, 0, 0)

    def _share_height(self, lines: list[list[Widget]]) -> None:
        elastic = [line for line in lines if any(child.size_hint_y for child in line)]
        fixed = sum(max(child.height for child in line) for line in lines if line not in elastic)
        spare = self.height - fixed - self.spacing * (len(lines) - 1)
        for line in elastic:
            for child in line:
                if child.size_hint_y:
                    child.height = int(max(spare, 0) / len(elastic))


class Card(Column):
    """A raised surface, with a heading if it has a `title`."""

    title = StringProperty()

    def __init__(self, *children: Widget, **options: Any) -> None:
        self._heading = Text(style="heading")
        look = {"fill": "surface", "outline": "line", "radius": 14, "padding": theme.margin}
        super().__init__(*children, **{**look, **options})
        self.fbind("title", self._entitle)
        self._entitle()

    def _entitle(self, *_args: Any) -> None:
        self._heading.text = self.title
        if self.title and not self._heading.parent:
            self.add_widget(self._heading, index=len(self.children))

    def clear_widgets(self, children: list[Widget] | None = None) -> None:
        super().clear_widgets(children)
        self._entitle()


class Spacer(Widget):
    """Takes the spare width of a row."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"size_hint_y": None, "height": 0, **options})


class Divider(Surface, Widget):
    def __init__(self, **options: Any) -> None:
        super().__init__(size_hint_y=None, height=2, fill="line", **options)
