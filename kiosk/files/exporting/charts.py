"""A planning as a chart for the wall or a workbook, and as a plain table."""

from data.files.writing.documents import (
    OVER,
    SHORT,
    Block,
    Chart,
    ChartRow,
    Field,
    Swatch,
    Table,
    Total,
)
from data.i18n import _
from data.records.codes import Code
from kiosk.planning.blocks import blocks
from kiosk.planning.cover import Post, Status
from kiosk.planning.sheet import Row, Sheet
from kiosk.planning.words import post_words


def swatch_of(code: Code) -> Swatch:
    return Swatch(code.letter, f"{code.label} {code.hours}".strip(), code.colour)


def chart_of(sheet: Sheet) -> Chart:
    used = {code for row in sheet.rows for code in row.codes.values()}
    swatches = {key: swatch_of(code) for key, code in sheet.codes.items() if key in used}
    parts = [
        Block(
            block.label,
            [_row(sheet, row, swatches) for row in block.rows],
            [_total(sheet, post) for post in block.posts],
        )
        for block in blocks(sheet)
    ]
    subtitle = sheet.title
    if sheet.has_draft or not sheet.public:
        subtitle += " · " + _("Draft")
    settings = sheet.settings
    return Chart(
        settings.name,
        subtitle,
        sheet.days,
        parts,
        list(swatches.values()),
        set(sheet.holidays),
        settings.week_starts,
        by_profession=bool(settings.professions),
    )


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


def _total(sheet: Sheet, post: Post) -> Total:
    totals = sheet.totals[post]
    signs = [
        SHORT if t.is_short else OVER if t.status is Status.OVER_MAXIMUM else "" for t in totals
    ]
    return Total(post_words(sheet.settings, post), [total.count for total in totals], signs)
