"""Kivy's text input, reduced to one themed line."""

from typing import Any

from kivy.uix.textinput import TextInput

from screens.theme import theme
from screens.widgets.scroll import ancestors, descendants
from screens.widgets.stage import Stage


class LineInput(TextInput):
    def __init__(self, **options: Any) -> None:
        super().__init__(
            multiline=False,
            write_tab=False,
            use_bubble=False,
            use_handles=False,
            unfocus_on_touch=False,
            cursor_blink=False,  # a blink redraws the whole window
            password_mask="•",
            background_color=theme.rgba("clear"),
            foreground_color=theme.rgba("ink"),
            disabled_foreground_color=theme.rgba("muted"),
            hint_text_color=theme.rgba("muted"),
            cursor_color=theme.rgba("accent"),
            selection_color=(*theme.rgba("accent")[:3], 0.3),
            size_hint_y=None,
            height=theme.touch,
            **options,
        )
        self.padding = 0, round((self.height - self.font_size * 1.2) / 2), 0, 0

    def on_touch_down(self, touch: Any) -> bool:
        # Until it has the focus, a touch may be the start of a scroll: its box decides.
        return bool(self.focus and super().on_touch_down(touch))

    def keyboard_on_key_down(self, window: Any, key: tuple[int, str], *rest: Any) -> bool:
        if key[1] == "escape":
            Stage.current.hide_keyboard()
        elif key[1] == "tab":
            self._focus_next()
        else:
            super().keyboard_on_key_down(window, key, *rest)
        return True

    def _focus_next(self) -> None:
        inputs = [each for each in descendants(Stage.current.front) if isinstance(each, LineInput)]
        following = inputs[(inputs.index(self) + 1) % len(inputs)]
        next(ancestors(following)).action()
