"""A planning as a chart for the wall or a workbook, and as a plain table."""

from data.files.writing.documents import Block, Chart, ChartRow, Field, Swatch, Table, Total
from data.i18n import _, format_span
from data.records.codes import Code
from kiosk.planning.sheet import Row, Sheet


def swatch_of(code: Code) -> Swatch:
    hours = f" {code.start:%H:%M}–{code.end:%H:%M}" if code.start and code.end else ""
    return Swatch(code.letter, f"{code.label}{hours}", code.colour)


def chart_of(sheet: Sheet) -> Chart:
    used = {code for row in sheet.rows for code in row.codes.values()}
    swatches = {key: swatch_of(code) for key, code in sheet.codes.items() if key in used}
    blocks = [
        Block(
            label,
            [_row(sheet, row, swatches) for row in sheet.rows if row.night == night],
            [_total(sheet, shift) for shift in sheet.settings.shifts if shift.night == night],
        )
        for night, label in ((False, _("Day")), (True, _("Night")))
    ]
    subtitle = format_span(sheet.period.start, sheet.period.last)
    if sheet.has_draft or not sheet.public:
        subtitle += " · " + _("Draft")
    blocks = [block for block in blocks if block.rows or block.totals]
    legend = list(swatches.values())
    return Chart(sheet.settings.name, subtitle, sheet.days, blocks, legend, set(sheet.holidays))


def roster_table(sheet: Sheet) -> Table:
    rows: list[list[Field]] = [
        [
            row.nurse.initials,
            *(sheet.codes[row.codes[day]].letter if day in row.codes else "" for day in sheet.days),
        ]
        for row in sheet.rows
    ]
    return Table(_("Planning"), ["initials", *map(str, sheet.days)], rows)


def _row(sheet: Sheet, row: Row, swatches: dict[str, Swatch]) -> ChartRow:
    cells = [swatches.get(row.codes.get(day, "")) for day in sheet.days]
    return ChartRow(row.nurse.initials, row.nurse.name, cells)


def _total(sheet: Sheet, shift: Code) -> Total:
    totals = sheet.totals[shift.id]
    counts = [total.count for total in totals]
    return Total(str(shift.label), counts, [total.need.minimum for total in totals])
