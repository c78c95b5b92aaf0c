"""For whoever installs the kiosk: do touches land once, and where the finger is?"""

from typing import Any

from kivy.graphics import InstructionGroup
from kivy.metrics import dp
from kivy.uix.floatlayout import FloatLayout

from data.i18n import _
from screens.settings.pages import SettingsPage
from screens.shell import touch_source
from screens.theme import theme
from screens.widgets import Action, Banner, Surface, Text
from screens.widgets.surface import rounded_box
from screens.widgets.touch import is_wheel

_PLACES = (
    {"x": 0, "top": 1},
    {"right": 1, "top": 1},
    {"center_x": 0.5, "center_y": 0.5},
    {"x": 0, "y": 0},
    {"right": 1, "y": 0},
)


class TouchTest(SettingsPage):
    def refresh(self) -> None:
        self.pad = _Pad()
        advice = _(
            "Tap each target once. The count must go up by one, and the dot must be under your "
            "finger."
        )
        self.body.show(_source(), Text(advice, tone="muted"), self.pad.count, self.pad)
        self.set_actions(Action(_("Start again"), self.refresh, icon="refresh"))


def _source() -> Banner:
    if touch_source.can_pinch():
        return Banner(_("Raw multitouch: two fingers can pinch to zoom."), icon="gesture_pinch")
    if touch_source.wants_raw():
        text = _("Raw multitouch found no touchscreen to read. The desktop's pointer is used.")
        return Banner(text, tone="warning")
    setting = f"{touch_source.VARIABLE}=raw"
    text = _(
        "The desktop's pointer: one finger, and buttons to zoom. For pinch, start with {setting}.",
        setting=setting,
    )
    return Banner(text, icon="gesture_tap")


class _Pad(Surface, FloatLayout):
    def __init__(self) -> None:
        super().__init__(fill="surface", outline="line")
        self.count = Text(style="strong")
        self.targets = [self._target(str(n), place) for n, place in enumerate(_PLACES, start=1)]
        self._touches = self._most = 0
        self._fingers: list[Any] = []
        self._dots = InstructionGroup()
        self.canvas.after.add(self._dots)
        self._show()

    def _target(self, number: str, place: Any) -> Action:
        def hit() -> None:
            target.kind, target.icon = "primary", "check"

        target = Action(number, hit, icon="target", pos_hint=place)
        self.add_widget(target)
        return target

    def _show(self) -> None:
        self.count.text = _(
            "Touches: {touches} · Fingers at once: {most}", touches=self._touches, most=self._most
        )
        self._dots.clear()
        side = theme.touch + dp(8)
        for finger in self._fingers:
            box = finger.x - side / 2, finger.y - side / 2, side, side
            for shape in rounded_box("warning", box, side / 2):
                self._dots.add(shape)

    def on_touch_down(self, touch: Any) -> bool:
        if not self.collide_point(*touch.pos) or is_wheel(touch):
            return False
        touch.grab(self)
        self._fingers.append(touch)
        self._touches, self._most = self._touches + 1, max(self._most, len(self._fingers))
        self._show()
        super().on_touch_down(touch)
        return True

    def on_touch_move(self, touch: Any) -> bool:
        if touch.grab_current is self:
            self._show()
        return False

    def on_touch_up(self, touch: Any) -> bool:
        if touch.grab_current is self:
            touch.ungrab(self)
            self._fingers.remove(touch)
            self._show()
        return False
