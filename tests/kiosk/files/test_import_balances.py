from datetime import date

import pytest

from data.errors import AccessError, WardError
from data.files.reading.delimited import read_delimited
from data.records.corrections import Counter
from kiosk.files.exporting.request import Request
from kiosk.files.exporting.run import prepare_export
from kiosk.files.importing.balances import import_balances
from kiosk.files.importing.preview import Choices, Preview, Source
from kiosk.rights.corrections import correct_day
from kiosk.rights.counters import counters
from kiosk.rights.ledger import adjustments_of
from kiosk.staff.opening_balances import opening_balances, set_opening_balances
from tests.wards import as_nurse, empty_ward, hire, write_ward

START = date(2026, 9, 7)


def new_ward():
    boss = empty_ward("fr-8h", START)
    hire(boss, "ANN", start=date(2026, 1, 1))
    return boss


def bring_in(boss, text, **choices):
    source, preview = Source("b.csv", [read_delimited(text, "b.csv")]), Preview()
    import_balances(boss, source, Choices(**choices), preview)
    return preview


def exported(boss):
    return prepare_export(boss, Request("balances", "csv", year=2026)).render().decode("utf-8-sig")


def test_a_wards_own_list_gives_the_balances_as_the_planning_opens():
    boss = new_ward()
    correct_day(boss, "ann", START, "C")
    text = "Initiales;Solde CA;Récup;RTT;Nuits;Solde d'heures;CET\nANN;12,5;2;1,5;31;-3h30;8\n"
    assert bring_in(boss, text).skipped == []
    now = opening_balances(boss, boss.ward.nurse("ann"))
    names = "leave_left recovery_due hour_39_due nights_done hours savings"
    assert [now[Counter(name)] for name in names.split()] == [12.5, 2, 1.5, 31, -210, 8]
    year = counters(boss, "ann", 2026)
    assert (year.leave_left, year.leave_taken) == (11.5, 13.5)
    assert bring_in(boss, text).details == []


def test_an_export_reads_back_into_its_own_ward_and_into_another():
    boss, other = new_ward(), new_ward()
    correct_day(boss, "ann", START, "C")
    hers = {Counter.LEAVE_LEFT: 27.5, Counter.HOURS: 125, Counter.NIGHTS_DONE: 9}
    set_opening_balances(boss, {"ann": hers})
    text = exported(boss)
    assert bring_in(boss, text).details == [] and exported(boss) == text
    bring_in(other, text)
    assert counters(other, "ann", 2026) == counters(boss, "ann", 2026)
    assert opening_balances(other, other.ward.nurse("ann"))[Counter.HOURS] == 125


def test_typing_the_first_figure_again_leaves_no_adjustment():
    boss = new_ward()
    for days in (10, 30.5, 25):
        set_opening_balances(boss, {"ann": {Counter.LEAVE_LEFT: days}})
        assert counters(boss, "ann", 2026).leave_left == days
    assert adjustments_of(boss.ward, "ann", 2026) == []
    with pytest.raises(AccessError):
        set_opening_balances(as_nurse(boss, boss.ward.nurse("ann")), {})


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("initials,leave_left\nANN,lots\n", r"row 2, column 2 \(B\): Write a number"),
        ("initials,leave_left\nANN,1.3\n", "whole or half days"),
        ("initials,nights_done\nANN,1.5\n", "whole number"),
        ("initials,savings\nANN,-1\n", "from 0 to 366"),
        ("initials,leave_left\nANN,3\nZED,3\n", "row 3.*ZED"),
        ("initials,leave_left\nANN,3\nANN,4\n", "two rows"),
        ("initials,phone\nANN,3\n", "No column holds a balance"),
    ],
)
def test_a_bad_file_changes_nothing(text, error):
    boss = new_ward()
    with pytest.raises(WardError, match=error):
        bring_in(boss, text)
    assert adjustments_of(boss.ward, "ann", 2026) == []


def test_the_command_previews_imports_and_undoes(roulement, tmp_path):
    write_ward(new_ward(), tmp_path / "ward")
    file = tmp_path / "balances.csv"
    file.write_text("initials,savings\nANN,7.5\nZED,1\n")
    before = roulement("export", "balances")[1]
    assert roulement("import", "balances", file)[0] == 2
    assert "0 → 7.5" in roulement("import", "balances", file, "--partial", "--dry-run")[1]
    assert roulement("export", "balances")[1] == before
    assert roulement("import", "balances", file, "--partial")[0] == 0
    assert ",7.5," in roulement("export", "balances")[1]
    roulement("import", "undo")
    assert roulement("export", "balances")[1] == before


def test_she_can_say_which_column_holds_the_names(roulement, tmp_path):
    write_ward(new_ward(), tmp_path / "ward")
    file = tmp_path / "balances.csv"
    file.write_text("Qui,CET\nANN,7.5\n")
    assert roulement("import", "balances", file)[0] == 2
    assert roulement("import", "balances", file, "--columns", "A=initials")[0] == 0
    assert ",7.5," in roulement("export", "balances")[1]
