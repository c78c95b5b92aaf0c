"""A cycle as a table of weeks: one to draw on, and one for the cover that it gives."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from kivy.metrics import dp
from kivy.properties import ObjectProperty, StringProperty

from data.records.codes import REST
from data.records.settings import Settings
from kiosk.planning.cover import Status, Total
from kiosk.planning.words import weekday_name
from screens.settings.groups import week_order
from screens.theme import theme
from screens.widgets import Action, Column, Field, Row, Text
from screens.widgets.touch import CLAIMED, guarded, has_moved, travel

# status: (fill, sign); the sign keeps colour from being the only clue.
_STATUS = {
    Status.MET: ("good_soft", ""),
    Status.OVER_ADVISED: ("warning_soft", "+"),
    Status.UNDER_DESIRED: ("warning_soft", "*"),
    Status.OVER_MAXIMUM: ("danger_soft", "+"),
    Status.UNDER_MINIMUM: ("danger_soft", "!"),
    Status.EMERGENCY: ("danger", "!!"),
}


class WeekTable(Column):
    """`days` holds one plate per day, from the first of week 1."""

    def __init__(self, **options: Any) -> None:
        self._heads = [Text(style="label", tone="muted", align="center") for _day in range(7)]
        super().__init__(_week("", *self._heads), spacing=dp(4), **options)
        self.days: list[Action] = []

    def name_days(self, settings: Settings) -> None:
        for head, weekday in zip(self._heads, week_order(settings), strict=True):
            head.text = weekday_name(weekday).rstrip(".")

    def show_days(self, looks: Sequence[tuple[str, Any]]) -> None:
        """A look is a text and a fill. Plates are kept, so that a stroke stays quick."""
        while len(self.days) > len(looks):
            del self.days[-7:]
            self.remove_widget(self.children[0])
        while len(self.days) < len(looks):
            self.days += [Action(size_hint_x=1, radius=8) for _day in range(7)]
            self.add_widget(_week(str(len(self.days) // 7), *self.days[-7:]))
        for plate, (text, fill) in zip(self.days, looks, strict=True):
            plate.style = "strong" if len(text) <= 3 else "caption"
            plate.text, plate.colour = text, fill


class CoverTable(WeekTable):
    def show_totals(self, totals: list[Total]) -> None:
        looks = [(total.count, *_STATUS[total.status]) for total in totals]
        self.show_days([(f"{count}{sign}", fill) for count, fill, sign in looks])


class CycleField(Field):
    """Its value is the code of each day, as read. A tap or a sideways stroke paints `brush`.

    If it starts on a day that has that code already, it paints rest.
    """

    value = ObjectProperty(())
    codes = ObjectProperty(None, allownone=True)  # By id.
    brush = StringProperty(REST)
    marked = ObjectProperty(frozenset())  # The days that break a hard rule.
    shown_by = ("codes", "marked")

    def __init__(self, **options: Any) -> None:
        super().__init__(WeekTable(), **options)

    def _show_value(self, *_args: Any) -> None:
        if self.codes:
            codes = (self.codes[code] for code in self.value)
            self.control.show_days([(code.letter, theme.code(code.colour)) for code in codes])
            for day, plate in enumerate(self.control.days):
                plate.action = partial(self._paint, day, day)
                plate.outline, plate.outline_width = "danger" if day in self.marked else None, 2

    def _paint(self, first: int, last: int, code: str = "") -> None:
        code = code or self._code_from(first)
        first, last = sorted((first, last))
        drawn = self.value[:first] + (code,) * (last - first + 1) + self.value[last + 1 :]
        if drawn != self.value:
            self.enter(drawn)

    def _code_from(self, day: int) -> str:
        return REST if self.value[day] == self.brush else str(self.brush)

    def _day_at(self, x: float, y: float) -> int | None:
        plates = enumerate(self.control.days)
        return next((day for day, plate in plates if plate.collide_point(x, y)), None)

    def on_touch_down(self, touch: Any) -> bool:
        handled = bool(super().on_touch_down(touch))
        if handled and (day := self._day_at(*touch.pos)) is not None:
            touch.grab(self)
            touch.ud["stroke"] = day, self._code_from(day)
        return handled

    def on_touch_move(self, touch: Any) -> bool:
        if touch.grab_current is not self or not has_moved(touch):
            return False
        across, up = travel(touch)
        if abs(across) > abs(up):
            touch.ud.setdefault(CLAIMED, self)
        first, code = touch.ud["stroke"]
        reached = self._day_at(touch.x, self.control.days[first].center_y)
        if touch.ud.get(CLAIMED) is self and reached is not None:
            guarded(self._paint, first, reached, code)
        return True

    def on_touch_up(self, touch: Any) -> bool:
        if touch.grab_current is self:
            touch.ungrab(self)
        return False


def _week(number: str, *days: Any) -> Row:
    label = Text(number, style="label", tone="muted", size_hint_x=None, width=dp(22))
    return Row(label, *days, spacing=dp(4))
