"""A PDF that is drawn as boxes of text, each of which fits its box."""

import unicodedata
from pathlib import Path
from typing import NamedTuple

from fpdf import FPDF

from data.files.writing import inks
from data.files.writing.documents import PageSetup, Swatch
from data.files.writing.fonts import font_with, main_font
from data.i18n import _

MARGIN = 8.0
_FAMILY = "main"
_POINTS_PER_MM = 72 / 25.4
_PADDING = 0.8
_LEGEND_LINE = 5.0
_ALIGNS = {"L": 0, "C": 0.5, "R": 1}
# From here on in Unicode, letters may join, stack or run from right to left.
_FIRST_SHAPED = "\u0300"


class Box(NamedTuple):
    """In millimetres from the top left corner."""

    x: float
    y: float
    width: float
    height: float

    def right(self, width: float) -> "Box":
        return Box(self.x + self.width, self.y, width, self.height)


def _key_width(swatch: Swatch) -> float:
    return max(6, 2 * len(swatch.letter))


class Paper:
    def __init__(self, title: str, setup: PageSetup, landscape: bool) -> None:
        self.mono = setup.mono
        self._pdf = pdf = FPDF("L" if landscape else "P", format=setup.paper)
        self._fallbacks: dict[Path, str] = {}
        pdf.set_title(title)
        pdf.set_creator("Roulement")
        pdf.set_auto_page_break(False)
        pdf.alias_nb_pages("")  # Or `{nb}` in a name would print as the number of pages.
        pdf.c_margin = 0
        pdf.add_font(_FAMILY, "", main_font(bold=False))
        pdf.add_font(_FAMILY, "B", main_font(bold=True))
        self.width = pdf.w - 2 * MARGIN
        self.bottom = pdf.h - MARGIN

    def new_page(self, title: str, subtitle: str) -> float:
        """Returns where the page's content starts."""
        self._pdf.add_page()
        if self._pdf.page > 1:
            subtitle += " · " + _("page {number}", number=self._pdf.page)
        left = Box(MARGIN, MARGIN, self.width * 0.55, 8)
        self.write(left, title, size=15, bold=True)
        self.write(left.right(self.width * 0.45), subtitle, align="R", ink=inks.MUTED)
        return MARGIN + 10

    def fill(self, box: Box, colour: str, ruled: bool = True) -> None:
        self._pdf.set_fill_color(colour)
        self._pdf.set_draw_color(inks.RULE)
        self._pdf.set_line_width(0.1)
        self._pdf.rect(*box, style="DF" if ruled else "F")

    def rule(self, x: float, top: float, bottom: float) -> None:
        self._pdf.set_draw_color(inks.TEXT)
        self._pdf.set_line_width(0.3)
        self._pdf.line(x, top, x, bottom)

    def write(
        self,
        box: Box,
        text: str,
        size: float = 9,
        bold: bool = False,
        align: str = "L",
        ink: str = inks.TEXT,
    ) -> None:
        """Long text gets smaller: a name is never cut."""
        size = min(size, box.height * _POINTS_PER_MM * 0.76)
        padding = _PADDING / 3 if align == "C" else _PADDING
        room = box.width - 2 * padding
        text = self._printable(text, size, bold)
        needed = self._pdf.get_string_width(text)
        if needed > room:
            size, needed = size * room / needed, room
            self._pdf.set_font_size(size)
        self._pdf.set_text_color(ink)
        if text.isascii():  # Several times quicker than a cell, which only other fonts need.
            x = box.x + padding + (room - needed) * _ALIGNS[align]
            self._pdf.text(x, box.y + box.height / 2 + 0.3 * size / _POINTS_PER_MM, text)
            return
        self._pdf.set_xy(box.x + padding, box.y)
        self._pdf.cell(room, box.height, text, align=align)

    def measure(self, text: str, size: float = 9, bold: bool = False) -> float:
        return self._pdf.get_string_width(self._printable(text, size, bold)) + 2 * _PADDING

    def swatch(self, box: Box, swatch: Swatch | None, marked: bool = False) -> None:
        """A day's cell. With no colours, `marked` shades weekends and holidays."""
        blank = inks.BAND if marked and self.mono else inks.PAPER
        colour = swatch.colour if swatch and not self.mono else blank
        self.fill(box, colour)
        if swatch:
            self.write(box, swatch.letter, size=11, bold=True, align="C", ink=inks.on(colour))

    def legend_height(self, swatches: list[Swatch]) -> float:
        return max((box.y + _LEGEND_LINE for box in self._legend_boxes(swatches, 0)), default=0)

    def legend(self, swatches: list[Swatch], top: float) -> None:
        for box, swatch in zip(self._legend_boxes(swatches, top), swatches, strict=True):
            key = box._replace(width=_key_width(swatch))
            self.swatch(key, swatch)
            self.write(key.right(box.width - key.width), swatch.label, size=8)

    def finished(self) -> bytes:
        return bytes(self._pdf.output())

    def _legend_boxes(self, swatches: list[Swatch], y: float) -> list[Box]:
        boxes, x = [], MARGIN
        for swatch in swatches:
            width = min(self.measure(swatch.label, size=8) + _key_width(swatch) + 4, self.width)
            if x + width > MARGIN + self.width:
                x, y = MARGIN, y + _LEGEND_LINE
            boxes.append(Box(x, y, width, _LEGEND_LINE - 1))
            x += width
        return boxes

    def _printable(self, text: str, size: float, bold: bool) -> str:
        """Set the font, and load the others that `text` needs."""
        self._pdf.set_font(_FAMILY, "B" if bold else "", size)
        text = " ".join(unicodedata.normalize("NFC", text).split())
        self._pdf.set_text_shaping(any(letter >= _FIRST_SHAPED for letter in text))
        return text if text.isascii() and text.isprintable() else "".join(map(self._glyph, text))

    def _glyph(self, letter: str) -> str:
        if ord(letter) in getattr(self._pdf.current_font, "cmap", ()):
            return letter
        if not letter.isprintable():
            return ""
        path = font_with(letter)
        if path is None:
            return f"[U+{ord(letter):04X}]"
        if path not in self._fallbacks:
            self._fallbacks[path] = f"fallback{len(self._fallbacks)}"
            self._pdf.add_font(self._fallbacks[path], "", path)
            self._pdf.set_fallback_fonts(list(self._fallbacks.values()), exact_match=False)
        return letter
