"""Drawing the foot of the grid: the totals of each day, and the name of each line."""

from kivy.graphics import InstructionGroup
from kivy.metrics import dp

from data.i18n import _
from kiosk.planning.blocks import profession_words
from kiosk.planning.cover import Post, Status, Total
from kiosk.planning.sheet import Sheet
from screens.grid.batch import OUTLINES, Batch
from screens.grid.view import View
from screens.theme import theme
from screens.widgets import textures
from screens.widgets.surface import Box

# status: (fill, ink, sign)
_LOOKS = {
    Status.MET: (None, "muted", ""),
    Status.UNDER_DESIRED: ("warning_soft", "warning", ""),
    Status.UNDER_MINIMUM: ("danger_soft", "danger", "!"),
    Status.OVER_MAXIMUM: ("danger_soft", "danger", "+"),
    Status.OVER_ADVISED: ("warning_soft", "warning", "+"),
    Status.EMERGENCY: ("danger", "surface", "!!"),
}


def draw_totals(view: View) -> InstructionGroup:
    batch, sheet, blank = Batch(), view.sheet, view.sheet.is_blank
    for line, post in enumerate(view.foot.shown):
        for column, total in enumerate(sheet.totals[post]):
            fill, ink, sign = _LOOKS[Status.MET if blank else total.status]
            x, y, width, height = box = _box(view, line, column)
            if fill:
                batch.box(fill, box, dp(5))
            fits = view.day_width >= dp(34) or total.count < 100
            style = ("label" if fill else "small") if fits else "caption"
            if view.day_width >= dp(24):
                batch.words(f"{total.count}{sign}", style, ink, (x - 3, y, width + 6, height))
            else:
                batch.letter(f"{total.count}{sign}", "caption", ink, (x - 2, y, width + 4, height))
    if not blank:
        _draw_worst_hidden(batch, view)
    return batch.group()


def _draw_worst_hidden(batch: Batch, view: View) -> None:
    hidden = (view.sheet.totals[post] for post in view.foot.hidden)
    for column, totals in enumerate(zip(*hidden, strict=True)):
        statuses = {total.status for total in totals}
        fill, ink, sign = _LOOKS[next(each for each in Status if each in statuses)]
        x, y, width, height = box = _box(view, view.foot.line_count - 1, column)
        if fill:
            batch.box(fill, box, dp(5))
            batch.words(sign or "−", "label", ink, box)
        else:
            batch.icon("check", ink, (x, y + height / 2 - dp(6), width, dp(12)))


def draw_line_names(batch: Batch, view: View) -> None:
    """Each shift with its usual need, and the button that leads to the other totals."""
    sheet, posts, width, height = view.sheet, view.foot.shown, view.names_width, view.total_height
    needs = [_usual_need(sheet.totals[post]) for post in posts]
    room = width - dp(36) - max((textures.words(n, "caption").width for n in needs), default=0)
    names = [_line_name(sheet, post, by_letter=False) for post in posts]
    if sheet.settings.professions and any(textures.words(n, "label").width > room for n in names):
        names = [_line_name(sheet, post, by_letter=True) for post in posts]
    for line, (post, name, need) in enumerate(zip(posts, names, needs, strict=True)):
        y = _line_y(view, line)
        dot = dp(10), y + height / 2 - dp(5), dp(10), dp(10)
        batch.box(theme.code(sheet.codes[post.shift].colour), dot, dp(4), layer=OUTLINES)
        batch.words(name, "label", "ink", (dp(26), y, room, height), 0)
        batch.words(need, "caption", "muted", (width - dp(52), y, dp(46), height), 1)
    if view.foot.is_paged:
        y = _line_y(view, view.foot.line_count - 1)
        icon = dp(7), y + height / 2 - dp(8), dp(16), dp(16)
        batch.icon("unfold_more_horizontal", "accent", icon)
        batch.words(_("Other totals"), "label", "accent", (dp(26), y, width - dp(28), height), 0)


def _line_name(sheet: Sheet, post: Post, by_letter: bool) -> str:
    code = sheet.codes[post.shift]
    shift = code.letter if by_letter else str(code.label)
    return (
        f"{profession_words(sheet.settings, post.profession)} · {shift}"
        if post.profession
        else shift
    )


def _box(view: View, line: int, column: int) -> Box:
    x, y = column * view.day_width, _line_y(view, line)
    return x + 1, y + 1, view.day_width - 2, view.total_height - 2


def _line_y(view: View, line: int) -> float:
    return float(view.foot_height - dp(3) - (line + 1) * view.total_height)


def _usual_need(totals: list[Total]) -> str:
    """Empty for a line that has no need of its own, but counts towards a shared one."""
    needs = [total.need for total in totals]
    need = max(set(needs), key=needs.count)
    if not any(each.desired for each in needs) and any(
        count.need.desired for total in totals for count in total.head_counts
    ):
        return ""
    return str(need.minimum) + (f"–{need.desired}" if need.desired > need.minimum else "")
