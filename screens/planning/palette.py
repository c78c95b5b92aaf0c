"""The supervisor's colours. Each button has the colour of the cell that it paints."""

from typing import Any

from kivy.core.window import Window
from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.commands import Command
from screens.planning.actions import Actions
from screens.theme import theme
from screens.widgets import Flow, Icon, Row, Surface, Tappable, Text
from screens.widgets.surface import middle

_GAP = 6


class _Ring(Surface, Widget):
    pass


class PaletteButton(Tappable, Surface, Widget):
    """A letter or icon over a word. The chosen one has a ring."""

    def __init__(self, command: Command, short: bool, **options: Any) -> None:
        super().__init__(size_hint=(None, None), height=dp(56), radius=12, **options)
        self.command, code = command, command.code
        self.fill = theme.code(code.colour) if code else command.colour or "sunken"
        self.outline = "edge" if self.fill == theme.rgba("rest") else None
        ink = theme.ink_on(self.fill)
        self._sign = (
            Text(
                code.letter,
                style="heading" if len(code.letter) <= 3 else "strong",
                tone=ink,
                fit=True,
            )
            if code
            else Icon(command.icon, side=21, tone=ink)
        )
        label = str(command.label)
        name = code.short if code and short and len(label) > 8 else label
        self._name = Text(name, style="caption", tone=ink, fit=True)
        self._ring = _Ring(outline_width=3, radius=16)
        self.width = max(max(self._name.width, self._sign.width) + dp(12), dp(50))
        for part in (self._sign, self._name, self._ring):
            self.add_widget(part)
        self.fbind("pos", self._place)
        self.fbind("size", self._place)

    def set_chosen(self, chosen: bool) -> None:
        self._ring.outline = "ink" if chosen else None

    def _place(self, *_args: Any) -> None:
        self._sign.center = middle(self)[0], self.y + dp(36)
        self._name.center = middle(self)[0], self.y + dp(15)
        self._ring.pos = self.x - dp(5), self.y - dp(5)
        self._ring.size = self.width + dp(10), self.height + dp(10)


class Palette(Row):
    def __init__(self, actions: Actions) -> None:
        super().__init__(padding=(theme.gap, dp(6)), spacing=dp(8))
        self._actions = actions
        self._buttons: list[PaletteButton] = []
        self._built_from: object = None

    def rebuild(self) -> None:
        actions = self._actions
        if self._built_from != (actions.commands, Window.width):
            self._built_from = actions.commands, Window.width
            foot = [
                actions.button(each, kind="primary", height=dp(56))
                for each in actions.placed("foot")
            ]
            room = Window.width - 2 * theme.gap - sum(each.width + self.spacing for each in foot)
            self._buttons = self._build(room)
            self.show(Flow(*self._buttons, spacing=dp(_GAP)), *foot)

    def _build(self, room: float) -> list[PaletteButton]:
        """On one line if short names allow it; in portrait there is height for three."""
        actions = self._actions
        for short in (False, True):
            buttons = [
                PaletteButton(each, short, action=actions.handler(each))
                for each in actions.placed("palette")
            ]
            spare = room - sum(button.width + dp(_GAP) for button in buttons)
            if spare >= (-2 * room if theme.portrait else 0):
                break
        for button in buttons:
            button.width += int(min(max(spare, 0) / len(buttons), dp(28)))
        return buttons

    def show_choice(self, tool: str) -> None:
        for button in self._buttons:
            button.set_chosen(button.command.action == tool)
