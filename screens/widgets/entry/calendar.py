"""Days laid out in weeks, to tap or to sweep with a finger."""

from datetime import date, timedelta
from typing import Any, NamedTuple

from kivy.clock import Clock
from kivy.metrics import dp
from kivy.properties import NumericProperty, ObjectProperty
from kivy.uix.widget import Widget

from data.i18n import _, format_date
from screens.theme import Colour, theme
from screens.widgets.buttons import Action
from screens.widgets.layout import Column, Row
from screens.widgets.stage import Stage
from screens.widgets.surface import Surface, middle
from screens.widgets.text import Icon, Text
from screens.widgets.touch import CLAIMED, Tappable, guarded, has_moved, travel


class DayLook(NamedTuple):
    """With `text` or `note` the day's number moves to the corner. They need about 64 dp."""

    fill: Colour | None = None
    text: str = ""
    note: str = ""
    icon: str = ""
    outline: Colour | None = None
    selected: bool = False
    enabled: bool = True


class DayCell(Tappable, Surface, Widget):
    def __init__(self, day: date, look: DayLook, **options: Any) -> None:
        super().__init__(radius=8, disabled=not look.enabled, **options)
        self.day, self.look = day, look
        self.fill = look.fill or ("accent_soft" if look.selected else "background")
        self.outline = "accent" if look.selected else look.outline
        self.outline_width = 3 if look.selected else 2
        self.opacity = 1 if look.enabled else 0.4
        ink = theme.ink_on(self.fill)
        busy = look.text or look.note
        self._number = Text(str(day.day), style="small" if busy else "strong", tone=ink, fit=True)
        self._text = Text(look.text, style="heading", tone=ink, shrink=True, align="center")
        self._note = Text(look.note, style="caption", tone=ink, shrink=True, align="center")
        self._icon = Icon(look.icon, side=18, tone=ink)
        for part in (self._number, self._text, self._note, self._icon):
            self.add_widget(part)
        self.fbind("pos", self._place)
        self.fbind("size", self._place)

    def _place(self, *_args: Any) -> None:
        if self.look.text or self.look.note:
            self._number.pos = self.x + dp(6), self.y + self.height - self._number.height - dp(3)
        else:
            self._number.center = middle(self)
        self._text.width = self._note.width = self.width - dp(4)
        self._text.center = middle(self)
        self._note.pos = self.x + dp(2), self.y + dp(3)
        self._icon.pos = self.x + self.width - dp(22), self.y + self.height - dp(22)


class Calendar(Column):
    """The days from `first` to `last`. Call `refresh` when what `look(day)` says has changed.

    A tap calls `picked(day)`. With `swept(first, last)`, a sideways drag chooses a range.
    """

    first = ObjectProperty(None, allownone=True)
    last = ObjectProperty(None, allownone=True)
    look = ObjectProperty(None, allownone=True)
    picked = ObjectProperty(None, allownone=True)
    swept = ObjectProperty(None, allownone=True)
    day_height = NumericProperty(48)
    """In dp. With a `size_hint_y`, the weeks share the height instead."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"spacing": dp(4), **options})
        self._cells: list[DayCell] = []
        self._redraw = Clock.create_trigger(self.refresh, -1)
        for name in ("first", "last", "look", "picked", "day_height"):
            self.fbind(name, self._redraw)
        self._redraw()

    def refresh(self, *_args: Any) -> None:
        self._redraw.cancel()
        self._cells = []
        if not (self.first and self.last):
            self.clear_widgets()
            return
        start = self.first - timedelta((self.first.weekday() - Stage.current.week_starts) % 7)
        days = [start + timedelta(n) for n in range(((self.last - start).days // 7 + 1) * 7)]
        names = (format_date(day, "EEE") for day in days[:7])
        self.show(Row(*(Text(name, style="label", tone="muted", align="center") for name in names)))
        for at in range(0, len(days), 7):
            week = Row(*map(self._cell, days[at : at + 7]), spacing=self.spacing)
            week.size_hint_y = self.size_hint_y and 1
            self.add_widget(week)

    def _cell(self, day: date) -> Widget:
        size = {"size_hint_y": self.size_hint_y and 1, "height": dp(self.day_height)}
        if not self.first <= day <= self.last:
            return Widget(**size)
        action = (lambda: self.picked(day)) if self.picked else None
        look = self.look(day) if self.look else DayLook()
        self._cells.append(DayCell(day, look, action=action, **size))
        return self._cells[-1]

    def _day_at(self, touch: Any) -> date | None:
        found = (cell.day for cell in self._cells if cell.collide_point(*touch.pos))
        return next(found, None)

    def _sweep(self, touch: Any) -> list[DayCell]:
        first, last = sorted(touch.ud["sweep"])
        return [cell for cell in self._cells if first <= cell.day <= last and not cell.disabled]

    def on_touch_down(self, touch: Any) -> bool:
        if self.swept and (day := self._day_at(touch)):
            touch.ud["sweep"] = [day, day]
            touch.grab(self)
        return bool(super().on_touch_down(touch))

    def on_touch_move(self, touch: Any) -> bool:
        if touch.grab_current is not self or not has_moved(touch):
            return False
        across, up = travel(touch)
        if abs(across) >= abs(up) or self.size_hint_y:
            touch.ud.setdefault(CLAIMED, self)
        if touch.ud.get(CLAIMED) is self:
            touch.ud["sweep"][1] = self._day_at(touch) or touch.ud["sweep"][1]
            swept = self._sweep(touch)
            for cell in self._cells:
                cell.outline = "accent" if cell in swept else cell.look.outline
        return True

    def on_touch_up(self, touch: Any) -> bool:
        if touch.grab_current is not self:
            return False
        touch.ungrab(self)
        if touch.ud.get(CLAIMED) is self:
            if swept := self._sweep(touch):
                guarded(self.swept, swept[0].day, swept[-1].day)
            self.refresh()
        return True


class MonthCalendar(Column):
    """One month of a `Calendar`, with arrows to the other months and years."""

    def __init__(self, month: date, **calendar: Any) -> None:
        self.calendar = Calendar(**calendar)
        self._name = Text(style="heading", align="center")
        arrows = [
            Action(text, lambda by=by: self._turn(by), icon=icon, icon_only=True, kind="quiet")  # type: ignore[misc]
            for text, icon, by in (
                (_("Previous year"), "chevron_double_left", -12),
                (_("Previous month"), "chevron_left", -1),
                (_("Next month"), "chevron_right", 1),
                (_("Next year"), "chevron_double_right", 12),
            )
        ]
        super().__init__(Row(*arrows[:2], self._name, *arrows[2:], spacing=0), self.calendar)
        self.spacing = dp(4)
        self.month = month
        self._turn(0)

    def _turn(self, months: int) -> None:
        year, month = divmod(self.month.year * 12 + self.month.month - 1 + months, 12)
        self.month = self.calendar.first = date(year, month + 1, 1)
        self.calendar.last = (self.month + timedelta(31)).replace(day=1) - timedelta(1)
        self._name.text = format_date(self.month, "LLLL y").capitalize()
