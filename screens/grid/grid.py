"""The grid widget: a sheet, the marks laid on it, and who to tell of a touch."""

from collections import defaultdict
from datetime import date
from functools import partial
from typing import Any

from kivy.clock import Clock
from kivy.metrics import dp
from kivy.properties import BooleanProperty, ObjectProperty
from kivy.uix.stencilview import StencilView

from data.i18n import _, format_date
from kiosk.planning.drafts import Cell
from kiosk.planning.sheet import Sheet
from screens.grid.changes import changed_cells
from screens.grid.explaining import choose_totals, explain_totals
from screens.grid.foot import Posts
from screens.grid.gestures import Gestures
from screens.grid.picture import Picture
from screens.grid.rows import Mark, RowLook, heading_of_row
from screens.grid.view import CLOSEST, Spot, View
from screens.theme import theme
from screens.widgets import Action, Column
from screens.widgets.layout import is_unsettled
from screens.widgets.scroll import ancestors
from screens.widgets.stage import Stage
from screens.widgets.touch import is_wheel

_MARKS = {
    "changed": Mark.CHANGED,
    "highlighted": Mark.HIGHLIGHTED,
    "broken": Mark.BROKEN,
    "bent": Mark.BENT,
    "stroke": Mark.CURSOR,
}


def _optional() -> Any:
    return ObjectProperty(None, allownone=True)


class Grid(StencilView):
    sheet = ObjectProperty(None, allownone=True, comparator=lambda old, new: old is new)
    show_totals = BooleanProperty(True)
    whole = BooleanProperty(False)
    """Until she zooms, show every day, however narrow."""

    changed = ObjectProperty(())
    highlighted = ObjectProperty(())
    broken = ObjectProperty(())
    bent = ObjectProperty(())
    selected_nurses = ObjectProperty(())
    selected_days = ObjectProperty(())
    cursor = _optional()
    stroke = ObjectProperty(())
    """The cells under a press or a drag, shown in the code `brush` if there is one."""
    brush = _optional()
    hours = _optional()
    """The `RowTotals` to show at the end of each row, if any."""

    tapped, held, swept = _optional(), _optional(), _optional()
    name_tapped, day_tapped, hours_tapped = _optional(), _optional(), _optional()

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.view = View()
        self._picture = Picture(self.canvas, self.view)
        self._gestures = Gestures(self)
        self._marks: dict[str, dict[date, Mark]] = {}
        self._drawn: Sheet | None = None
        self._just_changed: set[str] = set()  # the nurses
        self._wanted: tuple[str | None, date | None] | None = None
        self.notice = Column(size_hint_x=None)
        """What it holds lies over the middle of the cells."""
        self.add_widget(self.notice)
        self._zoom_out = self._zoom_button(_("Zoom out"), "magnify_minus_outline", 7)
        self._zoom_in = self._zoom_button(_("Zoom in"), "magnify_plus_outline", -7)
        self._redraw_soon = Clock.create_trigger(self._redraw, -1)
        shown = (
            "sheet",
            "hours",
            "show_totals",
            "whole",
            "selected_nurses",
            "selected_days",
            "cursor",
            *_MARKS,
        )
        for name in (*shown, "pos", "size"):
            self.fbind(name, self._redraw_soon)
        self.notice.fbind("height", self._redraw_soon)
        self._redraw_soon()

    def _zoom_button(self, text: str, icon: str, days: int) -> Action:
        button = Action(text, partial(self.zoom_by, days), icon=icon, icon_only=True, kind="quiet")
        self.add_widget(button)
        return button

    def scroll_to(self, nurse_id: str | None = None, day: date | None = None) -> None:
        """Just enough to bring a row, a day or a cell into view."""
        self._gestures.glide.stop()
        self._wanted = nurse_id, day
        self._redraw_soon()

    def slide(self, across: float, up: float) -> bool:
        moved = self.view.slide(across, up)
        if moved:
            self._picture.scroll(self._look)
        return moved

    def zoom(self, days_across: float, around_x: float) -> None:
        self.view.zoom(days_across, around_x)
        self._redraw_soon()

    def zoom_by(self, days: int) -> None:
        if self.sheet:
            self.zoom(self.view.days_across + days, self.view.body_x)

    def cells_between(self, row: int, first: int, last: int) -> list[Cell]:
        """Those within her dates of service."""
        nurse = self.sheet.rows[row].nurse
        return [(nurse.id, day) for day in self.sheet.days[first : last + 1] if nurse.serves(day)]

    def tap(self, spot: Spot) -> None:
        sheet, (row, column, posts, at_end) = self.sheet, spot
        if at_end:
            self.hours_tapped(sheet.rows[row].nurse)
        elif posts is not None:
            self._tap_foot(posts, column)
        elif column is None:
            if row is not None and self.name_tapped:
                self.name_tapped(sheet.rows[row].nurse)
        elif row is not None:
            self.show_totals_of(sheet.rows[row].nurse.id)
            for cell in self.cells_between(row, column, column) if self.tapped else ():
                self.tapped(cell)
        else:
            (self.day_tapped or self._name_day)(sheet.days[column])

    def recount(self) -> None:
        """Painted cells have reached the ward's files, from which the hours are read."""
        self._redraw_soon()

    def show_totals_of(self, nurse_id: str, shift: str | None = None) -> None:
        """Turn the foot to her profession, and to the page that has `shift`."""
        self.view.foot.turn_to(self.sheet.row_of(nurse_id).profession, shift)
        self._redraw_soon()

    def _tap_foot(self, posts: Posts, column: int | None) -> None:
        if column is None and self.view.foot.is_paged:
            choose_totals(self.sheet, self.view.foot, self._show_page)
        elif column is not None and posts:
            explain_totals(self.sheet, [self.sheet.totals[post][column] for post in posts])

    def _show_page(self, page: Posts) -> None:
        self.view.show_totals(page)
        self._redraw_soon()

    def _name_day(self, day: date) -> None:
        parts = format_date(day, "EEEE d MMMM y"), self.sheet.holidays.get(day)
        Stage.current.show_toast(" · ".join(filter(None, parts)))

    def _redraw(self, *_args: Any) -> None:
        if not self.sheet:
            return
        if any(map(is_unsettled, ancestors(self))):
            self._redraw_soon()  # its size is about to change
            return
        view = self.view
        self._note_changes()
        view.whole = self.whole
        view.measure(self.sheet, (*self.pos, *self.size), self.show_totals, bool(self.hours))
        if self._wanted:
            view.bring_in(*self._wanted)
            self._wanted = None
        self._gather_marks()
        self._picture.redraw(self._look, Stage.current.today(), self.selected_days)
        self.notice.width = min(dp(440), view.body_width)
        self.notice.center = view.body_x + view.body_width / 2, view.body_top - view.body_height / 2
        self._zoom_out.pos = self.x + dp(4), view.body_top
        self._zoom_in.pos = self.x + dp(4) + theme.touch, view.body_top
        self._zoom_out.disabled = view.days_across >= len(self.sheet.days)
        self._zoom_in.disabled = view.days_across <= CLOSEST
        Stage.current.place_toast()

    def _note_changes(self) -> None:
        drawn, self._drawn = self._drawn, self.sheet
        if drawn is None or drawn.period.start != self.sheet.period.start:
            self._just_changed = set()
        elif drawn is not self.sheet and (cells := changed_cells(drawn, self.sheet)):
            self._just_changed = {nurse_id for nurse_id, _day in cells}

    def clear_band(self, height: float) -> float | None:
        """The lowest place over the rows that hides none just changed, or picked out."""
        if self._drawn is None:
            return None
        nurses = self._just_changed | {nurse_id for nurse_id, _day in self.highlighted}
        floor = self.view.clear_band(height, nurses)
        return None if floor is None else float(self.to_window(self.x, floor)[1])

    def _gather_marks(self) -> None:
        marks: dict[str, dict[date, Mark]] = defaultdict(dict)
        groups = [(getattr(self, name), mark) for name, mark in _MARKS.items()]
        for cells, mark in (*groups, ([self.cursor] if self.cursor else [], Mark.CURSOR)):
            for nurse_id, day in cells:
                marks[nurse_id][day] = marks[nurse_id].get(day, Mark.NONE) | mark
        self._marks = marks

    def _look(self, number: int) -> RowLook:
        row = self.view.sheet.rows[number]
        hers = (day for nurse_id, day in self.stroke if nurse_id == row.nurse.id)
        return RowLook(
            row,
            top=self.view.tops[number],
            heading=heading_of_row(self.view.sheet, row) if number in self.view.bands else "",
            marks=self._marks[row.nurse.id],
            brushed=dict.fromkeys(hers, self.brush) if self.brush else {},
            selected=row.nurse.id in self.selected_nurses,
            faded=bool(self.highlighted),
            hours=self.hours and self.hours.of(row.nurse.id),
        )

    def on_touch_down(self, touch: Any) -> bool:
        if not self.collide_point(*touch.pos) or not self.sheet:
            return False
        if is_wheel(touch):
            self._gestures.wheel(touch)
        elif getattr(touch, "button", None) in ("right", "middle"):
            self._gestures.right_click(touch)
        elif not super().on_touch_down(touch):
            touch.grab(self)
            self._gestures.down(touch)
        return True

    def on_touch_move(self, touch: Any) -> bool:
        if touch.grab_current is self:
            self._gestures.move(touch)
        return touch.grab_current is self

    def on_touch_up(self, touch: Any) -> bool:
        if touch.grab_current is not self:
            return False
        touch.ungrab(self)
        self._gestures.up(touch)
        return True
