"""A planning as a coloured grid in the terminal."""

from collections.abc import Iterable

from rich.style import Style
from rich.text import Text

from data.files.writing import inks
from data.i18n import format_date
from data.records.codes import Code
from kiosk.cli.console import results
from kiosk.planning.blocks import blocks
from kiosk.planning.cover import Status
from kiosk.planning.sheet import Sheet

_STATUS_STYLES = {
    Status.EMERGENCY: "bold white on red",
    Status.UNDER_MINIMUM: "bold red",
    Status.OVER_MAXIMUM: "bold red",
    Status.OVER_ADVISED: "yellow",
    Status.UNDER_DESIRED: "yellow",
    Status.MET: "",
}


def print_sheet(sheet: Sheet) -> None:
    settings = sheet.settings
    longest = max(len(code.letter) for code in settings.codes)
    width = 3 if longest <= 3 else longest + 1
    margin = max([4, *(len(shift.letter) + 3 for shift in settings.shifts)])

    def line(head: str, cells: Iterable[Text]) -> Text:
        return Text.assemble((f"{head:<{margin}}", "bold"), *cells)

    lines = [
        Text(f"{settings.name}  {sheet.title}", "bold"),
        line("", (Text(f"{format_date(day, 'EEEEE'):^{width}}") for day in sheet.days)),
        line("", (Text(f"{day.day:^{width}}") for day in sheet.days)),
    ]
    for block in blocks(sheet):
        if settings.professions:
            lines.append(Text(block.label, "bold underline"))
        for row in block.rows:
            codes = (sheet.codes.get(row.codes.get(day, "")) for day in sheet.days)
            lines.append(line(row.nurse.initials, (_cell(code, width) for code in codes)))
        for post in block.posts:
            cells = (
                Text(f"{t.count:^{width}}", _STATUS_STYLES[t.status]) for t in sheet.totals[post]
            )
            lines.append(line(f"= {sheet.codes[post.shift].letter}", cells))
        lines.append(Text())
    legend = (Text.assemble(_cell(code, width), f" {code.label}") for code in settings.codes)
    results().print(Text("\n").join([*lines, Text("  ").join(legend)]))


def _cell(code: Code | None, width: int) -> Text:
    if code is None:
        return Text(" " * width)
    return Text(f"{code.letter:^{width}}", Style(color=inks.on(code.colour), bgcolor=code.colour))
