"""A sheet's cells as buttons, a few columns at a time."""

from collections.abc import Callable
from functools import partial
from itertools import islice
from typing import Any

from kivy.clock import Clock
from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.files.reading.layout import Place, width_of
from data.files.reading.sheet import Sheet, column_letters
from data.i18n import _
from screens.theme import theme
from screens.widgets import Action, Column, Row, Scroll, Text, textures

_ROWS = 60
_WIDEST = 170
_GAP = 3


class SheetView(Column):
    """`look` gives a cell's kind of button, and `heading` what to write over a column."""

    def __init__(
        self,
        sheet: Sheet,
        tapped: Callable[[Place], object],
        look: Callable[[Place], str],
        heading: Callable[[int], str],
    ) -> None:
        super().__init__(size_hint_y=1, spacing=dp(_GAP))
        self.sheet, self._tapped, self._look, self._heading = sheet, tapped, look, heading
        self.cells: dict[Place, Action] = {}
        self._rows = list(islice(sheet.rows, _ROWS))
        self._firsts = [0]  # The first column of this page, and of those before it.
        self._scroll = Scroll(spacing=dp(_GAP))
        self._draw_soon = Clock.create_trigger(self.draw, -1)
        self.fbind("width", self._draw_soon)

    def draw(self, *_args: Any) -> None:
        widths: dict[int, float] = {}
        room = self.width - 2 * (theme.touch + dp(_GAP))
        for column in range(self._firsts[-1], width_of(self.sheet)):
            width = self._width(column)
            room -= width + dp(_GAP)
            if room < 0 and widths:
                break
            widths[column] = width
        following = max(widths) + 1
        back = self._arrow(_("Columns to the left"), "chevron_left", self._firsts[:-1])
        pages = [*self._firsts, following] if following < width_of(self.sheet) else []
        forth = self._arrow(_("Columns to the right"), "chevron_right", pages)
        titles = [_label(self._title(column), width) for column, width in widths.items()]
        self.cells = {}
        self.show(Row(back, *titles, forth, spacing=dp(_GAP)), self._scroll)
        self._scroll.show_each(self._rows, partial(self._row, widths))

    def _title(self, column: int) -> str:
        return self._heading(column) or column_letters(column)

    def _width(self, column: int) -> float:
        """Of its usual cell: a long title does not widen it."""
        texts = sorted((self.sheet.cell(row, column).text for row in self._rows), key=len)
        widest = max(_span(texts[len(texts) * 3 // 4][:30]), _span(self._title(column)))
        return float(round(min(max(widest + dp(16), theme.touch), dp(_WIDEST))))

    def _arrow(self, text: str, icon: str, firsts: list[int]) -> Action:
        def turn() -> None:
            self._firsts = firsts
            self.draw()

        return Action(text, turn, icon=icon, icon_only=True, kind="quiet", disabled=not firsts)

    def _row(self, widths: dict[int, float], row: int) -> Widget:
        line = Row(_label(str(row + 1), theme.touch), spacing=dp(_GAP))
        for column, width in widths.items():
            text = _cut(self.sheet.cell(row, column).text, width - dp(10))
            place = row, column
            cell = Action(text, partial(self._tapped, place), kind=self._look(place), style="small")
            cell.width, cell.radius = width, 4
            self.cells[place] = cell
            line.add_widget(cell)
        return line


def _label(text: str, width: float) -> Text:
    look = {"style": "small", "tone": "muted", "align": "center", "wrap": False}
    return Text(_cut(text, width), size_hint_x=None, width=width, **look)


def _span(text: str) -> float:
    return float(textures.words(text, "small").width) if text else 0


def _cut(text: str, width: float) -> str:
    shown = text[:30]
    while len(shown) > 1 and _span(shown if shown == text else f"{shown}…") > width:
        shown = shown[: len(shown) * 4 // 5]
    return shown if shown == text else f"{shown}…"
