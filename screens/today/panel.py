"""A card of crews, whose names grow to fill it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from kivy.clock import Clock
from kivy.metrics import dp

from data.i18n import _
from kiosk.today.roll import Roll
from screens.theme import BOARD_SIZES, board_style, theme
from screens.today.lines import Line, fitted, smaller
from screens.widgets import Column, Row, Scroll, Swatch, Tappable, Text, textures
from screens.widgets.layout import is_unsettled
from screens.widgets.scroll import ancestors


class CrewPanel(Tappable, Column):
    """It scrolls if even the smallest type is too large."""

    def __init__(
        self,
        roll: Roll,
        title: str = "",
        detail: str = "",
        action: Callable[[], object] | None = None,
        largest: int = BOARD_SIZES[0],
        **options: Any,
    ) -> None:
        look = {"fill": "surface", "outline": "line", "radius": 14, "size_hint_y": 1}
        super().__init__(padding=theme.gap + dp(2), spacing=0, action=action, **look | options)
        self.roll, self.title, self._largest = roll, title, largest
        self.lines: Sequence[Line] = ()
        self._scroll = Scroll(spacing=0)
        if title:
            heading = Text(title, style=board_style(26 if theme.compact else 36), fit=True)
            heading.tone = "accent"
            self.add_widget(Row(heading, Text(detail, tone="muted", align="right", shrink=True)))
        self.add_widget(self._scroll)
        self._fill_soon = Clock.create_trigger(self._fill, -1)
        self._scroll.fbind("size", self._fill_soon)

    def on_touch_down(self, touch: Any) -> bool:
        """The scrolling column takes every touch, so a tap is followed here too."""
        if self.action and self.collide_point(*touch.pos) and not touch.is_mouse_scrolling:
            touch.grab(self)
        return bool(Column.on_touch_down(self, touch))

    def _fill(self, _seconds: float) -> None:
        if any(map(is_unsettled, ancestors(self._scroll))):
            self._fill_soon()
        elif self.roll.crews:
            width, height = self._scroll.size
            self.lines = fitted(self.roll.crews, width - dp(6), height, self._largest)
            self._scroll.show_each(self.lines, partial(_row, width))
        else:
            words = _("Nobody is planned.") if self.roll.public else _("Not published yet")
            self._scroll.show(Text(words, style="title", tone="muted"))


def _row(width: float, line: Line) -> Row:
    style = board_style(line.size)
    if crew := line.heads:
        hours = f"{crew.shift.hours} · {len(crew.people)}"
        return Row(
            Swatch(crew.shift.letter, crew.shift.colour, side=28),
            Text(line.text, style=style, tone="muted", fit=True),
            Text(hours, style="body", tone="muted", align="right", shrink=True, width=width),
            least_height=line.height,
            width=width,
            spacing=dp(8),
            padding=(0, dp(6), dp(6), 0),
        )
    fits = textures.words(line.text, style).width <= width - line.margin
    parts = [Text(line.text, style=style, tone=line.tone, fit=fits, shrink=not fits)]
    if line.margin:
        look = {"size_hint_x": None, "width": line.margin, "tone": "muted", "wrap": False}
        parts.insert(0, Text(line.label, style=board_style(smaller(line.size)), **look))
    fill = f"{line.tone}_soft" if line.tone in ("danger", "warning") else None
    return Row(*parts, least_height=line.height, spacing=0, fill=fill, radius=4)
