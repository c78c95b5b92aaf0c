from datetime import date, datetime, timedelta
from types import SimpleNamespace

import pytest

from kiosk import clock
from kiosk.backups import DAILY, backups_in, keep_backup
from kiosk.clock import Clock, SleepDetector
from kiosk.opening import open_ward
from kiosk.session import COMMAND_LINE, Session
from kiosk.upkeep.backup import daily_backup
from kiosk.upkeep.restore import last_good_backup
from tests.kiosk.upkeep.disks import SystemClock
from tests.wards import TODAY, empty_ward, set_settings, write_ward


@pytest.fixture
def ward(tmp_path):
    with open_ward(write_ward(empty_ward(), tmp_path / "ward"), SystemClock()) as ward:
        yield ward


@pytest.mark.parametrize("error", [365, -365])
def test_the_last_backup_made_is_the_last_good_one(ward, error):
    for days in (*range(15), error, 16):
        ward.clock.day = TODAY + timedelta(days)
        set_settings(Session(ward, COMMAND_LINE), name=f"Day {days}")
        daily_backup(ward)
        assert last_good_backup(ward.folder).ward_name == f"Day {days}"


@pytest.mark.parametrize("error", [365, -365])
def test_a_wrong_year_pushes_no_month_out(tmp_path, monkeypatch, error):
    monkeypatch.setattr("kiosk.backups.write_archive", lambda path, _contents: path.touch())
    days = [datetime(2026, 1, 1) + timedelta(later) for later in range(400)]
    days[380] += timedelta(error)
    for day in days:
        keep_backup(tmp_path, DAILY, day, {})
    kept = [backup.made for backup in backups_in(tmp_path)]
    firsts = [day for day in days[31:-14] if day.day == 1]
    assert len(firsts) == 12
    assert kept[::-1] == [*firsts, days[380], days[381], *days[-14:]]


def test_the_date_named_backups_of_the_release_are_listed_and_usable(ward):
    daily_backup(ward)
    [made] = backups_in(ward.folder)
    old = made.path.rename(made.path.with_name("daily-2028-01-06-090000.zip"))
    old.with_name("daily-2028-13-45-090000.zip").touch()
    assert last_good_backup(ward.folder).path == old
    daily_backup(ward)
    assert [(b.number, b.made.year) for b in backups_in(ward.folder)] == [(1, 2027), (0, 2028)]


@pytest.mark.parametrize(
    ("days", "jumped"), [(0, False), (7, False), (-1, False), (8, True), (-2, True), (365, True)]
)
def test_a_date_far_from_the_last_one_has_jumped(tmp_path, days, jumped):
    assert SystemClock().jumped_from(tmp_path) is None
    SystemClock().believe(tmp_path)
    later = SystemClock(day=TODAY + timedelta(days))
    assert later.jumped_from(tmp_path) == (TODAY if jumped else None)
    later.believe(tmp_path)
    assert later.jumped_from(tmp_path) is None


def test_a_date_given_on_the_command_line_is_no_jump(tmp_path):
    SystemClock().believe(tmp_path)
    given = Clock(date(2030, 1, 1))
    given.believe(tmp_path)
    assert given.jumped_from(tmp_path) is None and SystemClock().jumped_from(tmp_path) is None


def test_the_command_line_urges_no_catching_up_on_a_jumped_date(ward, roulement, monkeypatch):
    ward.clock.believe(ward.folder)
    ward.close()
    monkeypatch.setattr("kiosk.cli.app.Clock", lambda _fixed: SystemClock(day=date(2028, 1, 6)))
    status, _out, said = roulement("close")
    assert (status, "date has jumped" in said, "--catch-up" in said) == (0, True, False)


@pytest.mark.parametrize(
    ("system", "passed", "awake", "slept"),
    [
        ("linux", 1, 1, False),
        ("linux", 90, 90, False),
        ("linux", 90, 1, True),
        ("linux", -3600, 1, True),
        ("win32", 90, 90, True),
    ],
)
def test_sleep_is_time_that_passed_without_the_program(monkeypatch, system, passed, awake, slept):
    times = SimpleNamespace(
        time=iter([0, passed, passed]).__next__, monotonic=iter([0, awake, awake]).__next__
    )
    monkeypatch.setattr(clock, "time", times)
    monkeypatch.setattr(clock, "sys", SimpleNamespace(platform=system))
    detector = SleepDetector()
    assert [detector.has_slept(), detector.has_slept()] == [slept, False]
