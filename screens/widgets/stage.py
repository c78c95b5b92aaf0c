"""The window's layers: the page, dialogs over it, a toast, and the keyboard below them."""

from collections.abc import Callable
from datetime import date
from typing import Any, ClassVar
from weakref import WeakKeyDictionary

from kivy.clock import Clock
from kivy.metrics import dp
from kivy.uix.floatlayout import FloatLayout
from kivy.uix.widget import Widget

from data.i18n import _
from screens.theme import theme
from screens.widgets import textures
from screens.widgets.buttons import Action
from screens.widgets.entry.keyboard import ScreenKeyboard
from screens.widgets.layout import Row, is_unsettled
from screens.widgets.scroll import ancestors, reveal
from screens.widgets.text import Text
from screens.widgets.touch import CLAIMED, Tappable, has_moved


class Stage(Widget):
    """There is one, so that a field can open a dialog or the keyboard wherever it stands."""

    current: ClassVar["Stage"]

    def __init__(self, today: Callable[[], date]) -> None:
        super().__init__()
        Stage.current = self
        self.today = today
        self.page: Widget | None = None
        self.dialogs: list[Widget] = []
        self.keyboard: ScreenKeyboard | None = None
        self.toast: Row | None = None
        self.entries: WeakKeyDictionary[Widget, str] = WeakKeyDictionary()
        """The pages and dialogs that were filled in, with the ward's last change at the time."""
        self._typing_in: Widget | None = None
        self._area = FloatLayout()
        self.add_widget(self._area)
        self._toast_timer = Clock.create_trigger(self.hide_toast)
        self._keep_field_in_view = Clock.create_trigger(self._reveal_field)
        self.fbind("size", self._arrange)

    @property
    def front(self) -> Widget | None:
        """The dialog or page that takes touches."""
        return self.dialogs[-1] if self.dialogs else self.page

    @property
    def week_starts(self) -> int:
        """For every calendar: the ward's first day of the week, or Monday before there is one."""
        return (
            int(self.page.ward.settings.week_starts) if self.page and self.page.ui.has_ward else 0
        )

    def show_page(self, page: Widget | None, closing: list[Widget] | None = None) -> None:
        """Closes those dialogs, or all of them."""
        for dialog in (self.dialogs if closing is None else closing)[::-1]:
            dialog.close()
        if self._typing_in and self.page in ancestors(self._typing_in):
            self.hide_keyboard()
        if self.page:
            self._area.remove_widget(self.page)
        self.page = page
        if page:
            self._layer(page, below=len(self.dialogs))

    def add_dialog(self, dialog: Widget) -> None:
        self.hide_keyboard()
        self.hide_toast()
        self.dialogs.append(dialog)
        self._layer(dialog)

    def remove_dialog(self, dialog: Widget) -> None:
        if self._typing_in and dialog in ancestors(self._typing_in):
            self.hide_keyboard()
        self.dialogs.remove(dialog)
        self._area.remove_widget(dialog)

    def _layer(self, widget: Widget, below: int = 0) -> None:
        widget.pos_hint, widget.size = {"x": 0, "y": 0}, self._area.size
        self._area.add_widget(widget, index=below)

    def show_toast(
        self, text: str, undo: Callable[[], object] | None = None, seconds: float = 0
    ) -> None:
        self.hide_toast()
        self.toast = _toast(text, self.width, self.hide_toast)
        if undo:

            def take_back() -> None:
                self.hide_toast()
                undo()

            self.toast.add_widget(Action(_("Undo"), take_back, icon="undo", colour="ink"))
            self.toast.width += self.toast.children[0].width + theme.gap
        self.toast.fbind("height", self.place_toast)
        self.add_widget(self.toast)
        self._arrange()
        self._toast_timer.timeout = seconds or (6 if undo else 2.5) + len(text) / 30
        self._toast_timer()

    def hide_toast(self, *_args: Any) -> None:
        self._toast_timer.cancel()
        if self.toast:
            self.remove_widget(self.toast)
            self.toast = None

    def show_keyboard(self, field: Widget) -> None:
        if field is not self._typing_in:
            self.hide_keyboard()
            self._typing_in, self.keyboard = field, ScreenKeyboard(field)
            self.keyboard.fbind("height", self._arrange)
            self.add_widget(self.keyboard)
            self._arrange()

    def hide_keyboard(self) -> None:
        if field := self._typing_in:
            self.remove_widget(self.keyboard)
            self._typing_in = self.keyboard = None
            field.blur()
            self._arrange()

    def _arrange(self, *_args: Any) -> None:
        floor = self.keyboard.height if self.keyboard else 0
        self._area.pos, self._area.size = (0, floor), (self.width, self.height - floor)
        if self.keyboard:
            self.keyboard.width = self.width
            self._keep_field_in_view()
        self.place_toast()

    def place_toast(self, *_args: Any) -> None:
        if toast := self.toast:
            floor = self.keyboard.height if self.keyboard else 0
            lift = self.page.toast_floor(toast.height) if self.page else 0
            y = min(floor + lift, self.height - toast.height)
            toast.pos = round((self.width - toast.width) / 2), round(y)

    def note_entry(self, field: Widget) -> None:
        """A person is changing this field of a form."""
        holders = (each for each in ancestors(field) if each is self.page or each in self.dialogs)
        if self.page and (holder := next(holders, None)):
            self.entries[holder] = self.page.last_change

    def _reveal_field(self, *_args: Any) -> None:
        field = self._typing_in
        if not field or not self.keyboard:
            return
        if any(map(is_unsettled, ancestors(field))):
            self._keep_field_in_view()
            return
        reveal(field)
        # A field outside any scrolling column: lift the whole page instead.
        self._area.y += max(0, self.keyboard.top - field.to_window(*field.pos)[1])

    def on_touch_up(self, touch: Any) -> bool:
        elsewhere = self.keyboard and not touch.ud.get("typing")
        if elsewhere and not has_moved(touch) and not touch.ud.get(CLAIMED):
            self.hide_keyboard()
        return False

    def on_touch_move(self, touch: Any) -> bool:
        return False  # a widget that follows a finger has grabbed it; spare the others the walk


class _Toast(Tappable, Row):
    """A tap puts it away, and never reaches the cell or button that it hides."""


def _toast(text: str, room: float, dismiss: Callable[[], None]) -> Row:
    width = min(textures.words(text[:300], "body").width + 2, room - dp(190), dp(860))
    return _Toast(
        Text(text, tone="background"),
        action=dismiss,
        fill="ink",
        padding=(dp(18), dp(4)),
        least_height=theme.touch,
        size_hint_x=None,
        width=width + dp(36),
    )
