"""A card over the page, which waits for an answer."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from kivy.clock import Clock
from kivy.graphics import Color, Rectangle
from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import _
from data.text import plain
from screens.theme import theme
from screens.widgets.buttons import Action, ListRow
from screens.widgets.entry.fields import TextField, fields_in
from screens.widgets.layout import Column, Flow, Row
from screens.widgets.scroll import Scroll, reveal_soon
from screens.widgets.stage import Stage
from screens.widgets.surface import middle
from screens.widgets.text import Text
from screens.widgets.touch import is_wheel

Option = tuple[Any, str] | tuple[Any, str, str]
"""A value, its label, and perhaps a line of detail."""

_SEARCH_FROM = 10


class Dialog(Widget):
    """A title, a scrolling `body` and buttons. The cross closes it.

    So does a tap outside, unless it holds a form that a stray touch would lose.
    """

    def __init__(
        self, title: str, *content: Widget | str, width: float = 540, closable: bool = True
    ) -> None:
        super().__init__()
        self.title, self.closable, self._width = title, closable, dp(width)
        self.closed: Callable[[], object] | None = None
        widgets = (Text(each) if isinstance(each, str) else each for each in content if each != "")
        self.body = Scroll(*widgets, size_hint_y=None)
        self._buttons = Flow(align="right")
        heading = Row(Text(title, style="title"))
        if closable:
            cross = Action(_("Close"), self.close, icon="close", icon_only=True, kind="plain")
            heading.add_widget(cross)
        self._card = Column(heading, self.body, fill="surface", radius=18, padding=theme.margin)
        with self.canvas:
            Color(*theme.rgba("scrim"))
            self._scrim = Rectangle()
        self.add_widget(self._card)
        self._place_soon = Clock.create_trigger(self._place, -1)
        for widget in (self, self._card, heading, self.body.column, self._buttons):
            widget.fbind("size", self._place_soon)
        self.fbind("pos", self._place_soon)

    def add_action(
        self,
        text: str,
        action: Callable[[], object] | None = None,
        *,
        closes: bool = True,
        **look: Any,
    ) -> Action:
        """The dialog stays open if `action` raises, so that nothing typed is lost."""
        button = Action(text, partial(self.answer, action) if closes else action, **look)
        self._buttons.add_widget(button)
        if not self._buttons.parent:
            self._card.add_widget(self._buttons)
        return button

    def add_fixed(self, widget: Widget) -> None:
        """Above the body, where it does not scroll."""
        self._card.add_widget(widget, index=self._card.children.index(self.body) + 1)

    def answer(self, action: Callable[..., object] | None, *arguments: Any) -> None:
        if action:
            action(*arguments)
        self.close()

    def open(self) -> "Dialog":
        Stage.current.add_dialog(self)
        self._place()
        return self

    def close(self) -> None:
        if self.parent:
            Stage.current.remove_dialog(self)
            if self.closed:
                self.closed()

    def key_pressed(self, key: str) -> None:
        if key == "escape" and self.closable:
            self.close()

    def _place(self, *_args: Any) -> None:
        card = self._card
        self._scrim.pos, self._scrim.size = self.pos, self.size
        card.width = min(self._width, self.width - 2 * theme.margin)
        rest = sum(each.height + card.spacing for each in card.children if each is not self.body)
        room = self.height - 2 * theme.gap - 2 * theme.margin - rest
        self.body.height = max(0, min(self.body.column.height, room))
        card.pos = round(middle(self)[0] - card.width / 2), round(middle(self)[1] - card.height / 2)

    def on_touch_down(self, touch: Any) -> bool:
        if self._card.collide_point(*touch.pos):
            super().on_touch_down(touch)
        elif self.closable and not (Stage.current.keyboard or is_wheel(touch) or fields_in(self)):
            self.close()
        return True


def choose(
    title: str, options: Sequence[Option], picked: Callable[[Any], object], current: Any = None
) -> Dialog:
    """One choice from a list; a long list can be searched."""
    dialog = Dialog(title)
    dialog.body.spacing = dp(6)

    def row(option: Option) -> ListRow:
        value, label, *detail = option
        action = partial(dialog.answer, picked, value)
        selected = value == current
        return ListRow(
            label, detail="".join(detail), action=action, selected=selected, chevron=False
        )

    def search(wanted: str) -> None:
        found = [each for each in options if plain(wanted.strip()) in plain(" ".join(each[1:]))]
        dialog.body.offset = 0
        dialog.body.show_each(found, row)
        if not found:
            none = _("Nothing matches.") if options else _("There is nothing to choose from yet.")
            dialog.body.show(Text(none, tone="muted"))

    if len(options) >= _SEARCH_FROM:
        dialog.add_fixed(TextField(placeholder=_("Search"), icon="magnify", changed=search))
    search("")
    _start_at(dialog.body, [each[0] for each in options], current)
    return dialog.open()


def _start_at(rows: Scroll, values: list[Any], current: Any) -> None:
    if current in values:
        place = values.index(current)
        rows.build_more(place)
        reveal_soon(rows.column.children[-1 - place])
