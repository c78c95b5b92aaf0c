"""A planning as a coloured grid in the terminal."""

from rich.style import Style
from rich.text import Text

from data.files.writing import inks
from data.i18n import format_date, format_span
from data.records.codes import Code
from kiosk.cli.console import results
from kiosk.planning.cover import Post, Status
from kiosk.planning.sheet import Sheet

_STATUS_STYLES = {
    Status.EMERGENCY: "bold white on red",
    Status.UNDER_MINIMUM: "bold red",
    Status.UNDER_DESIRED: "yellow",
    Status.MET: "",
}


def print_sheet(sheet: Sheet) -> None:
    lines = [
        Text(
            f"{sheet.settings.name}  {format_span(sheet.period.start, sheet.period.last)}", "bold"
        ),
        _line("", [Text(f"{format_date(day, 'EEEEE'):^3}") for day in sheet.days]),
        _line("", [Text(f"{day.day:^3}") for day in sheet.days]),
    ]
    for night in (False, True):
        for row in (row for row in sheet.rows if row.night == night):
            codes = [sheet.codes.get(row.codes.get(day, "")) for day in sheet.days]
            lines.append(_line(row.nurse.initials, [_cell(code) for code in codes]))
        for shift in (shift for shift in sheet.settings.shifts if shift.night == night):
            totals = sheet.totals[Post(shift.id)]
            cells = [Text(f"{total.count:^3}", _STATUS_STYLES[total.status]) for total in totals]
            lines.append(_line(f"= {shift.letter}", cells))
        lines.append(Text())
    legend = (Text.assemble(_cell(code), f" {code.label}") for code in sheet.settings.codes)
    results().print(Text("\n").join([*lines, Text("  ").join(legend)]))


def _line(head: str, cells: list[Text]) -> Text:
    return Text.assemble((f"{head:<4}", "bold"), *cells)


def _cell(code: Code | None) -> Text:
    if code is None:
        return Text("   ")
    return Text(f"{code.letter:^3}", Style(color=inks.on(code.colour), bgcolor=code.colour))
