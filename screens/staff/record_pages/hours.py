"""Page 4 of the record: the figures of her account of hours."""

from kivy.uix.widget import Widget

from data.i18n import _, format_span
from data.records.nurses import Nurse
from kiosk.staff.hours import statement, usual_period
from screens.context import Context
from screens.hours.explanations import week_words
from screens.hours.tiles import figure_tiles
from screens.widgets import Text


def hours_page(ui: Context, nurse: Nurse) -> list[Widget]:
    period = usual_period(ui.session, nurse.id)
    shown = statement(ui.session, nurse.id, period)
    return [
        Text(format_span(period.start, period.last), style="heading"),
        Text(week_words(ui.session.ward, shown), tone="muted"),
        figure_tiles(shown, lambda it: ui.open("hours.account", nurse_id=nurse.id, figure=it)),
        Text(_("Tap a figure to see it day by day."), style="small", tone="muted"),
    ]
