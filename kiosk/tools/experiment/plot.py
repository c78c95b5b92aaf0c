"""A sheet of line plots, as a PNG image."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from io import BytesIO
from itertools import cycle
from math import ceil, floor, log, log10
from typing import NamedTuple

from PIL import Image, ImageDraw, ImageFont

from data.files.writing import inks
from data.files.writing.fonts import main_font
from data.i18n import format_number

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"
COLUMNS = 3
OVERSAMPLING = 2  # Pillow does not smooth lines, so the sheet is drawn large and then reduced.
WIDTH, HEIGHT = 1080, 800
LEFT, TOP, RIGHT, BOTTOM = 130, 140, WIDTH - 50, HEIGHT - 120
MOST_TICKS = 6


class Curve(NamedTuple):
    label: str
    xs: Sequence[float]
    ys: Sequence[float]


@dataclass(frozen=True)
class Plot:
    """`level` is a dashed line and its label. With `log_ticks`, x is logarithmic, in that order."""

    title: str
    x_label: str
    curves: Sequence[Curve]
    level: tuple[str, float] | None = None
    log_ticks: Sequence[float] = ()


def sheet_png(plots: Sequence[Plot]) -> bytes:
    sheet = Image.new("RGB", (COLUMNS * WIDTH, ceil(len(plots) / COLUMNS) * HEIGHT), inks.PAPER)
    for index, plot in enumerate(plots):
        row, column = divmod(index, COLUMNS)
        sheet.paste(_Panel(plot).image, (column * WIDTH, row * HEIGHT))
    file = BytesIO()
    sheet.reduce(OVERSAMPLING).save(file, "PNG", optimize=True)
    return file.getvalue()


def round_ticks(values: Sequence[float]) -> list[float]:
    """Whole multiples of 1, 2 or 5 times a power of ten, which enclose the values."""
    least, most = min(values), max(max(values), min(values) + 1)
    power = 10 ** max(0, floor(log10((most - least) / MOST_TICKS)))
    step = next(power * k for k in (1, 2, 5, 10) if power * k * MOST_TICKS >= most - least)
    return [step * k for k in range(floor(least / step), ceil(most / step) + 1)]


def _scale(
    ticks: Sequence[float], start: int, end: int, shape: Callable[[float], float] = float
) -> Callable[[float], float]:
    first, last = shape(ticks[0]), shape(ticks[-1])
    return lambda value: start + (end - start) * (shape(value) - first) / (last - first)


@cache
def _font(bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(main_font(bold), 32 if bold else 26)


class _Panel:
    def __init__(self, plot: Plot) -> None:
        self.image = Image.new("RGB", (WIDTH, HEIGHT), inks.PAPER)
        self.pen = ImageDraw.Draw(self.image)
        heights = [y for curve in plot.curves for y in curve.ys]
        x_ticks = plot.log_ticks or round_ticks([x for curve in plot.curves for x in curve.xs])
        y_ticks = round_ticks([*heights, plot.level[1]] if plot.level else heights)
        self.x = _scale(x_ticks, LEFT, RIGHT, log if plot.log_ticks else float)
        self.y = _scale(y_ticks, BOTTOM, TOP)
        self.pen.text((40, 30), plot.title, inks.TEXT, _font(bold=True))
        self._text(RIGHT, BOTTOM + 70, plot.x_label, "rm")
        self._grid(x_ticks, y_ticks)
        if plot.level:
            self._level(*plot.level)
        for curve, colour in self._legend(plot.curves):
            points = [(self.x(x), self.y(y)) for x, y in zip(curve.xs, curve.ys, strict=True)]
            self.pen.line(points, colour, width=4, joint="curve")

    def _text(self, x: float, y: float, text: str, anchor: str) -> None:
        self.pen.text((x, y), text, inks.MUTED, _font(bold=False), anchor)

    def _grid(self, x_ticks: Sequence[float], y_ticks: Sequence[float]) -> None:
        for tick in x_ticks:
            self.pen.line([(self.x(tick), TOP), (self.x(tick), BOTTOM)], inks.BAND, width=2)
            self._text(self.x(tick), BOTTOM + 28, format_number(tick), "mm")
        for tick in y_ticks:
            self.pen.line([(LEFT, self.y(tick)), (RIGHT, self.y(tick))], inks.BAND, width=2)
            self._text(LEFT - 14, self.y(tick), format_number(tick), "rm")

    def _level(self, label: str, height: float) -> None:
        self._dashes(LEFT, RIGHT, self.y(height))
        self._dashes(LEFT, LEFT + 60, BOTTOM + 70)
        self._text(LEFT + 72, BOTTOM + 70, label, "lm")

    def _dashes(self, left: int, right: int, y: float) -> None:
        for x in range(left, right, 24):
            self.pen.line([(x, y), (x + 12, y)], inks.TEXT, width=3)

    def _legend(self, curves: Sequence[Curve]) -> Iterator[tuple[Curve, str]]:
        x, y = 40.0, TOP - 42
        for curve, colour in zip(curves, cycle(COLOURS)):
            self.pen.line([(x, y), (x + 36, y)], colour, width=8)
            self._text(x + 46, y, curve.label, "lm")
            x += 80 + _font(bold=False).getlength(curve.label)
            yield curve, colour
