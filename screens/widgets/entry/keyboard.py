"""The on-screen keyboard, with the accents that names need."""

from functools import partial
from typing import Any

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import _, language
from screens.widgets.buttons import Action
from screens.widgets.layout import Column, Row

_LETTERS = {
    "fr": ("azertyuiopè", "qsdfghjklmé", "wxcvbnçà'-"),
    "en": ("qwertyuiop-", "asdfghjkl'é", "zxcvbnm,.?"),
}
_PAGES = {
    "éà": ("àâäáãåæçćčñ", "éèêëęîïíłńß", "ôöóõøœùûüú"),
    "123": ("1234567890%", '-/:;()&@"+=', ",?!_*#[]<>"),
    "$€": ("$€£§µ°²", "^~`'|\\", "{}¤¨"),
    "digits": ("123", "456", "789"),
}


class ScreenKeyboard(Column):
    """Types into a `TextField`."""

    def __init__(self, field: Widget) -> None:
        super().__init__(fill="sunken", radius=0, spacing=dp(4), size_hint_x=None)
        self._field = field
        self._capitals = field.kind == "capitals" or (field.kind == "name" and not field.value)
        self._characters: list[Action] = []
        self.fbind("width", self._centre)
        self.turn_to("digits" if field.kind in ("number", "pin", "phone") else "abc")

    def _centre(self, *_args: Any) -> None:
        widest = dp(420 if self._page == "digits" else 980)
        self.padding = max(dp(6), (self.width - widest) / 2), dp(6)

    def turn_to(self, page: str) -> None:
        self._page = page
        rows = _PAGES.get(page) or _LETTERS[language()]
        lines = [[self._character(each) for each in row] for row in rows]
        self._characters = [key for line in lines for key in line]
        erase = _key(_("Erase"), self._field.erase, icon="backspace_outline", icon_only=True)
        done = _key(_("Done"), self._field.finish, 2, kind="primary")
        space = _key(_("Space"), partial(self._type, " "), 5, style="body")
        if page == "digits":
            lines[0].append(erase)
            lines[1].append(self._character("-"))
            if self._field.kind == "phone":
                lines[2].append(self._character("+"))
                lines.append([space, self._character("0", 5), done])
                done.size_hint_x = 10
            else:
                lines[2].append(self._character("," if language() == "fr" else "."))
                lines.append([self._character("0", 2), done])
        else:
            lines[0].append(erase)
            shift = _key(_("Capitals"), self._shift, icon="apple_keyboard_shift", icon_only=True)
            lines[2].insert(0, shift)
            pages = "abc", "123", "éà", *(["$€"] if self._field.kind == "password" else [])
            turns = [_key(it, partial(self.turn_to, it), 1.4) for it in pages if it != page]
            wide = self._character("@", 5) if self._field.kind == "email" else space
            lines.append([*turns, wide, self._character("."), done])
        self.show(*(Row(*line, spacing=dp(4)) for line in lines))
        self._centre()
        self._relabel()

    def _character(self, character: str, weight: float = 1) -> Action:
        key = _key(character, None, weight, style="heading")
        key.action = lambda: self._type(key.text)
        return key

    def _type(self, character: str) -> None:
        self._field.insert(character)
        kind = self._field.kind
        self._capitals = kind == "capitals" or (kind == "name" and character in " -")
        self._relabel()

    def _shift(self) -> None:
        self._capitals = not self._capitals
        self._relabel()

    def _relabel(self) -> None:
        for key in self._characters:
            if key.text not in ("ß", "µ"):
                key.text = key.text.upper() if self._capitals else key.text.lower()

    def on_touch_down(self, touch: Any) -> bool:
        if not self.collide_point(*touch.pos):
            return False
        touch.ud["typing"] = True
        super().on_touch_down(touch)
        return True


def _key(text: str, action: Any, weight: float = 1, **look: Any) -> Action:
    return Action(text, action, size_hint_x=weight, radius=8, **look)
