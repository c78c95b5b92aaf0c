"""Look inside a zipped workbook before it is loaded: a small file can unpack to a huge sheet."""

import io
import re
import zipfile
from pathlib import PurePosixPath
from xml.parsers import expat

from data.errors import WardError
from data.files.reading import limits
from data.i18n import _

Merges = dict[str, list[tuple[int, int, int]]]

_XLSX_CELL = re.compile(
    rb"""<(?:\w+:)?c\s(?:[^<>]*?\s)?r=["']([A-Za-z]{1,7})(\d{1,10})["'][^<>]*(?<!/)>(?!</)"""
)


def inspect_archive(content: bytes, name: str) -> Merges:
    """Refuse what is past the limits. Returns an ods file's merges, which calamine drops."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            raise WardError(
                _(
                    "“{name}” unpacks to more than {limit} MB. Copy the table to a new workbook.",
                    name=name,
                    limit=limits.UNPACKED_BYTES // limits.MEGABYTE,
                )
            )
        scan = _OdsScan()
        for member in archive.namelist():
            # Reading checks that a member is no longer than it claims.
            with archive.open(member) as file:
                xml = file.read(limits.UNPACKED_BYTES + 1)
            if member == "content.xml":
                scan.read(xml)
            elif "worksheets/" in member and member.endswith(".xml"):
                _check_xlsx_sheet(xml, PurePosixPath(member).stem)
        return scan.merges


def _check_xlsx_sheet(xml: bytes, name: str) -> None:
    rows: set[bytes] = set()
    columns: set[bytes] = set()
    for cell in _XLSX_CELL.finditer(xml):
        columns.add(cell[1])
        if cell[2] not in rows:
            rows.add(cell[2])
            limits.check_rows(name, len(rows), limits.HEADING_ROWS)
    if rows:
        limits.check_extent(name, max(map(int, rows)) - 1, max(map(_column_index, columns)))


def _column_index(letters: bytes) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + letter - ord("A") + 1
    return number - 1


class _OdsScan:
    """Follows the rows and cells of an ods file, where one element can repeat a million times."""

    def __init__(self) -> None:
        self.merges: Merges = {}
        self._start_sheet("")

    def read(self, xml: bytes) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._element
        parser.Parse(xml, True)

    def _start_sheet(self, name: str) -> None:
        self.name = name
        self.next_row = self.repeats = self.column = self.filled_rows = self.last_column = 0
        self.row_counted = False

    def _element(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self._start_sheet(attributes.get("table:name", ""))
        elif tag == "table:table-row":
            self.repeats = int(attributes.get("table:number-rows-repeated", 1))
            self.next_row += self.repeats
            self.column, self.row_counted = 0, False
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            first = self.column
            self.column += int(attributes.get("table:number-columns-repeated", 1))
            if any(key.startswith("office:") for key in attributes):
                self._filled(first, int(attributes.get("table:number-columns-spanned", 1)))

    def _filled(self, column: int, span: int) -> None:
        if not self.row_counted:
            self.filled_rows += self.repeats
            self.row_counted = True
            limits.check_rows(self.name, self.filled_rows, limits.HEADING_ROWS)
        self.last_column = max(self.last_column, self.column - 1)
        limits.check_extent(self.name, self.next_row - 1, self.last_column)
        if span > 1:
            rows = range(self.next_row - self.repeats, self.next_row)
            merges = self.merges.setdefault(self.name, [])
            merges += [(row, column, column + span - 1) for row in rows]
