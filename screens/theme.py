"""The one theme: colours named by role, the type scale, and sizes from the display."""

from collections.abc import Iterable, Sequence
from colorsys import hls_to_rgb, rgb_to_hls
from functools import cache

from kivy.metrics import Metrics, dp

from data.records.codes import Code, Kind

Rgba = tuple[float, float, float, float]
Colour = str | Sequence[float]
"""A role such as "accent", "#rrggbb", or the four channels."""

# role: (light, dark)
ROLES = {
    "background": ("#f3f5f8", "#10151c"),
    "surface": ("#ffffff", "#1a212b"),
    "sunken": ("#e9edf2", "#27303d"),
    "line": ("#dbe1e9", "#323d4c"),
    "edge": ("#b9c3d0", "#4d5b6e"),
    "ink": ("#16202e", "#e8edf4"),
    "muted": ("#566375", "#a2aebe"),
    "accent": ("#0b6b7a", "#5cc8d7"),
    "accent_soft": ("#dcf0f3", "#17383f"),
    "on_accent": ("#ffffff", "#08222a"),
    "good": ("#1b6e3f", "#6fd39a"),
    "good_soft": ("#dff3e6", "#183626"),
    "warning": ("#8a5200", "#f2bd5e"),
    "warning_soft": ("#fdefd2", "#3d2f13"),
    "danger": ("#b42323", "#ff8f8a"),
    "danger_soft": ("#fde5e4", "#452020"),
    "rest": ("#f4f6f9", "#1e2630"),
    "scrim": ("#0d15228c", "#000000b0"),
    "clear": ("#00000000", "#00000000"),
}

# In dp. From 36, capitals on a 10-inch tablet are 4.4 mm high: 5 minutes of arc at three metres.
BOARD_SIZES = 48, 42, 36, 30, 26, 22, 19, 16


def board_style(size: int) -> str:
    return f"board {size}"


# style: (size in dp, bold)
TYPE_SCALE = {
    "clock": (80, True),
    "small clock": (56, True),
    **{board_style(size): (size, True) for size in BOARD_SIZES},
    "figure": (32, True),
    "title": (22, True),
    "heading": (18, True),
    "strong": (16, True),
    "body": (16, False),
    "label": (14, True),
    "small": (14, False),
    "caption": (12, False),
}

# After Okabe and Ito, and Paul Tol: told apart under each common form of colour blindness.
_COLOUR_BLIND = (
    *("#f0e442", "#56b4e9", "#332288", "#eeeeee", "#d55e00", "#000000"),
    *("#cc79a7", "#e69f00", "#009e73", "#0072b2", "#882255", "#999999"),
)
_USUAL_REST = "#ffdcb0"  # What every preset has stored, from the first release on.
_TOUCH_TARGET = 48


@cache
def _parse(text: str) -> Rgba:
    red, green, blue, alpha = bytes.fromhex(text.removeprefix("#").ljust(8, "f"))
    return red / 255, green / 255, blue / 255, alpha / 255


@cache
def _for_the_night(colour: str) -> Rgba:
    """The same hue, well clear of the dark ground. Only a pale grey stays dim."""
    hue, lightness, saturation = rgb_to_hls(*_parse(colour)[:3])
    chroma = saturation * (1 - abs(2 * lightness - 1))
    lift = 0.16 * min(chroma / 0.25, 1)
    return *hls_to_rgb(hue, 0.72 - 0.56 * lightness + lift, min(saturation, 0.7) * 0.75), 1.0


def mix(base: Rgba, other: Rgba, share: float) -> Rgba:
    red, green, blue, alpha = (a + (b - a) * share for a, b in zip(base, other, strict=True))
    return red, green, blue, alpha


def contrast(one: Rgba, other: Rgba) -> float:
    """The WCAG contrast ratio, from 1 to 21."""

    def luminance(colour: Rgba) -> float:
        linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in colour]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    darker, lighter = sorted((luminance(one), luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


class Theme:
    """Widgets read it as they are built; the shell rebuilds them when it changes."""

    def __init__(self) -> None:
        self.dark = False
        self.portrait = False
        self.compact = False
        self.narrow = False
        self._substitutes: dict[str, str] = {}
        self._quiet = ""

    @property
    def shape(self) -> tuple[float, bool, bool, bool]:
        """All that screens take from the size of the display."""
        return Metrics.density, self.portrait, self.compact, self.narrow

    def fit(self, width: float, height: float, rescale: bool = True) -> None:
        if rescale:
            scale = min(max(width, height) / 1280, min(width, height) / 800)
            Metrics.density = max(1.0, round(scale * 20) / 20)
        self.portrait = height > width
        self.compact = height < dp(700)
        self.narrow = width < dp(1200)

    def substitute_codes(self, colours: Iterable[str]) -> None:
        """Show these code colours in the colour-blind palette; none restores the ward's own."""
        distinct = dict.fromkeys(colour.lower() for colour in colours)
        self._substitutes = dict(zip(distinct, _COLOUR_BLIND, strict=False))

    def quieten_rest(self, codes: Iterable[Code]) -> None:
        """Rest has next to no colour, unless the ward gave it one, or gave its colour to others."""
        kinds = {code.kind for code in codes if code.colour.lower() == _USUAL_REST}
        self._quiet = _USUAL_REST if kinds == {Kind.REST} else ""

    @property
    def touch(self) -> float:
        return float(dp(_TOUCH_TARGET))

    @property
    def gap(self) -> float:
        return float(round(dp(8 if self.compact else 12)))

    @property
    def margin(self) -> float:
        return float(round(dp(12 if self.compact else 18)))

    def rgba(self, colour: Colour) -> Rgba:
        if isinstance(colour, str):
            return _parse(ROLES[colour][self.dark] if colour in ROLES else colour)
        red, green, blue, alpha = colour
        return red, green, blue, alpha

    def code(self, colour: str) -> Rgba:
        """The fill for a code's "#rrggbb": dimmed at night, replaced for the colour-blind."""
        if colour.lower() == self._quiet:
            return self.rgba("rest")
        if substitute := self._substitutes.get(colour.lower()):
            # They differ by lightness as much as by hue, so the night only dims them a little.
            return mix(_parse(substitute), self.rgba("background"), 0.25 if self.dark else 0)
        return _for_the_night(colour) if self.dark else self.rgba(colour)

    def ink_on(self, fill: Colour) -> Rgba:
        """A letter colour with a contrast of at least 4.5 on `fill`."""
        ground, soft_black = self.rgba(fill), _parse(ROLES["ink"][0])
        if ground == self.rgba("rest"):
            return self.rgba("muted")
        if contrast(ground, soft_black) >= 4.5:
            return soft_black
        return max(_parse("#ffffff"), _parse("#000000"), key=lambda ink: contrast(ground, ink))


theme = Theme()
