"""Tables as CSV that a spreadsheet opens without running anything."""

import csv
import io
import re

from data.files.writing.documents import Field, Table

# The letter of rest, a lone dash, is no formula. The reader takes the apostrophe off again.
FORMULA = re.compile(r"(?!-\Z)'*\s*[=+\-@]")


def csv_text(table: Table) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_field, table.header))
    writer.writerows(map(_field, row) for row in table.rows)
    return text.getvalue()


def csv_bytes(table: Table) -> bytes:
    """Excel needs the byte-order mark to read accents; without accents, nobody does."""
    text = csv_text(table)
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _field(value: Field) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, str) and FORMULA.match(value):
        return f"'{value}"
    return "" if value is None else str(value)
