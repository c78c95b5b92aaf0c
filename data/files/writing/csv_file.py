"""Tables as CSV that a spreadsheet opens without running anything."""

import csv
import io
import re

from data.files.writing.documents import Field, Table
from data.text import without_controls

# The letter of rest, a lone dash, is no formula. The reader takes the apostrophe off again.
FORMULA = re.compile(r"(?!-\Z)'*\s*[=+\-@]")


def csv_text(table: Table, french: bool = False) -> str:
    """French Excel splits on semicolons, since its numbers hold commas."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if french else ",", lineterminator="\n")
    writer.writerow(_field(value, french) for value in table.header)
    writer.writerows([_field(value, french) for value in row] for row in table.rows)
    return text.getvalue()


def csv_bytes(table: Table, french: bool = False) -> bytes:
    """Excel needs the byte-order mark to read accents; without accents, nobody does."""
    text = csv_text(table, french)
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _field(value: Field, french: bool) -> str:
    if isinstance(value, float):
        return f"{value:.10g}".replace(".", "," if french else ".")
    if isinstance(value, str):
        value = without_controls(value)
    if isinstance(value, str) and FORMULA.match(value):
        return f"'{value}"
    return "" if value is None else str(value)
