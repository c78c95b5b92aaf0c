"""Where each part of the grid lies, for a given size, zoom and scroll."""

from bisect import bisect_right
from collections.abc import Collection
from datetime import date
from math import inf
from typing import NamedTuple

from kivy.metrics import dp

from kiosk.planning.sheet import Sheet
from screens.grid.foot import Foot, Posts
from screens.theme import theme

CLOSEST = 14  # days across at full zoom
_NARROWEST = 30  # dp: a period opens whole only if its days are at least this wide
_NARROWEST_IN_A_MONTH = 28
_NARROWEST_FOR_LONG_LETTERS = 34
_END = 92  # dp: the hours at the end of each row
_FOOT_SHARE = 0.3  # of the height, at most
_FEWEST_FOOT_LINES = 4


class Spot(NamedTuple):
    """What is under a finger. A name has no column, and a date no row."""

    row: int | None = None
    column: int | None = None
    posts: Posts | None = None  # In the foot: those that the line stands for.
    at_end: bool = False  # On the hours of a row.


class View:
    """Distances into the sheet run right and down from its first cell."""

    def __init__(self) -> None:
        self.left = self.down = 0.0
        self.foot, self.foot_height = Foot(), 0
        self.whole = False
        self._zoom: float | None = None
        self._profession_in_view: str | None = None

    def measure(
        self, sheet: Sheet, box: tuple[float, ...], show_totals: bool, show_hours: bool = False
    ) -> None:
        self.sheet = sheet
        self.end_width = round(dp(_END)) if show_hours else 0
        self.x, self.y, self.width, self.height = map(round, box)
        self.row_numbers = {row.nurse.id: number for number, row in enumerate(sheet.rows)}
        self.names_width = round(dp(168 if self.width >= dp(1150) else 132))
        days = len(sheet.days)
        # The pixels that whole days cannot share out go to the names.
        self.names_width += (self.width - self.names_width - self.end_width - round(dp(4))) % (
            days if days <= 31 else 28
        )
        self.head_height = round(theme.touch)
        self.total_height = round(dp(24 if theme.compact else 28))
        self.band_height = round(dp(22))
        most_lines = max(int(self.height * _FOOT_SHARE / self.total_height), _FEWEST_FOOT_LINES)
        self.foot.arrange(list(sheet.totals) if show_totals else [], most_lines)
        self.foot_height = self.foot.line_count * self.total_height + round(dp(6))
        self.body_x = self.x + self.names_width
        self.body_top = self.y + self.height - self.head_height
        self.body_width = max(self.width - self.names_width - self.end_width - round(dp(4)), 1)
        self.end_x = self.body_x + self.body_width
        self.body_height = max(self.height - self.head_height - self.foot_height, 1)
        self._narrowest = _NARROWEST_IN_A_MONTH if 28 < days <= 31 else _NARROWEST
        if any(len(code.letter) > 3 for code in sheet.settings.codes):
            self._narrowest = _NARROWEST_FOR_LONG_LETTERS
        self._size_cells()

    def _size_cells(self) -> None:
        self.day_width = max(int(self.body_width / self.days_across), 4)
        self.row_height = round(min(max(self.day_width * 0.9, dp(34)), theme.touch))
        self.tops: list[int] = []
        self.bands: set[int] = set()  # the rows that open a block, under its heading
        blocks, depth = [(row.profession, row.team) for row in self.sheet.rows], 0
        headed = bool(self.sheet.settings.professions) or len(set(blocks)) > 1
        for number, block in enumerate(blocks):
            if headed and (not number or block != blocks[number - 1]):
                self.bands.add(number)
                depth += self.band_height
            self.tops.append(depth)
            depth += self.row_height
        self.depth = depth
        self.slide(0, 0)

    @property
    def days_across(self) -> float:
        days = len(self.sheet.days)
        # The hours narrow the days, and push none off the screen.
        fitting = (self.body_width + self.end_width) // dp(self._narrowest)
        wanted = self._zoom or (days if self.whole or fitting >= days else fitting // 7 * 7)
        return float(min(max(wanted, CLOSEST), days))

    def zoom(self, days_across: float, around_x: float) -> None:
        """The day under `around_x` stays there, and so does the top row."""
        reach = around_x - self.body_x
        column, row = (self.left + reach) / self.day_width, self.down / self.row_height
        # A whole month stays whole when the next one is longer.
        self._zoom = inf if days_across >= len(self.sheet.days) else days_across
        self._size_cells()
        self.left, self.down = column * self.day_width - reach, row * self.row_height
        self.slide(0, 0)

    def slide(self, across: float, up: float) -> bool:
        before = self.left, self.down
        widest = len(self.sheet.days) * self.day_width - self.body_width
        self.left = max(min(self.left - across, widest), 0)
        self.down = max(min(self.down + up, self.depth - self.body_height), 0)
        if self.foot.is_paged and self.tops:
            self._follow_rows()
        return before != (self.left, self.down)

    def _follow_rows(self) -> None:
        """The foot turns to the profession in view.

        That is read at the top of the screen at first and at its bottom in the end, so that
        every profession has its turn.
        """
        progress = self.down / max(self.depth - self.body_height, 1)
        number = bisect_right(self.tops, self.down + progress * self.body_height) - 1
        profession = self.sheet.rows[max(number, 0)].profession
        if profession != self._profession_in_view:
            self._profession_in_view = profession
            self.foot.turn_to(profession)

    def show_totals(self, page: Posts) -> None:
        """A page of the foot, with the rows of its profession from the top."""
        rows, profession = self.sheet.rows, page[0].profession
        hers = (
            top for top, row in zip(self.tops, rows, strict=True) if row.profession == profession
        )
        if profession is not None and (top := next(hers, None)) is not None:
            self.slide(0, top - self.band_height - self.down)
        self.foot.show(page)

    def bring_in(self, nurse_id: str | None, day: date | None) -> None:
        if nurse_id in self.row_numbers:
            top = self.tops[self.row_numbers[nurse_id]]
            lowest = top + self.row_height - self.body_height
            self.down = max(min(self.down, top - self.band_height), lowest)
        if day and day in self.sheet.period:
            left = self.column_of(day) * self.day_width
            self.left = max(min(self.left, left), left + self.day_width - self.body_width)
        self.slide(0, 0)
        if nurse_id in self.row_numbers:
            self.foot.turn_to(self.sheet.rows[self.row_numbers[nurse_id]].profession)

    def visible_rows(self) -> range:
        first = max(bisect_right(self.tops, self.down) - 1, 0)
        return range(
            first, bisect_right(self.tops, self.down + self.body_height + self.band_height)
        )

    def clear_band(self, height: float, nurse_ids: Collection[str]) -> float | None:
        """The bottom of a band at the foot of the rows, or else at their top, that misses these."""
        rows = (self.sheet.rows[number].nurse.id for number in self.visible_rows())
        middles = [self.centre_of(each, None)[1] for each in rows if each in nurse_ids]
        low, high = self.y + self.foot_height + dp(6), self.body_top - height - dp(6)
        reach = (height + self.row_height) / 2
        clear = (y for y in (low, high) if all(abs(y + height / 2 - m) >= reach for m in middles))
        return next(clear, None) if low <= high else None

    def column_of(self, day: date) -> int:
        return (day - self.sheet.period.start).days

    def column_at(self, x: float) -> int:
        return int((x - self.body_x + self.left) // self.day_width)

    def centre_of(self, nurse_id: str, day: date | None) -> tuple[float, float]:
        """Of a cell, or with no day of her name."""
        y = self.body_top + self.down - self.tops[self.row_numbers[nurse_id]] - self.row_height / 2
        if day is None:
            return self.x + self.names_width / 2, y
        return self.body_x - self.left + (self.column_of(day) + 0.5) * self.day_width, y

    def spot_at(self, x: float, y: float) -> Spot:
        if self.end_width and x >= self.end_x:
            row = self.spot_at(self.x, y).row
            return Spot(row, at_end=row is not None)
        column = self.column_at(x) if x >= self.body_x else None
        if column is not None and column >= len(self.sheet.days):
            return Spot()
        if y >= self.body_top:
            return Spot(column=column)
        if (below := self.body_top - self.body_height - y) >= 0:
            return Spot(column=column, posts=self.foot.posts_on(int(below // self.total_height)))
        depth = self.body_top - y + self.down
        row = bisect_right(self.tops, depth) - 1
        inside = row >= 0 and depth < self.tops[row] + self.row_height
        return Spot(row, column) if inside else Spot()
