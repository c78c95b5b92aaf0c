"""A value between two arrows, such as a year or a month."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from kivy.metrics import dp
from kivy.properties import ObjectProperty

from data.i18n import _
from screens.theme import theme
from screens.widgets import Action, Row, choose


class StaffPager(Row):
    """A tap on the value lists them all. `changed(value)` follows any choice."""

    changed = ObjectProperty(None)

    def __init__(self, **options: Any) -> None:
        super().__init__(size_hint_x=None, spacing=0, **options)

    def offer(self, title: str, options: Sequence[tuple[Any, str]], current: Any) -> None:
        place = [value for value, _label in options].index(current)
        listing = partial(choose, title, options[::-1], self.changed, current)
        middle = Action(options[place][1], listing, kind="plain", style="heading")

        def arrow(text: str, icon: str, to: int) -> Action:
            there = 0 <= to < len(options)
            turn: Callable[[], object] | None = (
                partial(self.changed, options[to][0]) if there else None
            )
            return Action(text, turn, icon=icon, icon_only=True, kind="quiet", disabled=not there)

        self.show(
            arrow(_("Earlier"), "chevron_left", place - 1),
            middle,
            arrow(_("Further on"), "chevron_right", place + 1),
        )
        self.width = middle.width + 2 * theme.touch + dp(1)

    def offer_years(self, years: Sequence[int], current: int) -> None:
        self.offer(_("Year"), [(year, str(year)) for year in years], current)
