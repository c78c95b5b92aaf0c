"""The figures of an account of hours, side by side."""

from collections.abc import Callable, Iterator
from functools import partial

from kivy.metrics import dp

from data.i18n import _, format_duration
from kiosk.staff.hours import Statement
from kiosk.staff.words import signed_hours
from screens.staff.record_pages.year import CounterTile
from screens.widgets import Columns


def figure_tiles(shown: Statement, explain: Callable[[str], object], chosen: str = "") -> Columns:
    tiles = []
    for figure, *words in _figures(shown):
        tile = CounterTile(words[0], words[1], words[2], partial(explain, figure))
        if figure == chosen:
            tile.fill, tile.outline = "accent_soft", "accent"
        tiles.append(tile)
    return Columns(*tiles, least=170, even=True, most=5, spacing=dp(6))


def _figures(shown: Statement) -> Iterator[tuple[str, str, str, str]]:
    hours, away = shown.hours, sum(entry.away for entry in shown.hours.entries)
    credited = _("{hours} of them away", hours=format_duration(away)) if away else ""
    yield "worked", _("Hours done"), format_duration(hours.counted), credited
    if shown.owes:
        yield "due", _("Hours due"), format_duration(hours.due), ""
        opening = _("{hours} brought forward", hours=signed_hours(shown.opening))
        yield "balance", _("Hours balance"), signed_hours(shown.balance), opening
    if year := shown.year:
        due = _("of {hours} due", hours=format_duration(year.due))
        yield "year", _("Year {year}", year=year.year), format_duration(year.counted), due
    yield "time off", _("Time off to take"), format_duration(shown.time_off_left), ""
