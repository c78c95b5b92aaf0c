from datetime import date

import pytest

from data.errors import AccessError, WardError
from data.records.groups import Profession
from kiosk.clock import Clock
from kiosk.files.importing.run import undo_import
from kiosk.first_start.answers import Answers, examples, from_file
from kiosk.first_start.creating import in_memory, write
from kiosk.launch import Launch
from kiosk.wardfile.importing import import_settings, preview_settings
from kiosk.wardfile.source import open_file
from kiosk.wardfile.writing import export_settings
from tests.kiosk.wardfile.wards import SMALL, file_of
from tests.wards import START, as_nurse, empty_ward, hire, sample_ward, set_settings, write_ward

CYCLE = '[[cycle]]\nname = "Matin"\nshift = "M"\nweeks = ["M M M M M - -"]\n'


def state(ward):
    days = {it.id: ward.days(it, ward.periods[0].start, date(2027, 6, 1)) for it in ward.nurses()}
    return ward.settings, ward.periods, ward.nurses(), days


def test_an_import_applies_from_planning_1_and_is_undone_whole():
    session = sample_ward(closed=1)
    ward, before = session.ward, state(session.ward)
    closed = ward.periods[0]
    file = file_of(f'period = "month"\n{CYCLE}[[code]]\nletter = "M"\nhours = ["06:00-14:00"]')
    preview = preview_settings(session, file)
    assert state(ward) == before
    assert import_settings(session, file) == preview
    assert ("Ward", "Period length: Calendar months instead of 4 weeks") in preview.changes
    assert any("planned days" in note for note in preview.notes)
    nurse = next(it for it in ward.nurses() if it.line_on(START).cycle == "M")
    assert ward.days(nurse, closed.start, closed.last).items() <= before[3][nurse.id].items()
    assert ward.days(nurse, START, date(2027, 1, 10))[date(2027, 1, 10)] != "M"
    assert str(ward.settings_on(closed.start).codes_by_id["M"].hours) == "07:00–15:00"
    assert ward.periods[0] == closed and ward.planning(3).start.day == 1
    undo_import(session)
    assert state(ward) == before


def test_what_is_in_use_is_kept_with_the_reason():
    session = empty_ward("fr-8h")
    set_settings(session, professions=(Profession("p", "ASH"), Profession("q", "Kiné")))
    hire(session, "ABE", "S", profession="p", skills=("esi",))
    file = file_of('base = "blank"\n' + SMALL)
    notes = import_settings(session, file).notes
    settings = session.ward.settings
    assert [shift.letter for shift in settings.shifts] == ["M", "NUIT", "S"]
    assert [each.label for each in settings.professions] == ["IDE", "AS", "ASH"]
    assert [each.id for each in settings.skills] == ["tuteur", "esi"]
    assert [note.split(" is kept")[0] for note in notes] == ["“ASH”", "“ESI”", "“Evening”"]
    assert import_settings(session, file).changes == []


def test_unchanged_rules_and_renamed_cycles_keep_their_ids():
    session = empty_ward("blank")
    import_settings(session, file_of(SMALL))
    before = session.ward.settings
    more = SMALL.replace('"Jour"', '"Journée"') + '[[rule]]\nkind = "same-weekend"'
    changes = import_settings(session, file_of(more)).changes
    after = session.ward.settings
    assert after.own_rules[0] == before.own_rules[0] and after.cycles[0].id == before.cycles[0].id
    assert len(changes) == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[[rule]]\nkind = "same-weekend"\nwho = ["ABF"]', "line 3.*“ABE”?"),
        ('cycle = []\n[[code]]\nletter = "M"\nkind = "other"', "line 4.*cannot change.*Ann Abe"),
        ("professions = []", r"write cover = \[\]"),
    ],
)
def test_a_refused_import_changes_nothing(text, cause):
    session = empty_ward("blank")
    import_settings(session, file_of(SMALL))
    hire(session, "ABE")
    before = state(session.ward)
    with pytest.raises(WardError, match=cause):
        import_settings(session, file_of(text))
    assert state(session.ward) == before


def test_only_a_supervisor_imports_or_exports():
    session = empty_ward()
    nurse = as_nurse(session, hire(session, "ABE"))
    with pytest.raises(AccessError):
        export_settings(nurse)
    with pytest.raises(AccessError):
        preview_settings(nurse, file_of(SMALL))


def test_init_takes_a_file_and_any_weekday(roulement, tmp_path):
    file = tmp_path / "ward.toml"
    file.write_text(SMALL.replace("at_most = 3", 'at_most = 3\nwho = ["ZOE"]'), "utf-8")
    status, _out, err = roulement("init", "--start", "2027-01-09")
    assert status == 2 and "--settings" in err
    status, _out, err = roulement(
        "init", "--settings", file, "--start", "2027-01-09", "--name", "X"
    )
    assert status == 0 and "Sat 9 Jan" in err and "ZOE" in err
    status, out, _err = roulement("export", "settings")
    assert status == 0 and out.startswith('name = "X"\nbase = "blank"\n')


def test_a_monthly_ward_starts_on_a_first(roulement, tmp_path):
    file = tmp_path / "ward.toml"
    file.write_text('period = "month"')
    assert roulement("init", "--settings", file, "--start", "2027-01-04")[0] == 2
    assert roulement("init", "--settings", tmp_path / "none.toml")[0] == 2
    assert not (tmp_path / "ward").exists()
    status, _out, err = roulement("init", "--settings", file, "--preset", "fr-12h")
    assert status == 0 and "1 Jan 2027" in err
    assert 'letter = "J"' in roulement("export", "settings")[1]


def test_export_edit_import_and_undo_by_command(roulement, tmp_path):
    write_ward(empty_ward(), tmp_path / "ward")
    file = tmp_path / "out.toml"
    assert roulement("export", "settings", "--out", file)[0] == 0
    text = file.read_text("utf-8")
    assert "already has these settings" in roulement("import", "settings", file)[1]
    edited = text.replace("points = 20", "points = 30") + '[[rule]]\nkind = "same-weekend"'
    file.write_text(edited, "utf-8")
    status, out, _err = roulement("import", "settings", file, "--dry-run")
    assert status == 0 and "Points per period: 30 instead of 20" in out and "Added: " in out
    assert roulement("export", "settings")[1] == text
    assert roulement("import", "settings", file)[:2] == (0, out)
    assert "points = 30" in roulement("export", "settings")[1]
    assert roulement("import", "undo")[0] == 0
    assert roulement("export", "settings")[1] == text


def test_a_code_that_nobody_has_may_change_its_kind():
    session = empty_ward()
    before = session.ward.settings
    import_settings(session, file_of('[[code]]\nletter = "A"\nhours = "14-22"'))
    after = session.ward.settings
    assert [shift.letter for shift in after.shifts] == [*"MSNA"]
    assert (after.cover, after.cycles) == (before.cover, before.cycles)
    undo_import(session)
    assert session.ward.settings == before


@pytest.mark.parametrize("path", examples(), ids=lambda path: path.stem)
def test_an_example_starts_with_its_staff_and_takes_its_own_files_unchanged(path, tmp_path):
    answers = Answers(START, ward_name="Test")
    answers.choose(from_file(path), START)
    session = write(
        Launch(tmp_path, Clock(START)), in_memory(answers, Clock(START), ("Zoé", "2468"))
    )
    with session.ward as ward:
        assert ward.nurses()
        assert import_settings(session, file_of(export_settings(session))).changes == []
        assert {it.topic for it in import_settings(session, open_file(path)).changes} == {"Ward"}
