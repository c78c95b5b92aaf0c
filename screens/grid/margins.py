"""Drawing what stays in place around the rows: the dates, the weeks and the corners."""

from collections.abc import Collection
from datetime import date

from kivy.graphics import InstructionGroup
from kivy.metrics import dp

from data.i18n import format_date
from kiosk.calendar import month_label
from screens.grid.batch import OUTLINES, Batch
from screens.grid.row_ends import draw_end_corners
from screens.grid.totals import draw_line_names
from screens.grid.view import View


def draw_dates(view: View, today: date, selected: Collection[date]) -> InstructionGroup:
    batch, sheet = Batch(), view.sheet
    width, height = view.day_width, view.head_height
    for column, day in enumerate(sheet.days):
        x = column * width
        fill, tones = None, ("muted", "ink")
        if day in selected or (day == today and not selected):
            fill, tones = "accent", ("on_accent",) * 2
        elif day in sheet.holidays:
            fill, tones = "warning_soft", ("warning",) * 2
        elif day.weekday() >= 5:
            fill = "sunken"
        if fill:
            batch.box(fill, (x + 1, dp(3), width - 2, height - dp(6)), dp(7))
        if day in sheet.holidays:
            batch.icon("star", tones[1], (x + width - dp(11), height - dp(13), dp(9), dp(9)))
        name = format_date(day, "EEE")[: 3 if width >= dp(38) else 2].capitalize()
        if day.day == 1 and width >= dp(64):
            name += " · " + month_label(sheet.settings, day.month)[:3]
        if width >= dp(13):
            name = name if width >= dp(22) else name[:1]
            batch.words(name, "caption", tones[0], (x, height / 2, width, dp(18)))
            batch.letter(
                str(day.day),
                "strong" if width >= dp(22) else "caption",
                tones[1],
                (x, dp(5), width, dp(22)),
            )
        elif day.weekday() == sheet.settings.week_starts:
            batch.words(str(day.day), "caption", "ink", (x + 2, dp(5), 5 * width, dp(22)), 0)
    return batch.group()


def draw_columns(view: View, today: date) -> InstructionGroup:
    """Over the rows: a line between weeks, and one each side of today."""
    batch = Batch()
    for column, day in enumerate(view.sheet.days):
        x = column * view.day_width
        if day == today:
            for edge in (x, x + view.day_width):
                batch.box("accent", (edge - dp(1), 0, dp(2), view.body_height), layer=OUTLINES)
        elif column and day.weekday() == view.sheet.settings.week_starts:
            batch.box("muted", (x - 1, 0, 1, view.body_height))
    return batch.group()


def draw_corners(view: View) -> InstructionGroup:
    """The ends of the dates and of the totals, which name each shift and what it needs."""
    batch, width = Batch(), view.names_width
    batch.box("surface", (0, 0, width, view.foot_height))
    batch.box("surface", (0, view.height - view.head_height, width, view.head_height))
    for y in (view.foot_height, view.height - view.head_height):
        batch.box("line", (0, y, view.width, 1), layer=OUTLINES)
    draw_line_names(batch, view)
    if view.end_width:
        draw_end_corners(batch, view)
    return batch.group()
