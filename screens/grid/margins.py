"""Drawing what stays in place around the rows: dates above, totals below."""

from collections.abc import Collection
from datetime import date

from kivy.graphics import InstructionGroup
from kivy.metrics import dp

from data.i18n import format_date
from kiosk.calendar import month_label
from kiosk.planning.cover import Status, Total
from screens.grid.batch import OUTLINES, Batch
from screens.grid.view import View
from screens.theme import theme

# status: (fill, ink, sign)
_TOTALS = {
    Status.MET: (None, "muted", ""),
    Status.UNDER_DESIRED: ("warning_soft", "warning", ""),
    Status.UNDER_MINIMUM: ("danger_soft", "danger", "!"),
    Status.OVER_MAXIMUM: ("danger_soft", "danger", "!"),
    Status.OVER_ADVISED: ("warning_soft", "warning", ""),
    Status.EMERGENCY: ("danger", "surface", "!!"),
}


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
        batch.words(name, "caption", tones[0], (x, height / 2, width, dp(18)))
        batch.words(str(day.day), "strong", tones[1], (x, dp(5), width, dp(22)))
    return batch.group()


def draw_columns(view: View, today: date) -> InstructionGroup:
    """Over the rows: a line between weeks, and one each side of today."""
    batch = Batch()
    for column, day in enumerate(view.sheet.days):
        x = column * view.day_width
        if day == today:
            for edge in (x, x + view.day_width):
                batch.box("accent", (edge - dp(1), 0, dp(2), view.body_height), layer=OUTLINES)
        elif column and not day.weekday():
            batch.box("muted", (x - 1, 0, 1, view.body_height))
    return batch.group()


def draw_totals(view: View) -> InstructionGroup:
    batch, blank = Batch(), view.sheet.is_blank
    for line, shift in enumerate(view.shifts):
        for column, total in enumerate(view.sheet.totals[shift]):
            fill, ink, sign = _TOTALS[Status.MET if blank else total.status]
            x, y = column * view.day_width, _line_y(view, line)
            box = x + 1, y + 1, view.day_width - 2, view.total_height - 2
            if fill:
                batch.box(fill, box, dp(5))
            fits = view.day_width >= dp(34) or total.count < 100
            style = ("label" if fill else "small") if fits else "caption"
            batch.words(
                f"{total.count}{sign}", style, ink, (x - 2, y, box[2] + 6, view.total_height)
            )
    return batch.group()


def draw_corners(view: View) -> InstructionGroup:
    """The ends of the dates and of the totals, which name each shift and what it needs."""
    batch, width, height = Batch(), view.names_width, view.total_height
    batch.box("surface", (0, 0, width, view.foot_height))
    batch.box("surface", (0, view.height - view.head_height, width, view.head_height))
    for y in (view.foot_height, view.height - view.head_height):
        batch.box("line", (0, y, view.width, 1), layer=OUTLINES)
    for line, shift in enumerate(view.shifts):
        code, y = view.sheet.codes[shift.shift], _line_y(view, line)
        dot = dp(10), y + height / 2 - dp(5), dp(10), dp(10)
        batch.box(theme.code(code.colour), dot, dp(4), layer=OUTLINES)
        batch.words(str(code.label), "label", "ink", (dp(26), y, width - dp(70), height), 0)
        needs = _usual_need(view.sheet.totals[shift])
        batch.words(needs, "caption", "muted", (width - dp(52), y, dp(46), height), 1)
    return batch.group()


def _line_y(view: View, line: int) -> float:
    return float(view.foot_height - dp(3) - (line + 1) * view.total_height)


def _usual_need(totals: list[Total]) -> str:
    needs = [total.need for total in totals]
    need = max(set(needs), key=needs.count)
    return str(need.minimum) + (f"–{need.desired}" if need.desired > need.minimum else "")
