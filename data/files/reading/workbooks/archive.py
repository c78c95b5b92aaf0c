"""Look inside a zipped workbook before it is loaded: a small file can unpack to a huge sheet."""

import io
import re
import zipfile
from dataclasses import dataclass, field
from itertools import product
from pathlib import PurePosixPath
from xml.etree import ElementTree
from xml.parsers import expat

from data.errors import WardError
from data.files.reading import limits
from data.files.reading.sheet import Merge, column_index
from data.i18n import _

# Stands for #N/A, #REF! and the like, and for a formula that was never calculated.
ERROR = "#ERROR"

_XLSX_CELL = re.compile(
    rb"""<(?:\w+:)?c\s(?:[^<>]*?\s)?r=["']([A-Za-z]{1,7})(\d{1,10})["'][^<>]*(?<!/)>(?!</)"""
)
_XLSX_UNCALCULATED = re.compile(rb"<f\b[^<]*(</f>)?(<v\s*/>|<v></v>)?</c>")


@dataclass
class Unseen:
    """What calamine leaves out of a sheet: it reads an error as a blank, and drops ods merges."""

    errors: list[tuple[int, int]] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    area: int = 0  # From A1 to its farthest cell.


def inspect_archive(content: bytes, name: str) -> dict[str, Unseen]:
    """Refuses what is past the limits."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            raise WardError(
                _(
                    "“{name}” unpacks to more than {limit} MB. Copy the table to a new workbook.",
                    name=name,
                    limit=limits.UNPACKED_BYTES // limits.MEGABYTE,
                )
            )
        sheets: dict[str, Unseen] = {}
        names = _xlsx_sheet_names(archive)
        for member in archive.namelist():
            xml = _unpack(archive, member)
            if member == "content.xml":
                _OdsScan(sheets).read(xml)
            elif (file := PurePosixPath(member).name) in names:
                sheets[names[file]] = _scan_xlsx_sheet(xml, names[file])
        limits.check_area(name, sum(sheet.area for sheet in sheets.values()))
        return sheets


def _unpack(archive: zipfile.ZipFile, member: str) -> bytes:
    """A member that is longer than it claims is cut short, and so fails its checksum."""
    with archive.open(member) as file:
        return file.read(limits.UNPACKED_BYTES + 1)


def _xlsx_sheet_names(archive: zipfile.ZipFile) -> dict[str, str]:
    """From each sheet's file to the name on its tab."""
    if "xl/workbook.xml" not in archive.namelist():
        return {}
    links = ElementTree.fromstring(_unpack(archive, "xl/_rels/workbook.xml.rels"))
    files = {link.get("Id"): PurePosixPath(link.get("Target", "")).name for link in links}
    book = ElementTree.fromstring(_unpack(archive, "xl/workbook.xml"))
    return {
        files[link]: sheet.get("name", "")
        for sheet in book.iterfind(".//{*}sheet")
        for attribute, link in sheet.items()
        if attribute.endswith("}id") and link in files
    }


def _scan_xlsx_sheet(xml: bytes, name: str) -> Unseen:
    unseen = Unseen()
    rows: set[bytes] = set()
    columns: set[bytes] = set()
    for cell in _XLSX_CELL.finditer(xml):
        columns.add(cell[1])
        uncalculated = b't="str"' not in cell[0] and _XLSX_UNCALCULATED.match(xml, cell.end())
        if uncalculated or b't="e"' in cell[0]:
            unseen.errors.append((int(cell[2]) - 1, column_index(cell[1].decode())))
        if cell[2] not in rows:
            rows.add(cell[2])
            limits.check_rows(name, len(rows), limits.HEADING_ROWS)
    if rows:
        last_row, last_column = (
            max(map(int, rows)) - 1,
            max(column_index(it.decode()) for it in columns),
        )
        limits.check_extent(name, last_row, last_column)
        unseen.area = (last_row + 1) * (last_column + 1)
    return unseen


class _OdsScan:
    """Follows the rows and cells of an ods file, where one element can repeat a million times."""

    def __init__(self, sheets: dict[str, Unseen]) -> None:
        self.sheets = sheets
        self._start_sheet("")

    def read(self, xml: bytes) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._element
        parser.Parse(xml, True)

    def _start_sheet(self, name: str) -> None:
        self.name = name
        self.unseen = self.sheets[name] = Unseen()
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
                self._filled(first, attributes)

    def _filled(self, column: int, attributes: dict[str, str]) -> None:
        if not self.row_counted:
            self.filled_rows += self.repeats
            self.row_counted = True
            limits.check_rows(self.name, self.filled_rows, limits.HEADING_ROWS)
        self.last_column = max(self.last_column, self.column - 1)
        limits.check_extent(self.name, self.next_row - 1, self.last_column)
        self.unseen.area = self.next_row * (self.last_column + 1)
        rows = range(self.next_row - self.repeats, self.next_row)
        down = int(attributes.get("table:number-rows-spanned", 1)) - 1
        across = int(attributes.get("table:number-columns-spanned", 1)) - 1
        if down or across:
            self.unseen.merges += [Merge(row, column, row + down, column + across) for row in rows]
        if attributes.get("calcext:value-type") == "error":
            self.unseen.errors += product(rows, range(column, self.column))
