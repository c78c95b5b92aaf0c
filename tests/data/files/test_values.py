from datetime import date

import pytest

from data.errors import WardError
from data.files.reading.dates import read_dates
from data.files.reading.numbers import read_fraction, read_whole
from data.files.reading.sheet import Cell


def cell(value, row=0):
    return Cell(value, "Feuil1", row, 0)


def dates(*values, notes=None):
    cells = [cell(value, row) for row, value in enumerate(values)]
    return list(read_dates(cells, [] if notes is None else notes).values())


@pytest.mark.parametrize(
    "value",
    [
        *("25/03/2021", "25/3/21", "25.03.2021", "25-03-2021", "2021-03-25", "2021/3/25"),
        *("2021-03-25 00:00:00", "2021-03-25T08:30:00+01:00", "25/03/2021 00:00", "20210325"),
        *("25 mars 2021", "jeudi 25 MARS 2021", "jeu. 25/03/2021", "25-Mar-21", "March 25th, 2021"),
        *("Mar 25, 2021", "03/25/2021", "44280", 44280.0, 44280.5, date(2021, 3, 25)),
    ],
)
def test_one_date_written_every_way(value):
    assert dates(value) == [date(2021, 3, 25)]


@pytest.mark.parametrize("value", ["31/02/2021", "25/03", "demain", "12", "1/1/0001", "9" * 60])
def test_what_is_no_date_is_refused(value):
    with pytest.raises(WardError, match=r"row 1, column 1 \(A\): .* is not a date"):
        dates(value)


def test_the_day_comes_first_and_the_preview_says_so():
    notes = []
    assert dates("01/02/2024", notes=notes) == [date(2024, 2, 1)]
    assert "day/month/year" in notes[0]


def test_an_american_file_is_recognised_as_a_whole():
    assert dates("01/02/2024", "01/13/2024", "01/14/2024")[0] == date(2024, 1, 2)


def test_one_telling_date_is_enough():
    assert dates("01/02/2021", "03/25/2021") == [date(2021, 1, 2), date(2021, 3, 25)]


def test_mixed_orders_are_ambiguous():
    with pytest.raises(WardError, match=r"row 2.*month first, which makes “25/03/2021” ambiguous"):
        dates("25/03/2021", "03/25/2021")


@pytest.mark.parametrize(
    "value", ["0,8", "0.80", ",8", "80 %", "80%", "80", "4/5", "8E-01", 0.8, 80.0]
)
def test_one_fraction_written_every_way(value):
    assert read_fraction(cell(value)) == 0.8


@pytest.mark.parametrize("value", ["0", "-0,5", "1,5", "8", "120 %", "nan", "inf", "beaucoup"])
def test_what_is_no_fraction_is_refused(value):
    with pytest.raises(WardError, match="not a share of full time"):
        read_fraction(cell(value))


def test_whole_numbers():
    assert [read_whole(cell(value)) for value in ("3", "3,0", 3.0)] == [3, 3, 3]
    with pytest.raises(WardError, match="not a whole number"):
        read_whole(cell("2,5"))
