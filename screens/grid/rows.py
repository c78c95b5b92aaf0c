"""Drawing one nurse's row: her name, her cells and their marks."""

from collections.abc import Mapping
from datetime import date
from enum import Flag, auto
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from kivy.graphics import InstructionGroup
from kivy.metrics import dp

from data.i18n import N_, _
from data.records.codes import Code, Kind
from data.records.days import DayDetails
from kiosk.planning.blocks import heading_of
from kiosk.planning.sheet import Row, Sheet, Team
from screens.grid.batch import INK, OUTLINES, Batch
from screens.grid.view import View
from screens.theme import Rgba, mix, theme
from screens.widgets import textures
from screens.widgets.surface import Box

if TYPE_CHECKING:
    from kiosk.rules.hours.account import Totals

_TEAMS = {
    Team.DAY: (N_("Day team"), "white_balance_sunny"),
    Team.NIGHT: (N_("Night team"), "weather_night"),
    Team.AGENCY: (N_("Agency"), "briefcase_outline"),
}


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
    heading: str  # of the block that it opens, if any
    marks: Mapping[date, Mark]
    brushed: Mapping[date, str]  # codes under a finger that has not lifted yet
    selected: bool
    faded: bool
    hours: "Totals | None" = None


def heading_of_row(sheet: Sheet, row: Row) -> str:
    return _(_TEAMS[row.team][0]) if row.profession is None else heading_of(sheet, row)


def draw_name(view: View, look: RowLook) -> InstructionGroup:
    batch, nurse, height = Batch(), look.row.nurse, view.row_height
    y = -look.top - height
    if look.heading:
        style, tone = "caption", "muted"
        if look.row.profession is not None:
            style, tone = "label", "ink"
            _draw_band(batch, view, look, view.names_width)
        batch.icon(_TEAMS[look.row.team][1], "muted", (dp(10), -look.top + dp(3), dp(14), dp(14)))
        place = dp(30), -look.top, view.names_width - dp(30), view.band_height
        batch.words(look.heading, style, tone, place, 0)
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
    if look.heading and row.profession is not None:
        _draw_band(batch, view, look, len(view.sheet.days) * view.day_width)
    for column, day in enumerate(view.sheet.days):
        code = view.sheet.codes.get(look.brushed.get(day) or row.codes.get(day, ""))
        box = column * view.day_width + gap, y, *size
        mark = look.marks.get(day, Mark.NONE)
        ink = theme.rgba("ink")
        if code:
            faded = look.faded and Mark.HIGHLIGHTED not in mark
            fill, ink = _colours(theme.code(code.colour), surface if faded else None)
            batch.box(fill, box, radius)
            if view.day_width >= dp(10):
                batch.letter(_letter(code), style, ink, box)
        if mark:
            _draw_mark(batch, box, mark)
        _draw_corners(batch, box, ink, row, day)
        if day in row.details:
            _draw_details(batch, box, ink, row.details_on(day), mark)
    return batch.group()


def _draw_band(batch: Batch, view: View, look: RowLook, width: float) -> None:
    batch.box("sunken", (0, -look.top + 1, width, view.band_height - 2))


def _draw_details(
    batch: Batch, box: Box, ink: Rgba, details: DayDetails | None, mark: Mark
) -> None:
    """Top left, or beside the badge of a rule."""
    if details:
        x, y, _width, height = box
        icon = "circle_half_full" if details.half else "timer_outline" if details.hours else "note"
        x += dp(14 if mark & (Mark.BROKEN | Mark.BENT) else 1)
        batch.icon(icon, ink, (x, y + height - dp(12), dp(11), dp(11)))


def _letter(code: Code) -> str:
    return "–" if code.kind is Kind.REST and code.letter == "-" else code.letter


@lru_cache(maxsize=256)
def _colours(fill: Rgba, fade_to: Rgba | None) -> tuple[Rgba, Rgba]:
    faded = mix(fill, fade_to, 0.75) if fade_to else fill
    return faded, theme.ink_on(fill if fill == theme.rgba("rest") else faded)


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
