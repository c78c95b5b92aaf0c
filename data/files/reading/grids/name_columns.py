"""Find who each row of a grid is about, with or without headings over the names."""

from data.files.reading.grids.day_row import DayRow
from data.files.reading.headings import column_named
from data.files.reading.sheet import Sheet
from data.files.reading.words import profession_named

NAME_COLUMNS = ("initials", "last_name", "first_name", "name", "staff_number")


def name_columns(sheet: Sheet, heading: DayRow, rows: list[int]) -> dict[str, int]:
    """Where the columns of NAME_COLUMNS are, among those to the left of the days."""
    named: dict[str, int] = {}
    free, professions = [], profession_column(sheet, heading, rows)
    for column in range(heading.first.column):
        label = _label(sheet, heading, column)
        if column == professions:
            continue
        if label in NAME_COLUMNS:
            named.setdefault(label, column)
        elif label in (None, "date"):
            free.append(column)
    if "name" in named and "first_name" in named:
        named.setdefault("last_name", named.pop("name"))
    if named.keys() <= {"staff_number"}:
        named |= _guess(sheet, free, rows)
    return dict(sorted(named.items(), key=lambda item: item[0] == "staff_number"))


def profession_column(sheet: Sheet, heading: DayRow, rows: list[int]) -> int | None:
    """By its heading, or else by what it holds."""
    for column in range(heading.first.column if heading.first.column > 1 else 0):
        label = _label(sheet, heading, column)
        texts = [text for row in rows if (text := sheet.cell(row, column).text)]
        known = sum(bool(profession_named(text)) for text in texts)
        if label == "profession" or (label not in NAME_COLUMNS and known * 2 > len(texts)):
            return column
    return None


def _label(sheet: Sheet, heading: DayRow, column: int) -> str | None:
    near = (heading.row, heading.weekday_row, heading.row - 1)
    labels = [column_named(sheet.cell(row, column).text) for row in near if row is not None]
    return next(filter(None, labels), None)


def _guess(sheet: Sheet, columns: list[int], rows: list[int]) -> dict[str, int]:
    """Names differ from row to row, unlike teams and grades."""
    texts = {
        column: {
            text for row in rows if any(map(str.isalpha, text := sheet.cell(row, column).text))
        }
        for column in columns
    }
    most = max(map(len, texts.values()), default=0)
    varied = [column for column in columns if most and len(texts[column]) >= 0.6 * most]
    short = [
        column
        for column in varied
        if sum(len(text) == 3 and text.isupper() for text in texts[column]) > len(texts[column]) / 2
    ]
    names = [column for column in varied if column not in short]
    labels = ("last_name", "first_name") if len(names) > 1 else ("name",)
    return dict(zip(labels, names, strict=False)) | ({"initials": short[0]} if short else {})
