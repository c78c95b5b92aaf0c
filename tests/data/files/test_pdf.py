import io
import re
from datetime import date

import pypdf

from data.files.writing.chart_pdf import chart_pdf
from data.files.writing.documents import Block, Chart, ChartRow, PageSetup, Swatch, Table
from data.files.writing.table_pdf import table_pdf


def texts(content):
    # pypdf reads a null before each letter of a CJK font.
    return [
        page.extract_text().replace("\0", "") for page in pypdf.PdfReader(io.BytesIO(content)).pages
    ]


def test_any_name_has_its_letters(caplog):
    names = ["Nguyễn Łukasz", "Иванова", "Παππάς", "王小明", "김민지", "Հակոբյան", "{nb} **x** <b>"]
    shaped = ["فاطمة", "שרה", "प्रिया", "สมชาย"]
    [text] = texts(table_pdf(Table("Names", ["name"], [[n] for n in names + shaped]), PageSetup()))
    assert all(name in text for name in names)
    assert "[U+" not in text and "missing" not in caplog.text


def test_a_ward_too_large_for_one_page_loses_nobody():
    swatch = Swatch("M", "Morning", "#8fe3dc")
    rows = [ChartRow(f"N{number}", "Ann", [swatch]) for number in range(150)]
    chart = Chart("Ward", "", [date(2027, 1, 4)], [Block("Day", rows, [])], [swatch])
    pages = texts(chart_pdf(chart, PageSetup()))
    assert len(pages) > 1 and all("Morning" in page for page in pages)
    assert re.findall(r"N\d+", " ".join(pages)) == [row.initials for row in rows]
