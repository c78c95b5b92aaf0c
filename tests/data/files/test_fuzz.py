"""In a process of their own, since the failure to fear is an abort."""

import io
import re
import subprocess
import sys
from pathlib import Path

import pytest
import xlwt

from tests.data.files.saved import saved

READ = """
import sys
from pathlib import Path
from data.files.reading.reader import read_sheets
from tests.benchmarks.fuzzing import cap_memory
cap_memory()
read_sheets(Path(sys.argv[1]))
"""


def python(*arguments):
    root = Path(__file__).parents[3]
    return subprocess.run([sys.executable, *arguments], cwd=root, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("sheets", "row", "cause"),
    [(6, 65535, "“S0”, row 65536, column 256 (IV)"), (40, 15000, "reach too far")],
)
def test_an_xls_with_far_cells_is_refused_before_it_is_loaded(tmp_path, sheets, row, cause):
    book, file = xlwt.Workbook(), io.BytesIO()
    for number in range(sheets):
        sheet = book.add_sheet(f"S{number}")
        sheet.write(0, 0, "Nom")
        sheet.write(row, 255, "x")
    book.save(file)
    done = python("-c", READ, saved(tmp_path, file.getvalue(), "far.xls"))
    assert done.returncode == 1 and "WardError" in done.stderr and cause in done.stderr


def test_odd_and_damaged_tables_are_read_or_refused():
    done = python("-m", "tests.benchmarks.fuzz_tables", "--cases", "200")
    assert done.returncode == 0, done.stderr[-2000:]
    read, refused, _crashed = map(int, re.findall(r"\d+", done.stdout))
    assert read > 10 and refused > 10
