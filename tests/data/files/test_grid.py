from datetime import date, timedelta

import pytest

from data.errors import WardError
from data.files.reading.grids.dating import UndatedError
from data.files.reading.grids.roster import read_grid
from data.files.reading.reader import read_sheets
from data.records.periods import days_between
from tests.data.files.saved import as_csv, as_ods, as_xls, as_xlsx, saved

MARCH = days_between(date(2021, 3, 1), date(2021, 3, 31))
APRIL = days_between(date(2021, 4, 1), date(2021, 4, 30))
FROM_MONDAY = days_between(date(2021, 3, 29), date(2021, 4, 30))


def code(day):
    return "MMS-N"[day.toordinal() % 5]


def numbers(days):
    return ["", *(day.day for day in days)]


def weekdays(days):
    return ["", *("LMMJVSD"[day.weekday()] for day in days)]


def nurse(days, name="Roy Eve"):
    return [name, *map(code, days)]


def read(folder, content, start=None, name="grid.csv"):
    content = as_csv(content) if isinstance(content, list) else content
    return read_grid(read_sheets(saved(folder, content, name)), name, date(2021, 6, 1), start)


def cells(grid):
    people = [line for line in grid.lines if not line.is_counts and not line.is_blank]
    return {day: cell.text for line in people for day, cell in line.days.items()}


def expected(days):
    return {day: code(day) for day in days}


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods])
def test_a_month_as_a_ward_draws_it(tmp_path, save):
    rows = [
        ["PLANNING | AVRIL 2021 | 151 heures"],
        weekdays(FROM_MONDAY),
        [*numbers(FROM_MONDAY), "Heures", "Solde"],
        ["Présents", "#REF!", *[6] * 32],
        [],
        [*nurse(FROM_MONDAY), 151, -3.5],
        ["Fay Ann", "CA", "", "", "M"],
        ["Total matin", *[1] * 33],
        ["Légende"],
        ["M", "Matin"],
    ]
    grid = read(tmp_path, save(rows, merges=[(0, 0, 35), (6, 1, 3)]))
    counts, eve, ann = grid.lines
    assert counts.is_counts
    assert {day: cell.text for day, cell in eve.days.items()} == expected(FROM_MONDAY)
    assert [cell.text for cell in ann.days.values()][:5] == ["CA", "CA", "CA", "M", ""]
    assert len(grid.skipped) == 4


@pytest.mark.parametrize(
    "title",
    [
        *("Planning mars 2021", "MARCH 2021", "03/2021", "2021-03", "mars-21", "Marzec, rok 2021"),
        *("du 01/03/2021 au 31/03/2021", "du 1er au 31 mars 2021", date(2021, 3, 1)),
        "Mars 2021, édité le 15/02/2021",
    ],
)
def test_the_title_gives_the_month(tmp_path, title):
    assert cells(read(tmp_path, as_xlsx([[title], numbers(MARCH), nurse(MARCH)]))) == expected(
        MARCH
    )


@pytest.mark.parametrize(
    "pattern", ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d/%m", "%d-%b", "%a %d", "%a %d/%m", "%d"]
)
def test_each_kind_of_day_heading(tmp_path, pattern):
    rows = [["Mars 2021"], ["Nom", *(day.strftime(pattern) for day in MARCH)], nurse(MARCH)]
    assert cells(read(tmp_path, rows)) == expected(MARCH)


@pytest.mark.parametrize(
    "title", ["Décembre - Janvier 2021", "du 21 décembre 2020", "Janvier 2021"]
)
def test_a_grid_across_new_year(tmp_path, title):
    days = [date(2020, 12, 21) + timedelta(offset) for offset in range(28)]
    assert cells(read(tmp_path, [[title], numbers(days), nurse(days)])) == expected(days)


def test_a_row_of_months_under_the_title(tmp_path):
    rows = [["Avril 2021"], ["", "Mars", "", "", "Avril"], numbers(FROM_MONDAY), nurse(FROM_MONDAY)]
    assert cells(read(tmp_path, rows)) == expected(FROM_MONDAY)


def test_a_title_in_the_corner(tmp_path):
    assert cells(read(tmp_path, [["mars-21", *range(1, 32)], nurse(MARCH)])) == expected(MARCH)


def test_weekdays_give_the_year_and_the_file_name_the_month(tmp_path):
    rows = [numbers(MARCH), weekdays(MARCH), nurse(MARCH)]
    assert cells(read(tmp_path, rows, name="planning mars.csv")) == expected(MARCH)


@pytest.mark.parametrize("start", [date(2021, 3, 29), date(2021, 4, 1)])
def test_a_grid_with_no_title_needs_its_start(tmp_path, start):
    rows = [numbers(FROM_MONDAY), nurse(FROM_MONDAY)]
    with pytest.raises(UndatedError, match="month and year"):
        read(tmp_path, rows)
    assert cells(read(tmp_path, rows, start)) == expected(FROM_MONDAY)
    with pytest.raises(UndatedError, match="first day is “29”"):
        read(tmp_path, rows, date(2021, 4, 5))


def test_a_title_left_from_last_month_is_caught_by_the_weekdays(tmp_path):
    with pytest.raises(UndatedError, match="weekday does not match Mon 1 Mar 2021"):
        read(tmp_path, [["Mars 2021"], weekdays(APRIL), numbers(APRIL), nurse(APRIL)])


def test_months_under_one_another_or_on_their_own_sheets(tmp_path):
    march = [["Mars 2021"], numbers(MARCH), nurse(MARCH)]
    april = [["Avril 2021"], numbers(APRIL), nurse(APRIL)]
    assert cells(read(tmp_path, [*march, [], *april])) == expected(MARCH + APRIL)
    assert cells(read(tmp_path, as_xlsx(march, Suite=april))) == expected(MARCH + APRIL)


def test_the_days_repeated_above_the_night_team(tmp_path):
    rows = [["Mars 2021"], numbers(MARCH), nurse(MARCH), ["NUIT"], numbers(MARCH), nurse(MARCH)]
    assert cells(read(tmp_path, rows)) == expected(MARCH)


def test_weeks_under_one_another(tmp_path):
    rows = [["Mars 2021"]]
    for week in (MARCH[:7], MARCH[7:14]):
        rows += [numbers(week), nurse(week)]
    assert cells(read(tmp_path, rows)) == expected(MARCH[:14])


def test_week_numbers_and_weekly_totals_are_not_days(tmp_path):
    weeks, days, codes = [""], [""], ["Roy Eve"]
    for number in range(4):
        week = MARCH[7 * number : 7 * number + 7]
        weeks += [9 + number, *[""] * 7]
        days += [*numbers(week)[1:], f"S{9 + number}"]
        codes += [*nurse(week)[1:], 35]
    assert cells(read(tmp_path, [["Mars 2021"], weeks, days, codes])) == expected(MARCH[:28])


def test_a_form_with_a_31st_that_the_month_lacks(tmp_path):
    rows = [["Avril 2021"], numbers(MARCH), nurse(APRIL)]
    assert cells(read(tmp_path, rows)) == expected(APRIL)
    with pytest.raises(WardError, match=r"row 3, column 32 .* a day that this month lacks"):
        read(tmp_path, [*rows[:2], [*rows[2], "M"]])


def test_blank_days_of_the_month_before_are_not_rest(tmp_path):
    rows = [["Avril 2021"], numbers(FROM_MONDAY), ["Roy Eve", "", "", "", *nurse(APRIL)[1:]]]
    assert cells(read(tmp_path, rows)) == expected(APRIL)


def test_names_are_found_among_unlabelled_columns(tmp_path):
    people = [("Roy", "Eve"), ("Fay", "Ann"), ("Nel", "Ida")]
    rows = [[n, "IDE", last, *nurse(MARCH, first)] for n, (last, first) in enumerate(people)]
    grid = read(tmp_path, [["Mars 2021"], ["", "", "", *numbers(MARCH)], *rows])
    assert [tuple(cell.text for cell in line.names.values()) for line in grid.lines] == people


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        (["initials", "2021-03-01", "2021-03-01"], "column 3 .* two columns"),
        (["initials", "2021-02-28", "2021-02-30"], "column 3 .* not a date"),
        (["initials", "2021-02-28", "2021-0x-01"], "column 3 .* not a date"),
        (["mars 2021", *range(1, 15), 14, *range(16, 32)], "column 16 .* cannot follow"),
        (["initials", "shift"], "No roster was found"),
    ],
)
def test_bad_headings(tmp_path, heading, cause):
    with pytest.raises(WardError, match=cause):
        read(tmp_path, [heading, ["ABC", "M", "S"]])
