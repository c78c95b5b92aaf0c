"""Look inside an xls file before it is loaded: its reader believes every size that it is told.

Damage raises whatever it raises, and the caller calls the file damaged.
"""

from collections.abc import Iterator, Sequence
from struct import unpack, unpack_from

from data.files.reading import limits
from data.files.reading.sheet import tidy

_END_OF_CHAIN, _LAST_SECTOR = 0xFFFFFFFE, 0xFFFFFFFA
_SMALL_STREAM, _SMALL_SECTOR, _ENTRY = 4096, 64, 128
_EOF, _PASSWORD, _SHEET, _STRINGS, _DIMENSIONS, _NUMBERS = 0x0A, 0x2F, 0x85, 0xFC, 0x200, 0xBD
# Formula, label, shared string, number, true or false, short number, rich label.
_CELLS = {0x06, 0x204, 0xFD, 0x203, 0x205, 0x27E, 0xD6, _NUMBERS}


def inspect_xls(content: bytes, name: str) -> None:
    """Refuses what is past the limits."""
    book, area, sheets = _workbook_stream(content), 0, []
    for kind, data in _records(book, 0):
        if kind == _PASSWORD:
            return
        if kind == _STRINGS and unpack_from("<I", data, 4)[0] > len(book):
            raise ValueError("more strings than bytes")
        if kind == _SHEET:
            wide = data[7] == 1
            letters = data[8 if data[7] < 2 else 7 :]
            title = tidy(letters.decode("utf-16-le" if wide else "latin-1", "replace"))
            sheets.append((title, unpack_from("<I", data)[0]))
    if len({start for _title, start in sheets}) < len(sheets):
        raise ValueError("two sheets in one place")
    for title, start in sheets:
        area += _area(book, start, title)
        limits.check_area(name, area)


def _area(book: bytes, start: int, title: str) -> int:
    last_row = last_column = declared = 0
    for kind, data in _records(book, start):
        if kind in _CELLS:
            row, column = unpack_from("<HH", data)
            column += max((len(data) - 6) // 6 - 1, 0) if kind == _NUMBERS else 0
            last_row, last_column = max(last_row, row), max(last_column, column)
        elif kind == _DIMENSIONS:
            top, end, left, right = unpack_from("<IIHH" if len(data) >= 14 else "<HHHH", data)
            if end and right and (end < top or right < left):
                raise ValueError("a sheet that ends before it starts")
            declared = max(declared, (end - top) * (right - left))
    limits.check_extent(title, last_row, last_column)
    return max(declared, (last_row + 1) * (last_column + 1))


def _records(book: bytes, place: int) -> Iterator[tuple[int, bytes]]:
    while place + 4 <= len(book):
        kind, length = unpack_from("<HH", book, place)
        if kind == _EOF:
            return
        yield kind, book[place + 4 : place + 4 + length]
        place += 4 + length


def _workbook_stream(content: bytes) -> bytes:
    """From the compound file that holds it. Empty if there is none, as under a password."""
    size = {9: 512, 12: 4096}[unpack_from("<H", content, 30)[0]]
    sectors = [content[place : place + size] for place in range(size, len(content), size)]
    folders, tables, folder, _, _, small, smalls, more, mores = unpack_from("<9I", content, 40)
    if max(folders, tables, smalls, mores) > len(sectors):
        raise ValueError("more tables than sectors")
    index = list(unpack_from("<109I", content, 76))
    for _ in range(mores):
        *listed, more = _numbers(sectors[more])
        index += listed
    if more < _LAST_SECTOR or sum(it < _LAST_SECTOR for it in index) > len(sectors):
        raise ValueError("an index without end")
    table = _numbers(b"".join(sectors[it] for it in index if it < _LAST_SECTOR))
    listing = _chain(sectors, table, folder)
    entries = [listing[place : place + _ENTRY] for place in range(0, len(listing), _ENTRY)]
    root, root_length = unpack_from("<II", entries[0], 116)
    packed = _chain(sectors, table, root) if smalls else b""
    small_table = _numbers(_chain(sectors, table, small)) if smalls else ()
    found: dict[str, bytes] = {}
    for entry in entries:
        first, length, high = unpack_from("<III", entry, 116)
        title = entry[:64].decode("utf-16-le", "replace").partition("\0")[0]
        if title not in ("Workbook", "Book") or title in found:
            continue
        if max(length, root_length) > len(content) or (high and size > 512):
            raise ValueError("a stream longer than its file")
        if length < _SMALL_STREAM:
            cuts = range(0, len(packed), _SMALL_SECTOR)
            pieces = [packed[place : place + _SMALL_SECTOR] for place in cuts]
            found[title] = _chain(pieces, small_table, first)[:length]
        else:
            found[title] = _chain(sectors, table, first)[:length]
    return found.get("Workbook") or found.get("Book", b"")


def _numbers(data: bytes) -> Sequence[int]:
    return unpack(f"<{len(data) // 4}I", data[: len(data) // 4 * 4])


def _chain(sectors: list[bytes], table: Sequence[int], sector: int) -> bytes:
    parts: list[bytes] = []
    while sector != _END_OF_CHAIN:
        if len(parts) > len(sectors):
            raise ValueError("a chain without end")
        parts.append(sectors[sector])
        sector = table[sector]
    return b"".join(parts)
