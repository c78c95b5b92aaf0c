"""A sentence as flowing text, whose variable words are things to tap."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from kivy.metrics import dp
from kivy.uix.widget import Widget

from kiosk.rules.sentence_words import Part
from screens.theme import theme
from screens.widgets import Flow, Row, Tappable, Text

_STYLE = "heading"
_PADDING = 12
_PUNCTUATION = re.compile("[,.]*")


class WordChip(Tappable, Row):
    """Greyed while it narrows nothing."""

    def __init__(self, part: Part, action: Callable[[], object]) -> None:
        self.part = part
        words = Text(
            part.text, style=_STYLE, tone="muted" if part.unset else "accent", align="center"
        )
        fill, outline = ("sunken", "edge") if part.unset else ("accent_soft", "accent")
        look = {"fill": fill, "outline": outline, "padding": (dp(_PADDING), dp(4))}
        super().__init__(words, action=action, least_height=theme.touch, **look)
        self.natural_width = max(words.natural_width + dp(2 * _PADDING + 2), theme.touch)


class _Punctuated(Row):
    """A chip and the comma after it, which never opens a line."""

    def __init__(self, chip: WordChip, punctuation: str) -> None:
        mark = Text(punctuation, style=_STYLE, fit=True)
        super().__init__(chip, mark, spacing=dp(2), size_hint_x=None)
        self.natural_width = chip.natural_width + self.spacing + mark.width


class SentenceWords(Flow):
    def __init__(self, **options: Any) -> None:
        super().__init__(spacing=dp(7), **options)
        self.fbind("width", self._fit)

    def write(self, parts: list[Part], tapped: Callable[[Part], object], *after: Widget) -> None:
        widgets: list[Widget] = []
        for place, part in enumerate(parts):
            if part.slot:
                following = parts[place + 1].text if parts[place + 1 :] else ""
                punctuation = _PUNCTUATION.findall(following)[0]
                widgets.append(_Punctuated(WordChip(part, partial(tapped, part)), punctuation))
            else:
                text = part.text.lstrip(",.") if place and parts[place - 1].slot else part.text
                widgets += [Text(word, style=_STYLE, fit=True) for word in text.split()]
        self.show(*widgets, *after)
        self._fit()

    def _fit(self, *_args: Any) -> None:
        """A chip that is longer than the line wraps within itself."""
        for child in self.children:
            if isinstance(child, _Punctuated):
                child.width = min(child.natural_width, self.width)
