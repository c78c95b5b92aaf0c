"""Drawing the hours at the end of each row: her balance, over the hours done and due."""

from kivy.graphics import InstructionGroup
from kivy.metrics import dp

from data.i18n import _, format_duration
from screens.grid.batch import OUTLINES, Batch
from screens.grid.rows import RowLook
from screens.grid.view import View


def draw_row_end(view: View, look: RowLook) -> InstructionGroup:
    batch, half = Batch(), dp(16)
    if hours := look.hours:
        from kiosk.staff.words import (
            signed_hours,  # It brings the rules, which a visitor needs not.
        )

        middle, width = -look.top - view.row_height / 2, view.end_width - dp(6)
        done, due = (format_duration(each).replace(" ", "") for each in (hours.counted, hours.due))
        batch.box("line", (0, -look.top - view.row_height, view.end_width, 1))
        batch.words(signed_hours(hours.balance), "label", "ink", (dp(3), middle, width, half))
        batch.letter(f"{done}/{due}", "caption", "muted", (dp(3), middle - half, width, half))
    return batch.group()


def draw_end_corners(batch: Batch, view: View) -> None:
    """The heading of the column, and what hides the dates and totals that slide under it."""
    x, y, width = view.end_x - view.x, view.height - view.head_height, view.end_width
    batch.box("surface", (x, 0, width + dp(4), view.foot_height))
    batch.box("surface", (x, y, width + dp(4), view.head_height))
    batch.box("line", (x, view.foot_height, 1, view.height - view.foot_height), layer=OUTLINES)
    batch.letter(_("Balance"), "label", "ink", (x, y + view.head_height / 2, width, dp(18)))
    batch.letter(_("done/due"), "caption", "muted", (x, y + dp(6), width, dp(18)))
