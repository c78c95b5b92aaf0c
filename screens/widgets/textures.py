"""White textures, made once and tinted where they are drawn: words, icons, rounded shapes."""

import re
from functools import cache, lru_cache
from math import ceil, hypot
from pathlib import Path
from typing import Any

from kivy import kivy_data_dir
from kivy.core.text import Label as CoreLabel
from kivy.graphics.texture import Texture
from kivy.metrics import dp

from screens.theme import TYPE_SCALE

_SMALLEST_TYPE = 8  # In dp.
_WIDE_FONT = str(Path(kivy_data_dir, "fonts", "DejaVuSans.ttf"))
_BEYOND_ROBOTO = re.compile("[^\x00-\u017f\u0391-\u045f\u1ea0-\u1ef9–—‘’“”•…‹›€−≤≥≈]")


def font_for(text: str) -> str:
    return _WIDE_FONT if _BEYOND_ROBOTO.search(text) else "Roboto"


def words(text: str, style: str, width: int | None = None, **layout: Any) -> Texture:
    """`text` as it is, never as markup; with a `width`, it wraps."""
    size, bold = TYPE_SCALE[style]
    return _label(text, round(dp(size)), bold, width, **layout)


@lru_cache(maxsize=1024)
def _label(text: str, size: int, bold: bool, width: int | None, **layout: Any) -> Texture:
    text = text.replace("\u202f", "\xa0").replace("\u2009", " ").replace("\x00", "") or " "
    layout.setdefault("font_name", font_for(text))
    label = CoreLabel(text=text, font_size=size, bold=bold, text_size=(width, None), **layout)
    label.refresh()
    return label.texture


def one_line(text: str, style: str, width: float) -> tuple[Texture, bool]:
    """`text` cut with an ellipsis to fit `width`, and whether it had to be cut."""
    text = text.replace("\n", " ")
    whole = words(text[:300], style)
    if whole.width <= width + 1:
        return whole, False
    keep = int(min(len(text), 300) * width / whole.width)
    while keep > 0 and words(text[:keep].rstrip() + "…", style).width > width:
        keep -= 1
    return words(text[: max(keep, 0)].rstrip() + "…", style), True


def shrunk(text: str, style: str, width: float, height: float = 0) -> tuple[Texture, bool]:
    """`text` in the largest type up to `style` that fits, and whether it still had to be cut.

    Given the `height` for it, a word may be broken over several lines.
    """
    largest, bold = TYPE_SCALE[style]
    for size in range(largest, _SMALLEST_TYPE - 1, -1):
        for lines in range(1, max(1, int(height // dp(size + 1))) + 1):
            step = max(1, ceil(len(text) / lines))
            broken = "\n".join(text[at : at + step] for at in range(0, len(text), step))
            layout = {"halign": "center", "line_height": 0.85} if lines > 1 else {}
            texture = _label(broken, round(dp(size)), bold, None, **layout)
            if texture.width <= width + 1:
                return texture, False
    return one_line(text, "caption", width)


def icon(name: str, size: float) -> Texture:
    """A Material Design icon, by its name with dashes or underscores."""
    glyphs, font = _icon_font()
    glyph = glyphs[name.replace("-", "_")].removeprefix("mdi7.")
    return _label(glyph, round(size), False, None, font_name=font)


@cache
def _icon_font() -> tuple[Any, str]:
    from fonticon_mdi7 import MDI7

    return vars(MDI7), MDI7.__font_file__


@lru_cache(maxsize=128)
def rounded(radius: int, stroke: int = 0, width: int = 0, height: int = 0) -> Texture:
    """A smooth rounded box, filled or only its outline. The smallest stretches from its middle."""
    width, height = width or 2 * radius + 2, height or 2 * radius + 2

    def pixel(across: int, up: int) -> bytes:
        depth = radius + 0.5 - hypot(max(radius - across - 0.5, 0), max(radius - up - 0.5, 0))
        is_middle = across == up == radius
        cover = (0 if is_middle else min(depth, stroke + 1 - depth)) if stroke else depth
        return bytes((255, 255, 255, round(255 * min(max(cover, 0), 1))))

    def mirrored(parts: list[bytes], length: int) -> bytes:
        *edge, middle = parts
        return b"".join([*edge, middle * (length - 2 * radius), *reversed(edge)])

    steps = range(radius + 1)
    lines = [mirrored([pixel(across, up) for across in steps], width) for up in steps]
    texture = Texture.create(size=(width, height), colorfmt="rgba")
    texture.blit_buffer(mirrored(lines, height), colorfmt="rgba")
    return texture
