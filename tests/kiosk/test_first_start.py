from datetime import date

import pytest

from data.errors import WardError
from data.records.codes import Kind
from data.records.rules import Level
from kiosk.clock import Clock
from kiosk.files.importing.past import PastCode
from kiosk.first_start.answers import Answers, settings_of
from kiosk.first_start.creating import clashes_of, in_memory, write
from kiosk.first_start.meanings import guess, with_codes
from kiosk.first_start.past import Past, without_shifts
from kiosk.first_start.spreadsheets import open_spreadsheet
from kiosk.launch import Launch
from tests.journeys.past_plannings import MONTHS, NAMES, rows_of_thirty, write_workbook

CLOCK = Clock(date(2027, 1, 12))


def answers_from(*paths, **more):
    past = Past([open_spreadsheet(path, CLOCK.today()) for path in paths])
    answers = Answers(CLOCK.today(), ward_name="Test", past=past, **more)
    answers.follow_files(CLOCK.today())
    return answers


def test_several_files_make_one_past_and_whoever_is_missing_from_the_last_has_left(tmp_path):
    teams, (december, january) = rows_of_thirty(), ({k: v} for k, v in MONTHS.items())
    old = write_workbook(tmp_path / "a.xlsx", teams, december)
    del teams["IDE"][NAMES[0]]
    answers = answers_from(write_workbook(tmp_path / "b.xlsx", teams, january), old)
    ward = in_memory(answers, CLOCK).ward
    assert (len(ward.nurses()), len(ward.nurses(ward.planning(1)))) == (30, 29)
    assert [nurse.end for nurse in ward.nurses() if nurse.end] == [date(2026, 12, 31)]


def test_sheets_of_four_weeks_give_periods_in_step_with_them(tmp_path):
    months = {"30 novembre - 27 décembre 2026": (date(2026, 11, 30), 28)}
    answers = answers_from(write_workbook(tmp_path / "a.xlsx", rows_of_thirty(), months))
    assert (answers.past.weeks, answers.start) == (4, date(2026, 12, 28))


def test_a_letter_takes_its_usual_meaning_and_the_place_of_the_presets():
    base = without_shifts(settings_of("fr-8h"))
    counts = {"M": 90, "A": 80, "R": 70, "RH": 9, "CA": 9, "C A ?": 1, "RTT": 2, "FORM": 1}
    meanings = guess({word: PastCode(count) for word, count in counts.items()}, base)
    with pytest.raises(WardError, match="C A"):
        with_codes(base, meanings)
    settings, letters = with_codes(base, meanings | {"C A ?": meanings["CA"]})
    kinds = {code.letter: code.kind for code in settings.codes}
    assert len(kinds) == len(settings.codes) and letters["RH"] == "R"
    assert [kinds[letters[word]] for word in counts] == [
        *(Kind.WORK, Kind.WORK, Kind.REST, Kind.REST),
        *(Kind.LEAVE, Kind.LEAVE, Kind.HOUR_39, Kind.DUTY),
    ]
    assert settings.code_of(Kind.ABSENCE).letter == "ABS"


def test_outside_france_her_codes_come_with_the_european_minimums(tmp_path):
    answers = answers_from(write_workbook(tmp_path / "a.xlsx", rows_of_thirty()), country="BE")
    settings = in_memory(answers, CLOCK).ward.settings
    assert settings.preset == "blank" and settings.rules["daily_rest"].values == {"hours": 11}


def test_a_rare_breach_leaves_a_rule_hard(tmp_path):
    teams = rows_of_thirty()
    row = teams["IDE"][NAMES[0]]
    day = "".join(row).index("MM", 7)
    row[day] = "S"
    clashes = clashes_of(answers_from(write_workbook(tmp_path / "a.xlsx", teams)), CLOCK)
    assert [(it.rule_id, it.options[it.advised].level) for it in clashes] == [
        ("daily_rest", Level.HARD)
    ]


def test_a_ward_is_never_written_over_another(tmp_path):
    launch, answers = Launch(tmp_path, CLOCK), Answers(date(2027, 1, 4), ward_name="Test")
    write(launch, in_memory(answers, CLOCK)).ward.close()
    with pytest.raises(WardError, match="already a ward"):
        write(launch, in_memory(answers, CLOCK))
