"""Rows saved as each kind of file that wards have."""

import csv
import io
import zipfile
from datetime import date
from xml.sax.saxutils import escape

import openpyxl
import xlwt


def as_csv(rows, separator=",", encoding="utf-8", ending="\r\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=ending).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows, merges=(), **other_sheets):
    """A merge is (row, first column, last column), from 0, then its last row if it has several."""
    book = openpyxl.Workbook()
    book.active.title = "Feuil1"
    for name, content in {"Feuil1": rows, **other_sheets}.items():
        sheet = book[name] if name in book else book.create_sheet(name)
        for row in content:
            sheet.append([None if value == "" else value for value in row])
    for row, first, last, *bottom in merges:
        book.active.merge_cells(None, row + 1, first + 1, max([row, *bottom]) + 1, last + 1)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def as_xls(rows, merges=()):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Feuil1")
    styles = {True: xlwt.easyxf(num_format_str="DD/MM/YYYY"), False: xlwt.easyxf()}
    for number, row in enumerate(rows):
        for column, value in enumerate(row):
            if value != "":
                sheet.write(number, column, value, styles[isinstance(value, date)])
    for row, first, last, *bottom in merges:
        sheet.merge(row, max([row, *bottom]), first, last)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def as_ods(rows, merges=(), row_attributes=""):
    spans = {
        (row, first): (max([row, *bottom]) - row + 1, last - first + 1)
        for row, first, last, *bottom in merges
    }
    body = "".join(
        f"<table:table-row {row_attributes}>"
        + "".join(_ods_cell(value, *spans.get((r, c), (1, 1))) for c, value in enumerate(row))
        + '<table:table-cell table:number-columns-repeated="900"/></table:table-row>'
        for r, row in enumerate(rows)
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "manifest")
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", f"<manifest:manifest {spaces}/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Feuil1">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()


def _ods_cell(value, down, across):
    if value == "":
        return "<table:table-cell/>"
    if isinstance(value, date):
        typed = f'"date" office:date-value="{value}"'
    else:
        typed = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
    return (
        f'<table:table-cell table:number-rows-spanned="{down}" '
        f'table:number-columns-spanned="{across}" office:value-type={typed}>'
        f"<text:p>{escape(str(value))}</text:p></table:table-cell>"
    )


def saved(folder, content, name="table.csv"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path
