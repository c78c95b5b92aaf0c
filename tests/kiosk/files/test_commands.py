import pytest

from kiosk.clock import Clock
from kiosk.opening import open_ward
from tests.data.files.saved import saved
from tests.kiosk.files.mock_printer import install_printer, needs_lp
from tests.wards import empty_ward, hire, write_ward

GRID = "Nom;1;2;3;4;5\nROY Eve;D;D;U;;N\n"


@pytest.fixture(autouse=True)
def ward(tmp_path):
    session = empty_ward("fr-12h")
    hire(session, "ABE", "J")
    return write_ward(session, tmp_path / "ward")


def test_a_grid_is_imported_by_following_the_advice_then_undone(roulement, tmp_path):
    command = ["import", "roster", saved(tmp_path, GRID)]
    before = roulement("export", "roster")
    for advice, options in [
        ("--start", ["--start", "2027-02-01"]),
        ("unknown codes: D, U", ["--map", "D=J,U=C"]),
        ("unknown nurses: ROY Eve", ["--add-nurses"]),
    ]:
        status, out, err = roulement(*command)
        assert (status, out) == (2, "") and advice in err
        command += options
    status, out, _err = roulement(*command, "--dry-run")
    assert status == 0 and "ERO Eve ROY (new)  J J C - N" in out
    assert roulement("export", "roster") == before
    assert roulement(*command)[0] == 0
    assert "\nERO,J,J,C,-,N," in roulement("export", "roster")[1]
    assert roulement("import", "undo")[0] == 0
    assert roulement("export", "roster") == before


@pytest.mark.parametrize(
    ("what", "header"),
    [
        (
            "staff",
            "initials,last_name,first_name,shift,fte,can_work,skills,start,end,"
            "profession,staff_number,phone,email,weekly_hours,status\n",
        ),
        ("wishes", "initials,date,wish,points\n"),
        ("roster", "initials,2027-02-01,2027-02-02,"),
        (
            "balances",
            "initials,nights_done,nights_left,sundays,leave_taken,leave_left,special_leave,recovery_due",
        ),
        ("payroll", "initials,last_name,first_name,hours,night_hours,"),
        ("record", "initials,month,1,2,"),
        ("recoveries", "date,holiday,initials,"),
        ("calendar", "BEGIN:VCALENDAR\r\n"),
    ],
)
def test_exports_go_to_standard_output_beside_a_running_kiosk(roulement, ward, what, header):
    with open_ward(ward, Clock()):
        status, out, err = roulement("export", what, "--nurse", "abe")
    assert (status, err) == (0, "") and out.startswith(header)


@pytest.mark.parametrize(("name", "start"), [("p.csv", b"initials"), ("p.XLSX", b"PK")])
def test_the_extension_picks_the_format(roulement, tmp_path, name, start):
    assert roulement("export", "payroll", "--month", "2027-01", "--out", tmp_path / name)[0] == 0
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("export roster --out x.doc", "cannot be saved as “doc”"),
        ("export roster --out nowhere/x.csv", "cannot be written"),
        ("export roster --out ward", "cannot be saved as"),
        ("export roster --planning 4", "no planning 4"),
        ("export payroll --month 2027-13", "not a month"),
        ("export calendar", "--nurse"),
        ("export record --nurse ZZZ", "ZZZ"),
        ("import staff absent.csv", "no file"),
        ("import staff", "Give one file"),
        ("import roster x.csv --map U", "--map"),
        ("import undo", "nothing to undo"),
    ],
)
def test_bad_input(roulement, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    status, out, err = roulement(*arguments.split())
    assert (status, out) == (2, "") and cause in err


@needs_lp
@pytest.mark.parametrize("status", [0, 1, None])
def test_print_or_else_save(roulement, tmp_path, monkeypatch, status):
    monkeypatch.chdir(tmp_path)
    install_printer(monkeypatch, tmp_path, status)
    assert roulement("export", "roster", "--print", "--paper", "a3")[0] == 0
    assert (tmp_path / "planning-2027-02-01.pdf").exists() == (status != 0)
    if status == 0:
        assert (tmp_path / "job.pdf").read_bytes().startswith(b"%PDF")
        assert "media=A3" in (tmp_path / "options").read_text()
