"""What every screen starts from: a title bar, a body, and hooks."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from kivy.clock import Clock
from kivy.metrics import dp
from kivy.properties import StringProperty
from kivy.uix.boxlayout import BoxLayout
from kivy.uix.widget import Widget

from kiosk.session import Session
from kiosk.upkeep.last_change import has_changed, last_change
from kiosk.ward import Ward
from screens.shell.title_bar import TitleBar
from screens.theme import theme
from screens.widgets import Action, Column
from screens.widgets.scroll import descendants
from screens.widgets.stage import Stage

if TYPE_CHECKING:
    from screens.context import Context


class Page(BoxLayout):
    """Children go into its body. Actions sit in the title bar, or at the foot if it is full."""

    title = StringProperty()
    subtitle = StringProperty()
    busy = False
    """While true, an idle person is not signed out."""
    patience = 0
    """Idle seconds to allow while it is open, if that is more than the ward's setting."""
    touched = False
    """From its first touch, it may hold something that is not saved."""

    def __init__(self, ui: "Context") -> None:
        self.ui = ui
        self.body = Column(size_hint_y=1, padding=theme.margin)
        self.title_bar = TitleBar(ui, self.go_back)
        self.__timers: list[Any] = []
        self.__paused: list[Any] = []
        self._touched_at = 0.0
        super().__init__(orientation="vertical")
        for part in (self.title_bar.row, self.body, self.title_bar.foot):
            super().add_widget(part)

    def on_title(self, _page: Widget, title: str) -> None:
        self.title_bar.title.text = title

    def on_subtitle(self, _page: Widget, subtitle: str) -> None:
        self.title_bar.subtitle.text = subtitle

    @property
    def session(self) -> Session:
        return self.ui.session

    @property
    def ward(self) -> Ward:
        return self.ui.session.ward

    @property
    def is_half_filled(self) -> bool:
        """Whether it holds a form to keep over an idle sign-out: filled in, and not saved since."""
        entries = Stage.current.entries
        return self in entries and not has_changed(self.ward, entries[self])

    @property
    def last_change(self) -> str:
        return last_change(self.ward) if self.ui.has_ward else ""

    def toast_floor(self, height: float) -> float:
        """Where a toast stands: clear of the lowest buttons, and of what she has just touched."""
        low = float(dp(84))
        if grid := next((each for each in descendants(self) if hasattr(each, "clear_band")), None):
            floor = grid.clear_band(height)
            return float(self.height - height - dp(4) if floor is None else floor)
        if low - dp(40) < self._touched_at < low + height + dp(40):
            return float(self.body.top - height - dp(4))
        return low

    def setup(self, *args: Any, **parameters: Any) -> None:
        """Once, with the parameters of `ui.open`, after the .kv file is applied."""

    def refresh(self) -> None:
        """Each time it comes to the front, after an undo, and at midnight: show the ward."""

    def leave(self) -> None:
        """Another screen covers it, or it is about to close."""

    def close(self) -> None:
        """It is gone for good: stop what it started."""

    def go_back(self) -> None:
        """The back arrow or Escape. Override it to ask first."""
        self.ui.back()

    def key_pressed(self, key: str, modifiers: list[str]) -> bool:
        """A key of a real keyboard, such as "a", "left" or "enter". True if it was used."""
        return False

    def every(self, seconds: float, action: Callable[[], object]) -> Any:
        """Repeat until the page closes, or until `cancel()` on what this returns."""

        def tick(_seconds: float) -> None:
            action()

        self.__timers = [timer for timer in self.__timers if timer.is_triggered]
        self.__timers.append(Clock.schedule_interval(tick, seconds))
        return self.__timers[-1]

    def stop_timers(self) -> None:
        for timer in self.__timers:
            timer.cancel()

    def pause_timers(self) -> None:
        self.__paused = [timer for timer in self.__timers if timer.is_triggered]
        self.stop_timers()

    def resume_timers(self) -> None:
        for timer in self.__paused:
            timer()

    def on_touch_down(self, touch: Any) -> bool:
        self.touched, self._touched_at = True, touch.y
        return bool(super().on_touch_down(touch))

    def add_widget(self, widget: Widget, *arguments: Any, **options: Any) -> None:
        self.body.add_widget(widget, *arguments, **options)

    def set_actions(self, *actions: Action) -> None:
        """The screen's main buttons, the most important last."""
        self.title_bar.set_actions(actions)
