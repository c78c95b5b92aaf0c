"""CSV and its cousins: find the separator, and split the text into a sheet."""

import csv
import io
import re
from itertools import chain, islice
from statistics import median

from data.files.reading import limits
from data.files.reading.sheet import Cell, Sheet, Value, tidy
from data.i18n import _

# Commas also occur in names and numbers, so they weigh less as evidence.
_SEPARATORS = {",": 1, ";": 3, "\t": 3, "|": 2}
_SEP_LINE = re.compile(r'"?sep=([^\r\n])"?[,;\t ]*(\r\n?|\n)', re.IGNORECASE)
# The two ways to tell a spreadsheet that a cell is only text.
_GUARDED = re.compile(r"""'('*[=+\-@].*)|="(.*)"$""")
_END = "\x00end"


def read_delimited(text: str, name: str) -> Sheet:
    declared = _SEP_LINE.match(text)
    separator = declared[1] if declared else _separator(text)
    lines = chain(io.StringIO(text, newline=None), [_END])
    sheet, row = Sheet(name), -1
    widths: set[int] = set()
    try:
        for row, fields in enumerate(csv.reader(lines, delimiter=separator, skipinitialspace=True)):
            if fields == [_END]:
                sheet.ragged = len(widths) > 1
                return sheet
            if any(fields) and not (declared and row == 0):
                widths.add(len(fields))
                _add(sheet, row, fields)
    except csv.Error:
        row, fields = row + 1, [""]
    raise Cell("", name, row, len(fields) - 1).error(
        _("a quotation mark is never closed, or the cell is far too long.")
    )


def _add(sheet: Sheet, row: int, fields: list[str]) -> None:
    if any(fields[limits.COLUMNS :]):
        limits.check_extent(sheet.name, row, len(fields) - 1)
    sheet.put(row, [_value(text) if text else "" for text in fields[: limits.COLUMNS]])
    limits.check_rows(sheet.name, len(sheet.rows), limits.HEADING_ROWS)


def _value(field: str) -> Value:
    text = tidy(field)
    guarded = _GUARDED.match(text)
    return (guarded[1] or guarded[2]) if guarded else text


def _separator(text: str) -> str:
    unquoted = re.sub(r'"[^"\r\n]*"', "", text[:100_000])
    lines = list(islice(filter(str.strip, unquoted.splitlines()), 100))

    def evidence(separator: str) -> float:
        counts = [line.count(separator) for line in lines if separator in line]
        return len(counts) * median(counts) * _SEPARATORS[separator] if counts else 0

    return max(_SEPARATORS, key=evidence)
