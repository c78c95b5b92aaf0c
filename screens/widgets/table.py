"""A table whose header stays in place while its rows scroll."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, NamedTuple

from kivy.metrics import dp
from kivy.uix.widget import Widget

from screens.theme import theme
from screens.widgets.layout import Column, Flow, Row
from screens.widgets.scroll import Scroll
from screens.widgets.text import Text
from screens.widgets.touch import Tappable


class Heading(NamedTuple):
    text: str
    weight: float = 1
    align: str = "left"


class _Line(Tappable, Row):
    pass


class Table(Column):
    """Fills the height it is given; with `size_hint_y=None` it shows every row instead."""

    def __init__(self, **options: Any) -> None:
        look = {"fill": "surface", "outline": "line", "radius": 14, "padding": dp(6)}
        super().__init__(**{"size_hint_y": 1, "spacing": 0, **look, **options})
        self._scroll = Scroll(spacing=0)

    def show_rows(
        self,
        headings: Sequence[Heading | str],
        rows: Iterable[Sequence[Any]],
        picked: Callable[[int], object] | None = None,
    ) -> None:
        """A cell is a widget, or anything to show as text. `picked` gets a row's index."""
        columns = [Heading(each) if isinstance(each, str) else each for each in headings]
        titles = [Text(each.text, style="label", tone="muted") for each in columns]

        def build(numbered: tuple[int, Sequence[Any]]) -> Widget:
            index, cells = numbered
            line = _line(columns, cells, theme.touch if picked else dp(40))
            line.fill = None if index % 2 else "background"
            line.action = partial(picked, index) if picked else None
            return line

        self.show(_line(columns, titles, dp(40)))
        if self.size_hint_y is None:
            for numbered in enumerate(rows):
                self.add_widget(build(numbered))
        else:
            self.add_widget(self._scroll)
            self._scroll.show_each(enumerate(rows), build)


def _line(columns: list[Heading], cells: Sequence[Any], height: float) -> _Line:
    line = _Line(padding=(dp(10), dp(4)), spacing=dp(8), least_height=height, radius=8)
    for column, cell in zip(columns, cells, strict=True):
        widget = cell if isinstance(cell, Widget) else Text(str(cell))
        if isinstance(widget, Text):
            widget.align = column.align
        elif widget.size_hint_x is None:
            widget = Flow(widget, align=column.align)
        widget.size_hint_x = column.weight
        line.add_widget(widget)
    return line
