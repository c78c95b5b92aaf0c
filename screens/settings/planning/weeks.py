"""A cycle as a table of weeks: one to draw on, and one for the cover that it gives."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from kivy.metrics import dp
from kivy.properties import ObjectProperty, StringProperty

from kiosk.planning.cover import Status, Total
from screens.settings.fields import weekday_name
from screens.theme import theme
from screens.widgets import Action, Column, Field, Row, Text
from screens.widgets.touch import CLAIMED, guarded, has_moved, travel

# status: (fill, sign); the sign keeps colour from being the only clue.
_STATUS = {
    Status.MET: ("good_soft", ""),
    Status.UNDER_DESIRED: ("warning_soft", "*"),
    Status.UNDER_MINIMUM: ("danger_soft", "!"),
    Status.EMERGENCY: ("danger", "!!"),
}


class WeekTable(Column):
    """`days` holds one plate per day, from the first Monday."""

    def __init__(self, **options: Any) -> None:
        names = (weekday_name(day, "EEE").rstrip(".") for day in range(7))
        heads = (Text(name, style="label", tone="muted", align="center") for name in names)
        super().__init__(_week("", *heads), spacing=dp(4), **options)
        self.days: list[Action] = []

    def show_days(self, looks: Sequence[tuple[str, Any]]) -> None:
        """A look is a text and a fill. Plates are kept, so that a stroke stays quick."""
        while len(self.days) > len(looks):
            del self.days[-7:]
            self.remove_widget(self.children[0])
        while len(self.days) < len(looks):
            self.days += [Action(size_hint_x=1, radius=8) for _day in range(7)]
            self.add_widget(_week(str(len(self.days) // 7), *self.days[-7:]))
        for plate, (text, fill) in zip(self.days, looks, strict=True):
            plate.text, plate.colour = text, fill


class CoverTable(WeekTable):
    def show_totals(self, totals: list[Total]) -> None:
        looks = [(total.count, *_STATUS[total.status]) for total in totals]
        self.show_days([(f"{count}{sign}", fill) for count, fill, sign in looks])


class CycleField(Field):
    """A tap turns a day to work or to rest; a sideways stroke does so to each day it crosses."""

    value = StringProperty()
    shift = ObjectProperty(None, allownone=True)
    rest = ObjectProperty(None, allownone=True)
    shown_by = ("shift", "rest")

    def __init__(self, **options: Any) -> None:
        super().__init__(WeekTable(), **options)

    def _show_value(self, *_args: Any) -> None:
        if self.shift and self.rest:
            codes = (self.shift if mark == "1" else self.rest for mark in self.value)
            self.control.show_days([(code.letter, theme.code(code.colour)) for code in codes])
            for day, plate in enumerate(self.control.days):
                plate.action = partial(self._turn, day, day)

    def _turn(self, first: int, last: int, mark: str = "") -> None:
        mark = mark or self._opposite(first)
        first, last = sorted((first, last))
        drawn = self.value[:first] + mark * (last - first + 1) + self.value[last + 1 :]
        if drawn != self.value:
            self.enter(drawn)

    def _opposite(self, day: int) -> str:
        return "0" if self.value[day] == "1" else "1"

    def _day_at(self, x: float, y: float) -> int | None:
        plates = enumerate(self.control.days)
        return next((day for day, plate in plates if plate.collide_point(x, y)), None)

    def on_touch_down(self, touch: Any) -> bool:
        handled = bool(super().on_touch_down(touch))
        if handled and (day := self._day_at(*touch.pos)) is not None:
            touch.grab(self)
            touch.ud["stroke"] = day, self._opposite(day)
        return handled

    def on_touch_move(self, touch: Any) -> bool:
        if touch.grab_current is not self or not has_moved(touch):
            return False
        across, up = travel(touch)
        if abs(across) > abs(up):
            touch.ud.setdefault(CLAIMED, self)
        first, mark = touch.ud["stroke"]
        reached = self._day_at(touch.x, self.control.days[first].center_y)
        if touch.ud.get(CLAIMED) is self and reached is not None:
            guarded(self._turn, first, reached, mark)
        return True

    def on_touch_up(self, touch: Any) -> bool:
        if touch.grab_current is self:
            touch.ungrab(self)
        return False


def _week(number: str, *days: Any) -> Row:
    label = Text(number, style="label", tone="muted", size_hint_x=None, width=dp(22))
    return Row(label, *days, spacing=dp(4))
