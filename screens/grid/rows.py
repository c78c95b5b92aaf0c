"""Drawing one nurse's row: her name, her cells and their marks."""

from collections.abc import Mapping
from datetime import date
from enum import Flag, auto
from functools import lru_cache
from typing import NamedTuple

from kivy.graphics import InstructionGroup
from kivy.metrics import dp

from data.i18n import _
from data.records.codes import Code, Kind
from kiosk.planning.sheet import Row
from screens.grid.batch import INK, OUTLINES, Batch
from screens.grid.view import View
from screens.theme import Rgba, mix, theme
from screens.widgets import textures
from screens.widgets.surface import Box


class Mark(Flag):
    NONE = 0
    CHANGED = auto()
    HIGHLIGHTED = auto()
    BROKEN = auto()
    BENT = auto()
    CURSOR = auto()


class RowLook(NamedTuple):
    """All that a row's drawing depends on: it is drawn again only when this changes."""

    row: Row
    top: int
    opens_block: bool
    marks: Mapping[date, Mark]
    brushed: Mapping[date, str]  # codes under a finger that has not lifted yet
    selected: bool
    faded: bool


def draw_name(view: View, look: RowLook) -> InstructionGroup:
    batch, nurse, height = Batch(), look.row.nurse, view.row_height
    y = -look.top - height
    if look.opens_block:
        band = view.band_height
        icon = "weather_night" if look.row.night else "white_balance_sunny"
        title = _("Night team") if look.row.night else _("Day team")
        batch.icon(icon, "muted", (dp(10), -look.top + dp(3), dp(14), dp(14)))
        batch.words(
            title, "caption", "muted", (dp(30), -look.top, view.names_width - dp(30), band), 0
        )
    if look.selected:
        batch.box("accent", (dp(4), y + 1, view.names_width - dp(6), height - 2), dp(6))
    room = view.names_width - dp(54)
    names = nurse.name, f"{nurse.first_name} {nurse.last_name[:1]}.", nurse.first_name
    name = next((each for each in names if textures.words(each, "small").width <= room), names[-1])
    tones = ("on_accent",) * 2 if look.selected else ("ink", "muted")
    batch.words(nurse.initials, "label", tones[0], (dp(10), y, dp(42), height), 0)
    batch.words(name, "small", tones[1], (dp(52), y, room, height), 0)
    return batch.group()


def draw_cells(view: View, look: RowLook) -> InstructionGroup:
    batch, row, gap = Batch(), look.row, round(dp(1))
    y, size = (
        -look.top - view.row_height + gap,
        (view.day_width - 2 * gap, view.row_height - 2 * gap),
    )
    style = "label" if view.day_width < dp(36) else "strong"
    radius, surface = dp(5), theme.rgba("surface")
    for column, day in enumerate(view.sheet.days):
        code = view.sheet.codes.get(look.brushed.get(day) or row.codes.get(day, ""))
        box = column * view.day_width + gap, y, *size
        mark = look.marks.get(day, Mark.NONE)
        ink = theme.rgba("ink")
        if code:
            faded = look.faded and Mark.HIGHLIGHTED not in mark
            fill, ink = _colours(theme.code(code.colour), surface if faded else None)
            batch.box(fill, box, radius)
            batch.words(_letter(code), style, ink, box)
        if mark:
            _draw_mark(batch, box, mark)
        _draw_corners(batch, box, ink, row, day)
    return batch.group()


def _letter(code: Code) -> str:
    return "–" if code.kind is Kind.REST and code.letter == "-" else code.letter


@lru_cache(maxsize=256)
def _colours(fill: Rgba, fade_to: Rgba | None) -> tuple[Rgba, Rgba]:
    fill = mix(fill, fade_to, 0.75) if fade_to else fill
    return fill, theme.ink_on(fill)


def _draw_mark(batch: Batch, box: Box, mark: Mark) -> None:
    x, y, _width, height = box
    outlines = (
        (Mark.CURSOR | Mark.HIGHLIGHTED, "accent", 3),
        (Mark.BROKEN, "danger", 2),
        (Mark.CHANGED, "ink", 2),
    )
    for kinds, colour, stroke in outlines:
        if mark & kinds:
            batch.box(colour, box, dp(5), dp(stroke))
            break
    if mark & (Mark.BROKEN | Mark.BENT):
        badge = x, y + height - dp(14), dp(14), dp(14)
        hard = Mark.BROKEN in mark
        batch.box("danger" if hard else "warning_soft", badge, dp(6), layer=INK)
        icon, tone = ("exclamation_thick", "surface") if hard else ("alert", "warning")
        batch.icon(icon, tone, (x + dp(1.5), badge[1] + dp(1.5), dp(11), dp(11)), layer=INK + 1)


def _draw_corners(batch: Batch, box: Box, ink: Rgba, row: Row, day: date) -> None:
    x, y, width, height = box
    if day in row.wished:
        batch.box(ink, (x + width - dp(9), y + height - dp(9), dp(6), dp(6)), dp(3), layer=INK)
    if day in row.pinned:
        batch.icon("pin", ink, (x + width - dp(13), y + dp(1), dp(12), dp(12)))
    if day in row.permuted:
        batch.icon("swap_vertical_bold", ink, (x, y + dp(1), dp(13), dp(13)))
    if day in row.late and day not in row.permuted:
        batch.icon("clock_alert_outline", ink, (x + dp(1), y + dp(1), dp(12), dp(12)))
    if day in row.drafted:
        batch.box(ink, (x + width / 2 - dp(6), y + dp(3), dp(12), dp(2)), layer=OUTLINES)
