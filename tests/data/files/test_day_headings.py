from datetime import date

import pytest
from babel.dates import format_date

from data.files.reading.grids.dating import UndatedError
from tests.data.files.test_grid import APRIL, MARCH, cells, expected, numbers, nurse, read

LANGUAGES = ["fr", "de", "es", "nl", "pl", "fi", "tr", "el", "ru", "ar", "hi", "ja", "vi", "sw"]


def headings(days, pattern, language):
    return ["", *(format_date(day, pattern, language) for day in days)]


@pytest.mark.parametrize("pattern", ["EEEEEd", "EEEEEE d", "EEE\ndd", "d EEE", "dEEEEE", "EEEE d"])
@pytest.mark.parametrize("language", ["fr", "en", "de", "it", "ru"])
def test_a_weekday_joined_to_its_number_gives_the_year(tmp_path, pattern, language):
    grid = read(
        tmp_path, [["03"], headings(MARCH, pattern, language), nurse(MARCH)], name="mars.csv"
    )
    assert cells(grid) == expected(MARCH) and not grid.notes


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_title_and_a_row_of_weekdays_in_any_language(tmp_path, language):
    title = [format_date(APRIL[0], "LLLL y", language)]
    grid = read(tmp_path, [title, numbers(APRIL), headings(APRIL, "EEE", language), nurse(APRIL)])
    assert cells(grid) == expected(APRIL) and len(grid.lines) == 1
    with pytest.raises(UndatedError, match="weekday does not match"):
        read(tmp_path, [title, numbers(APRIL), headings(MARCH[:30], "EEE", language), nurse(APRIL)])


@pytest.mark.parametrize("pattern", ["d MMMM y", "EEE d MMM"])
@pytest.mark.parametrize("language", ["de", "pl", "ru", "tr"])
def test_months_in_the_headings(tmp_path, pattern, language):
    assert cells(read(tmp_path, [headings(APRIL, pattern, language), nurse(APRIL)])) == expected(
        APRIL
    )


@pytest.mark.parametrize("weekdays", [(0, 2, 4), (5, 6), (1,)])
@pytest.mark.parametrize("pattern", ["d", "EEE d", "dd/MM"])
def test_days_with_gaps(tmp_path, weekdays, pattern):
    days = [day for day in MARCH + APRIL[:6] if day.weekday() in weekdays]
    grid = read(tmp_path, [["Mars 2021"], headings(days, pattern, "fr"), nurse(days)])
    assert cells(grid) == expected(days)


@pytest.mark.parametrize("between", [[], ["Total", ""]])
@pytest.mark.parametrize("weeks", [[1, 2, 3, 4], [9, 10, 11, 12]])
def test_totals_are_never_days(tmp_path, between, weeks):
    days = MARCH[-7:]
    rows = [[*numbers(days), *between, *weeks], [*nurse(days), *[5] * len(between), 2, 2, 1, 0]]
    assert cells(read(tmp_path, [["Mars 2021"], *rows])) == expected(days)


@pytest.mark.parametrize("counts", [["Total", 3, 4, 5, 6, 7], ["", 1, 2, 4, 5, 7]])
def test_a_row_of_totals_that_counts_up_heads_nothing(tmp_path, counts):
    days = MARCH[:5]
    rows = [numbers(days), nurse(days), counts, nurse(days, "Fay Ann")]
    assert [list(line.days) for line in read(tmp_path, [["Mars 2021"], *rows]).lines] == [days] * 2


@pytest.mark.parametrize("pattern", ["M/d/y", "d/M/y"])
def test_the_order_that_gives_consecutive_days(tmp_path, pattern):
    days = APRIL[:7]
    assert cells(read(tmp_path, [headings(days, pattern, "en"), nurse(days)])) == expected(days)
    listed = [["Roy", format_date(day, pattern, "en"), "M"] for day in days]
    assert list(cells(read(tmp_path, [["Nom", "Date", "Poste"], *listed]))) == days


def test_shifts_outside_the_grid_are_reported(tmp_path):
    rows = [["Avril 2021"], ["Nel Ida", *"NNNN"], ["", 1, 2, 3, 4], ["Roy Eve", *"MMSS"], ["", "N"]]
    grid = read(tmp_path, [*rows, ["Légende"], ["M", "Matin"], ["Fay Ann", "", "S", "S"]])
    assert [note.split(":")[0][-11:] for note in grid.notes] == ["2 (Nel Ida)", ", row 5 (N)"]
    assert grid.lines[-1].days[date(2021, 4, 2)].text == "S"
