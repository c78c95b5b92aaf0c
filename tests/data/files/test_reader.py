import io
import zipfile
from datetime import date

import openpyxl
import pytest

from data.errors import WardError
from data.files.reading import limits
from data.files.reading.lists import read_list
from data.files.reading.reader import read_sheets
from tests.data.files.saved import as_csv, as_ods, as_xls, as_xlsx, saved

ROWS = [["Initiales", "Nom", "Prénom"], ["LEA", "Bœuf, d’Arc", "Hélène"], ["ZOE", "Noël", "Zoé"]]
PLAIN = [["Initiales", "Nom", "Prénom"], ["LEA", "Lefèvre", "Hélène"]]
COLUMNS = ("initials", "last_name", "first_name")


def listing(folder, content):
    return read_list(read_sheets(saved(folder, content)), (*COLUMNS, "fte"), COLUMNS)


def texts(folder, content):
    return [[row[name].text for name in COLUMNS] for row in listing(folder, content).rows]


FORMS = {
    "utf-8": as_csv(ROWS),
    "utf-8 with a mark": as_csv(ROWS, encoding="utf-8-sig"),
    "utf-16 with tabs": as_csv(ROWS, "\t", "utf-16"),
    "utf-16 with no mark": as_csv(ROWS, encoding="utf-16-le"),
    "utf-16 big-endian": as_csv(ROWS, encoding="utf-16-be"),
    "windows-1252 with semicolons": as_csv(ROWS, ";", "cp1252"),
    "macintosh": as_csv(ROWS, ";", "mac_roman", "\r"),
    "sep line": b"sep=|\r\n" + as_csv(ROWS, "|"),
    "title and blank rows": as_csv([["Personnel, 2021"], [], ROWS[0], [""] * 3, *ROWS[1:]], ";"),
    "padded": as_csv([["", *(f" {text}\xa0" for text in row), ""] for row in ROWS]),
    "english in capitals": as_csv([["INITIALS", "Last Name", "first_name"], *ROWS[1:]]),
    "columns in another order": as_csv([row[::-1] for row in ROWS]),
    "repeated headings and a total": as_csv([*ROWS[:2], ROWS[0], ROWS[2], ["Total", 2]]),
    "xlsx": as_xlsx([["Personnel"], [], *ROWS]),
    "xlsx, second sheet": as_xlsx([["Mode d'emploi"]], Agents=ROWS),
    "xls": as_xls(ROWS),
    "ods": as_ods([[], *ROWS]),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_file_as_people_save_it_reads_like_a_clean_one(tmp_path, form):
    assert texts(tmp_path, FORMS[form]) == ROWS[1:]


def test_ms_dos_accents(tmp_path):
    assert texts(tmp_path, as_csv(PLAIN, encoding="cp850")) == PLAIN[1:]


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods])
def test_workbooks_keep_dates_numbers_and_places(tmp_path, save):
    [sheet] = read_sheets(saved(tmp_path, save([[], ["", date(2021, 3, 25), 0.8]])))
    assert sheet.rows == {1: ["", date(2021, 3, 25), 0.8]}
    assert sheet.cell(1, 2).place == "Sheet “Feuil1”, row 2, column 3 (C)"


def test_an_error_or_an_uncalculated_formula_is_not_a_blank(tmp_path):
    [sheet] = read_sheets(saved(tmp_path, as_xlsx([["ABE", "#DIV/0!", "", "=1+1"]])))
    assert sheet.rows == {0: ["ABE", "#ERROR", "", "#ERROR"]}


def test_what_is_left_out_is_reported(tmp_path):
    found = listing(tmp_path, as_csv([[*ROWS[0], "Téléphone"], ROWS[1], ["Équipe de nuit"]]))
    assert "“Téléphone” is not read" in found.skipped[0]
    assert "row 3 (Équipe de nuit)" in found.skipped[1]


REFUSED = {
    "is empty": b" \r\n,,\r\n",
    "is not a table": b"%PDF-1.7 ...",
    "not a table. Save it": b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR",
    "is damaged": as_xlsx(ROWS)[:900],
    "damaged, or": as_xls(ROWS)[:700],
    "row 2: the letters .* unsure encoding": "a,b\nLUK,Łukasz Małecki".encode("cp1250"),
    "row 2, column 2 .* never closed": b'initials,nom,prenom\nABC,"Roy,Eve\nDEF,Fay,Ann\n',
    "missing: first_name": b"initials,nom\nABC,Roy\n",
    "“Surname” repeats the column “Nom”": b"initials,Nom,Surname,prenom\nABC,Roy,Fay,Eve\n",
    "row 2, column 5 .* more cells": b"initials,nom,prenom,fte\nABC,Roy,Eve,0,8\n",
    "more than 5,000 rows of data. Split": as_ods(
        [["x"]], row_attributes='table:number-rows-repeated="1000000"'
    ),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause(tmp_path, cause):
    with pytest.raises(WardError, match=cause):
        listing(tmp_path, REFUSED[cause])


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(WardError, match="no file"):
        read_sheets(tmp_path / "absent.csv")
    with pytest.raises(WardError, match="cannot be read"):
        read_sheets(tmp_path)


def test_the_row_limit_counts_data_only(tmp_path):
    rows = [["Title"], [], ROWS[0], *[ROWS[2]] * limits.DATA_ROWS]
    assert len(listing(tmp_path, as_csv(rows)).rows) == 5000
    with pytest.raises(WardError, match="more than 5,000 rows"):
        listing(tmp_path, as_csv([*rows, ROWS[1]]))


def test_the_size_limit(tmp_path):
    with pytest.raises(WardError, match="larger than 20 MB"):
        listing(tmp_path, b"x" * (limits.FILE_BYTES + 1))


def test_the_unpacked_size_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", limits.MEGABYTE)
    file = io.BytesIO(as_xlsx(ROWS))
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" " * limits.MEGABYTE)
    with pytest.raises(WardError, match="unpacks to more than 1 MB"):
        listing(tmp_path, file.getvalue())


def test_a_stray_value_far_away_is_refused_but_mere_formatting_is_not(tmp_path):
    book = openpyxl.load_workbook(io.BytesIO(as_xlsx(ROWS)))
    book.active["ZZ20000"].number_format = "0.00"
    book.save(tmp_path / "far.xlsx")
    assert len(read_sheets(tmp_path / "far.xlsx")[0].rows) == 3
    book.active["ZZ20000"] = "x"
    book.save(tmp_path / "far.xlsx")
    with pytest.raises(WardError, match=r"Feuil1”, row 20000, column 702 .* reaches too far"):
        read_sheets(tmp_path / "far.xlsx")
