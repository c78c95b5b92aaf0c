"""Telling a tap, a swipe, a press-and-drag and a pinch apart. A scroll never paints."""

from math import dist
from typing import TYPE_CHECKING, Any

from kivy.clock import Clock
from kivy.core.window import Window
from kivy.metrics import dp

from screens.grid.view import Spot
from screens.widgets.touch import CLAIMED, HOLD_SECONDS, Glide, guarded, has_moved, travel

if TYPE_CHECKING:
    from screens.grid.grid import Grid

_STRAY = 64  # dp off its row: the press was only a pause before a scroll
_WHEEL = {"scrollup": (0, 1), "scrolldown": (0, -1), "scrollleft": (-1, 0), "scrollright": (1, 0)}


class Gestures:
    def __init__(self, grid: "Grid") -> None:
        self._grid = grid
        self._fingers: list[Any] = []
        self._spot = Spot()
        self._may_tap = False
        self._pinch: tuple[float, float] | None = None  # the first spread, and the zoom then
        self._sweep_end: int | None = None
        self.glide = Glide(grid.slide)
        # The press counts one frame after its time is up: on a slow frame, the moves of a
        # swipe are still waiting to be delivered.
        self._confirm = Clock.create_trigger(self._pressed)
        self._timer = Clock.create_trigger(lambda _seconds: self._confirm(), HOLD_SECONDS)

    def wheel(self, touch: Any) -> None:
        across, up = _WHEEL.get(touch.button, (0, 0))
        self._grid.slide(across * dp(80), up * dp(80))

    def right_click(self, touch: Any) -> None:
        """A mouse's way to press and hold."""
        row, column, *_rest = self._grid.view.spot_at(*touch.pos)
        if row is not None and column is not None:
            for cell in self._grid.cells_between(row, column, column):
                guarded(self._grid.held, cell)

    def down(self, touch: Any) -> None:
        self._fingers.append(touch)
        self._may_tap = not self.glide.stop() and len(self._fingers) == 1
        self._end_press()
        if self._may_tap:
            self._spot = self._grid.view.spot_at(*touch.pos)
            self._timer()
        elif len(self._fingers) == 2:
            self._pinch = self._spread(), self._grid.view.days_across

    def move(self, touch: Any) -> None:
        if self._pinch:
            if len(self._fingers) > 1:
                spread, days = self._pinch
                self._grid.zoom(days * spread / self._spread(), touch.x)
        elif self._sweep_end is not None and abs(travel(touch)[1]) < dp(_STRAY):
            self._sweep_to(touch.x)
        elif has_moved(touch):
            self._may_tap = False
            self._end_press()
            touch.ud[CLAIMED] = self._grid
            self.glide.follow(touch)

    def up(self, touch: Any) -> None:
        self._fingers.remove(touch)
        swept = self._grid.stroke
        self._end_press()
        if self._pinch:
            self._pinch = self._pinch if self._fingers else None
        elif not self._grid.get_root_window():
            pass  # its screen has gone from under the finger, perhaps with a sign-out
        elif len(swept) > 1 and self._grid.swept:
            guarded(self._grid.swept, swept)
        elif swept and self._grid.held:
            guarded(self._grid.held, swept[0])
        elif self._may_tap and not has_moved(touch):
            guarded(self._grid.tap, self._spot)
        else:
            self.glide.release(touch)

    def _spread(self) -> float:
        one, other = (
            (each.sx * Window.width, each.sy * Window.height) for each in self._fingers[:2]
        )
        return max(dist(one, other), 1)

    def _pressed(self, _seconds: float) -> None:
        grid, (row, column, *_rest) = self._grid, self._spot
        if row is None or column is None or not (grid.swept or grid.held):
            return
        grid.stroke = grid.cells_between(row, column, column)
        if grid.swept and grid.stroke:
            self._sweep_end = column
            self._fingers[0].ud[CLAIMED] = grid

    def _sweep_to(self, x: float) -> None:
        grid, (row, first, *_rest) = self._grid, self._spot
        assert row is not None and first is not None
        last = min(max(grid.view.column_at(x), 0), len(grid.sheet.days) - 1)
        if last != self._sweep_end:
            self._sweep_end = last
            grid.stroke = grid.cells_between(row, min(first, last), max(first, last))
            grid.scroll_to(day=grid.sheet.days[last])

    def _end_press(self) -> None:
        self._timer.cancel()
        self._confirm.cancel()
        self._sweep_end = None
        self._grid.stroke = ()
