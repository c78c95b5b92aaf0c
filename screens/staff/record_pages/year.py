"""Page 3 of the record: the year's counters over its coloured sheet."""

from collections.abc import Callable, Iterator
from functools import partial

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import _, format_date, format_duration
from data.records.codes import Kind
from data.records.corrections import Counter
from data.records.nurses import Nurse
from kiosk.rights.corrections import counter_name, in_figures, signed
from kiosk.rights.counters import YearSheet, year_sheet
from kiosk.staff.figures import figures
from screens.context import Context
from screens.staff.record_pages.adjusting import show_counter
from screens.staff.record_pages.year_grid import YearGrid
from screens.widgets import Banner, Column, Columns, Flow, Row, Swatch, Tappable, Text


class CounterTile(Tappable, Column):
    def __init__(self, label: str, figure: str, note: str, action: Callable[[], object]) -> None:
        super().__init__(
            Text(label, style="caption", tone="muted", wrap=False),
            Text(figure, style="title", wrap=False),
            Text(note or " ", style="caption", tone="accent", wrap=False),
            action=action,
            fill="surface",
            outline="line",
            padding=(dp(8), dp(4)),
            spacing=0,
        )


def year_page(ui: Context, nurse: Nurse, year: int) -> list[Widget]:
    ward, sheet = ui.session.ward, year_sheet(ui.session, nurse.id, year)
    grid = YearGrid(sheet, ward, lambda day: ui.open("staff.month", nurse_id=nurse.id, day=day))
    used = {code.id: code for code in (*sheet.days.values(), *sheet.halves.values())}
    note = _("Tap a month to open it. Sundays are underlined; a dot is overtime.")
    if sheet.halves:
        note += " " + _("A day in two colours is half a day away.")
    if sheet.counted_to.year <= year:
        day = format_date(sheet.counted_to, "d MMM y")
        note += " " + _("Faded days, after {day}, are not counted yet.", day=day)
    late = [_late_start(sheet)] if sheet.starts_late and not sheet.adjustments else []
    return [
        *(late if ui.session.is_supervisor else []),
        Columns(*_tiles(ui, sheet), least=132, even=True, most=7, spacing=dp(6)),
        grid,
        Text(note, style="small", tone="muted"),
        Flow(*(_key(code.letter, code.colour, str(code.label)) for code in used.values())),
    ]


def _late_start(sheet: YearSheet) -> Banner:
    text = _(
        "Nothing is on record before {day}. Tap a counter to add earlier days, or import them.",
        day=format_date(min(sheet.days), "d MMMM"),
    )
    return Banner(text)


def _key(letter: str, colour: str, label: str) -> Row:
    swatch, words = Swatch(letter, colour, side=24), Text(label, style="small", fit=True)
    width = swatch.width + words.natural_width + dp(10)
    return Row(swatch, words, spacing=dp(6), size_hint_x=None, width=width)


def _tiles(ui: Context, sheet: YearSheet) -> Iterator[CounterTile]:
    values = figures(ui.session.ward, sheet)

    def tile(*counters: Counter, label: str = "") -> CounterTile:
        main = counters[0]
        figure = " / ".join(in_figures(counter, values[counter]) for counter in counters)
        ahead = getattr(sheet.ahead, main, 0)
        note = _("{change} planned", change=signed(main, ahead)) if ahead else ""
        explain = partial(show_counter, ui, sheet.nurse, sheet.year, counters)
        return CounterTile(label or counter_name(ui.session.ward, main), figure, note, explain)

    if sheet.night_quota or sheet.counters.nights_left:
        yield tile(Counter.NIGHTS_DONE, Counter.NIGHTS_LEFT, label=_("Nights done / left"))
    else:
        yield tile(Counter.NIGHTS_DONE)
    yield tile(Counter.SUNDAYS)
    yield tile(Counter.LEAVE_TAKEN, Counter.LEAVE_LEFT, label=_("Leave taken / left"))
    yield tile(Counter.SPECIAL_LEAVE)
    yield tile(Counter.RECOVERY_DUE)
    settings = ui.session.ward.settings
    code = settings.code_of(Kind.HOUR_39)
    earns = settings.rights.days_per_hour_39 or sheet.rtt or sheet.sunday_rest
    if code and (earns or sheet.counters.hour_39_due):
        yield tile(Counter.HOUR_39_DUE, label=str(code.label))
    if settings.rights.savings_ceiling or sheet.counters.savings:
        yield tile(Counter.SAVINGS, label=_("Saved days"))
    if Counter.HOURS in values:
        yield tile(Counter.HOURS)
    ahead = sheet.ahead.overtime
    yield CounterTile(
        _("Overtime worked"),
        format_duration(sheet.counters.overtime),
        _("{change} planned", change=signed(Counter.HOURS, ahead)) if ahead else "",
        partial(ui.open, "staff.overtime", nurse_id=sheet.nurse.id, year=sheet.year),
    )
