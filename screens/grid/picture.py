"""The grid's canvas. Scrolling moves what is drawn; only a row that comes into view is new."""

from collections.abc import Callable, Collection
from datetime import date
from typing import Any

from kivy.graphics import Color, InstructionGroup, PopMatrix, PushMatrix, Rectangle, Translate
from kivy.metrics import dp

from screens.grid import margins, row_ends, rows, totals
from screens.grid.rows import RowLook
from screens.grid.view import View
from screens.theme import theme


class _Pane:
    """Drawings that move together, on an opaque ground that hides the panes below."""

    def __init__(self, canvas: Any) -> None:
        self.ground, self.shift, self.drawings = (
            Rectangle(size=(0, 0)),
            Translate(),
            InstructionGroup(),
        )
        self._source: object = None
        ground = Color(*theme.rgba("surface")), self.ground
        for part in (*ground, PushMatrix(), self.shift, self.drawings, PopMatrix()):
            canvas.add(part)

    def cover(self, x: float, y: float, width: float, height: float) -> None:
        self.ground.pos, self.ground.size = (x, y), (width, height)

    def draw(self, source: object, drawing: Callable[[], InstructionGroup]) -> None:
        """Only if what it is drawn from has changed."""
        if source != self._source:
            self.drawings.clear()
            self.drawings.add(drawing())
        self._source = source


class Picture:
    def __init__(self, canvas: Any, view: View) -> None:
        self._view = view
        self._cells, self._columns, self._names, self._ends = (_Pane(canvas) for _each in range(4))
        self._dates, self._totals, self._corners = (_Pane(canvas) for _each in range(3))
        self._thumb = Rectangle(size=(0, 0))
        canvas.add(Color(*theme.rgba("edge")))
        canvas.add(self._thumb)
        self._rows: dict[int, tuple[RowLook, list[InstructionGroup]]] = {}
        self._scale: object = None

    def redraw(
        self, look: Callable[[int], RowLook], today: date, selected: Collection[date]
    ) -> None:
        view, sheet = self._view, self._view.sheet
        scale = (
            view.width,
            view.height,
            view.day_width,
            view.end_width,
            sheet.period.start,
            sheet.codes,
            view.foot_height,
            len(sheet.days),
            sheet.settings.week_starts,
        )
        for number, (drawn, _parts) in list(self._rows.items()):
            if scale != self._scale or number >= len(sheet.rows) or drawn != look(number):
                self._forget(number)
        self._scale = scale
        self._cells.cover(view.x, view.y, view.width, view.height)
        self._names.cover(view.x, view.y, view.names_width, view.height)
        self._ends.cover(view.end_x, view.y, view.end_width and view.end_width + dp(4), view.height)
        self._dates.cover(view.x, view.body_top, view.width, view.head_height)
        self._totals.cover(view.x, view.y, view.width, view.foot_height)
        self._columns.draw((scale, today), lambda: margins.draw_columns(view, today))
        self._dates.draw(
            (scale, today, set(selected), sheet.holidays),
            lambda: margins.draw_dates(view, today, selected),
        )
        self.scroll(look)

    def scroll(self, look: Callable[[int], RowLook]) -> None:
        view, visible = self._view, self._view.visible_rows()
        for number in [each for each in self._rows if each not in visible]:
            self._forget(number)
        for number in visible:
            if number not in self._rows:
                self._draw_row(number, look(number))
        # Unchanged parts are the same objects, so comparing them costs nothing.
        foot = self._scale, view.foot.shown, view.sheet.totals, view.sheet.settings
        self._totals.draw(foot, lambda: totals.draw_totals(view))
        self._corners.draw(foot, lambda: margins.draw_corners(view))
        x, y = view.body_x - round(view.left), view.body_top + round(view.down)
        self._cells.shift.xy = x, y
        self._names.shift.xy = view.x, y
        self._ends.shift.xy = view.end_x, y
        self._columns.shift.xy = x, view.y + view.foot_height
        self._dates.shift.xy = x, view.body_top
        self._totals.shift.xy = x, view.y
        self._corners.shift.xy = view.x, view.y
        self._place_thumb()

    def _draw_row(self, number: int, look: RowLook) -> None:
        drawings = rows.draw_cells, rows.draw_name, row_ends.draw_row_end
        parts = [draw(self._view, look) for draw in drawings]
        for pane, part in zip((self._cells, self._names, self._ends), parts, strict=True):
            pane.drawings.add(part)
        self._rows[number] = look, parts

    def _forget(self, number: int) -> None:
        _look, parts = self._rows.pop(number)
        for pane, part in zip((self._cells, self._names, self._ends), parts, strict=True):
            pane.drawings.remove(part)

    def _place_thumb(self) -> None:
        view = self._view
        hidden = view.depth - view.body_height
        length = max(view.body_height**2 / view.depth, dp(24)) if hidden > 0 else 0
        drop = (view.body_height - length) * view.down / max(hidden, 1)
        self._thumb.pos = view.x + view.width - dp(3), view.body_top - drop - length
        self._thumb.size = dp(3), length
