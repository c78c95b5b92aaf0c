import re
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest

from data.errors import WardError
from data.i18n import set_language
from data.presets import PRESETS, preset_path
from data.records.codes import Kind
from data.records.cover import Need
from data.records.groups import Days
from data.records.rules import Level, Rule
from kiosk.rules.rulebook import RULEBOOK
from kiosk.wardfile.reading import preset_settings, read_for_new_ward
from kiosk.wardfile.source import open_file
from kiosk.wardfile.writing import file_text
from tests.kiosk.wardfile.wards import SMALL, file_of, settings_from


def test_a_short_file_takes_the_rest_from_blank():
    settings = settings_from(SMALL)
    assert [code.letter for code in settings.codes] == ["M", "NUIT", *"-CARHE"]
    for sign in ("key", "colour"):
        assert len({getattr(code, sign) for code in settings.codes} - {""}) == 8
    (cover,) = settings.cover
    assert (cover.need, cover.days) == (Need(2, 2), Days((5,), False, (date(2027, 5, 3),)))
    assert settings.rules["daily_rest"] == Rule(Level.HARD, values={"hours": 11})
    assert settings.own_rules[0].level is Level.HARD


def test_blank_requires_nothing_but_cover():
    rules = preset_settings("blank", "").rules
    on = {id for id, entry in RULEBOOK.items() if entry.setting(rules).level is not Level.OFF}
    requirable = {id for id in on if Level.HARD in RULEBOOK[id].levels}
    assert requirable == {"cover_minimum", "cover_desired", "cover_maximum"}
    assert {"wishes", "even_cover", "fair_weekends"} <= on


@pytest.mark.parametrize("preset", PRESETS)
def test_a_presets_file_is_a_ward_file(preset):
    read = read_for_new_ward(open_file(preset_path(preset))).settings
    assert read.rules == preset_settings(preset, "").rules
    assert read.codes == preset_settings(preset, "").codes


def test_codes_and_rules_merge_with_the_base_and_lists_replace_its_own():
    text = """base = "grenoble-1987"
        cycle = []
        drop_codes = ["S"]
        [[code]]
        letter = "n"
        hours = "21h-7h"
        [rules.night_runs]
        longest = 3
        [rules.recoveries]
        days = 1"""
    settings = settings_from(text, "fr-12h")
    night = settings.codes_by_id["N"]
    assert (str(night.hours), night.night, str(night.label)) == ("21:00–07:00", True, "Night")
    assert [entry.shifts for entry in settings.cover] == [("M",), ("N",)] and not settings.cycles
    assert settings.rules["night_runs"] == Rule(Level.HARD, values={"shortest": 2, "longest": 3})
    assert settings.rules["recoveries"].level is Level.SOFT


def test_a_shift_may_take_the_letter_of_a_day_off():
    reading = read_for_new_ward(file_of('[[code]]\nletter = "A"\nhours = ["14:00-22:00"]'))
    assert [shift.letter for shift in reading.settings.shifts] == ["A"]
    assert reading.settings.code_of(Kind.ABSENCE).letter == "ABS" and "ABS" in reading.notes[0]


def test_a_cycles_weeks_open_on_the_wards_first_weekday():
    text = 'week_starts = "sun"\n' + SMALL.replace("M M - - M M M", "NUIT - - - - - -")
    assert settings_from(text).cycles[0].days.index("NUIT") % 7 == 6


def test_initials_are_awaited_and_pairs_wait_for_the_staff():
    text = SMALL.replace("at_most = 3", 'at_most = 3\nexcept = ["asm", "person:IED"]')
    reading = read_for_new_ward(file_of(text + '[[pair]]\nwho = ["ADE", "BOB"]\ntogether = true'))
    assert reading.settings.own_rules[0].exempt.initials == ("ASM", "IED")
    assert "Pairs were left out" in reading.notes[0] and "ASM, IED" in reading.notes[1]


MISTAKES = [
    ("minimum = 2", "minimun = 2", "line 19, [[cover]] 1, minimun", "“minimum”?"),
    ("minimum = 2", 'minimum = "2"', "line 19, [[cover]] 1, minimum", "without quotes"),
    ("minimum = 2", "minimum = true", "line 19", "a number"),
    ("minimum = 2", "minimum = 2\nmaximum = 1", "line 20, [[cover]] 1, maximum", "under"),
    ("minimum = 2", "minimum = 2000", "line 19", "0 to 999"),
    ("minimum = 2", "minimum = nan", "line 19", "a number"),
    ("minimum = 2", "", "line 15, [[cover]] 1", "Give a minimum"),
    ("minimum = 2", "minimum = 2\nminimum = 3", "line 20", "already set"),
    ("[[cover]]", "[cover]", "line 15, cover", "[[cover]]"),
    ('shifts = ["M"]', 'shifts = ["NUI"]', "line 16, [[cover]] 1, shifts", "“NUIT”?"),
    ('who = ["AS"]\nd', 'who = ["IED"]\nd', "line 17, [[cover]] 1, who", "“IDE”?"),
    ('who = ["AS"]\nd', 'who = ["IED"]\nd', "line 17", '"person:IED"'),
    ('who = ["AS"]\nd', 'who = ["tutuer"]\nd', "line 17", "“tuteur”?"),
    ('"sat"', '"saturday"', "line 18, [[cover]] 1, days", "“sat”?"),
    ("2027-05-03", '"03/05/2027"', "line 18", "2027-01-04"),
    ("21:00-07:00", "21:00-27:00", "line 12, [[code]] 2, hours", "not a time"),
    ('hours = ["21:00-07:00"]', "", "line 10, [[code]] 2, hours", "starts and ends"),
    ('"NUIT"', '"m"', "line 11, [[code]] 2, letter", "twice"),
    ('"NUIT"', '"NUITEE"', "line 11", "At most 5"),
    ("daily_rest", "dayly_rest", "line 21, rules.dayly_rest", "“daily_rest”?"),
    ("hours = 11", "hours = 30", "line 22, rules.daily_rest.hours", "6 to 16"),
    ("hours = 11", "hours = 11,5", "line 22", "a point in decimals"),
    ("hours = 11", 'level = "alway"', "line 22", "“always”?"),
    ("daily_rest]\nhours = 11", 'wishes]\nlevel = "always"', "line 22", "only be an aim"),
    ('"run"', '"runs"', "line 25, [[rule]] 1, kind", "“run”?"),
    ('codes = ["night"]', "", "line 24, [[rule]] 1", "“codes” is missing"),
    ("at_most = 3", "in_any = 3", "line 27, [[rule]] 1, in_any", "no key"),
    ("- - M M M - -", "- - M M M -", "line 31, [[cycle]] 1, weeks", "Week 2"),
    ('skills = ["tuteur"]', 'base = "fr8h"', "line 3, base", "“fr-8h”?"),
    ('skills = ["tuteur"]', "period = 50", "line 3, period", "1 to 20"),
    ('skills = ["tuteur"]', 'time_zone = "Europe/Pari"', "line 3", "“Europe/Paris”?"),
    ('skills = ["tuteur"]', 'drop_codes = ["C"]', "code", 'kind = "leave"'),
    ('skills = ["tuteur"]', "[wishes]\npoints = 0", "line 4, wishes.points", "1 to 200"),
    ('skills = ["tuteur"]', '[mail]\nhost = "x"', "line 3, mail", "“sender” is missing"),
    ('skills = ["tuteur"]', "skills = " + "[" * 5000, "line 3", "nested"),
]


@pytest.mark.parametrize(("right", "wrong", "place", "cause"), MISTAKES, ids=lambda it: it[:20])
def test_a_mistake_is_refused_with_its_place(right, wrong, place, cause):
    with pytest.raises(WardError) as refused:
        settings_from(SMALL.replace(right, wrong))
    assert f"“ward.toml”, {place}" in str(refused.value) and cause in str(refused.value)


def test_a_refusal_is_in_french_too():
    set_language("fr")
    with pytest.raises(WardError, match=r"ligne 19.*pas de clé.*Vouliez-vous dire"):
        settings_from(SMALL.replace("minimum", "minimun"))


@pytest.mark.parametrize(
    "content",
    [
        SMALL.encode("utf-8-sig"),
        SMALL.replace("\n", "\r\n").encode("utf-16"),
        SMALL.replace("\n", "\r").encode("cp1252"),
        SMALL.replace('"M"', "“m”").replace('"Jour"', "«\u00a0Jour\u00a0»").encode(),
        SMALL.replace(" = ", "\u00a0= ").replace("2027-05-03", '"2027-05-03"').encode(),
        SMALL.replace("07:00-14:30", "7h – 14h30").replace('["AS"]', '"as"').encode(),
    ],
    ids=["bom", "utf-16", "code page", "curly quotes", "quoted date", "as typed"],
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, content):
    (tmp_path / "ward.toml").write_bytes(content)
    read = read_for_new_ward(open_file(tmp_path / "ward.toml")).settings
    assert file_text(read) == file_text(settings_from(SMALL))


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"", "empty"), (b"PK\x03\x04\xff", "not a ward file"), (b"#" * 2_000_000, "larger than")],
    ids=["empty", "binary", "huge"],
)
def test_what_is_not_a_ward_file_is_said_to_be(tmp_path, content, cause):
    (tmp_path / "ward.toml").write_bytes(content)
    with pytest.raises(WardError, match=cause):
        open_file(tmp_path / "ward.toml")


def test_the_manuals_examples_are_a_ward_file():
    manual = (Path(__file__).parents[3] / "docs" / "ward-file.md").read_text("utf-8")
    settings = settings_from("\n".join(re.findall("```toml\n(.*?)```", manual, re.DOTALL)))
    assert settings.name == "Les Glycines" and settings.palette


def test_no_preset_is_read_before_the_first_screen():
    code = "import sys, kiosk.cli.app, kiosk.first_start.answers; print(*sys.modules)"
    root = Path(__file__).parents[3]
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=root, text=True).split()
    assert "kiosk.launch" in loaded and not {"numpy", "kiosk.wardfile"} & set(loaded)
