from datetime import date, timedelta
from zipfile import ZipFile

import pytest

from data.errors import AccessError
from data.store.storage import DamagedFileError
from kiosk.access import sign_in
from kiosk.backups import backups_in
from kiosk.clock import Clock
from kiosk.opening import open_ward
from kiosk.planning.drafts import drafted, paint
from kiosk.session import COMMAND_LINE, Session
from kiosk.upkeep.backup import back_up, daily_backup
from kiosk.upkeep.log import read_log, wording
from kiosk.upkeep.restore import check_backup, give_up_damaged, last_good_backup, recover, restore
from tests.wards import TODAY, as_nurse, empty_ward, sample_ward, write_ward

CLOCK = Clock(TODAY)


@pytest.fixture
def folder(tmp_path):
    return write_ward(sample_ward(closed=1), tmp_path / "ward")


def paint_a_day(folder):
    with open_ward(folder, CLOCK) as ward:
        period = ward.planning(2)
        paint(Session(ward, COMMAND_LINE), period, {(ward.nurses()[0].id, period.start): "E"})


def painted(folder):
    ward = open_ward(folder, CLOCK, writable=False)
    return bool(drafted(ward, ward.planning(2)))


def stored(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*.json")}


def test_restore_brings_the_backup_back_and_keeps_what_it_replaced(folder, tmp_path, roulement):
    assert roulement("backup", tmp_path / "copy.zip")[0] == 0
    paint_a_day(folder)
    assert roulement("restore", tmp_path / "copy.zip")[0] == 0
    assert not painted(folder)
    assert roulement("restore", backups_in(folder)[0].path)[0] == 0
    assert painted(folder)


def spoil_a_month(path):
    with ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    with ZipFile(path, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content.replace(b'"off"', b'"of"'))


def flip_a_byte(path):
    content = bytearray(path.read_bytes())
    content[200] ^= 0xFF
    path.write_bytes(content)


@pytest.mark.parametrize(
    "spoil",
    [
        spoil_a_month,
        flip_a_byte,
        lambda path: path.write_bytes(path.read_bytes()[:-200]),
        lambda path: ZipFile(path, "w").close(),
        lambda path: path.unlink(),
    ],
)
def test_a_bad_archive_touches_nothing(folder, tmp_path, roulement, spoil):
    roulement("backup", tmp_path / "copy.zip")
    spoil(tmp_path / "copy.zip")
    before = stored(folder)
    status, _, message = roulement("restore", tmp_path / "copy.zip")
    assert (status, "copy.zip" in message) == (2, True)
    assert stored(folder) == before


def test_daily_backups_keep_two_weeks_and_the_first_of_each_month(tmp_path):
    folder = write_ward(empty_ward(), tmp_path / "ward")
    with open_ward(folder, Clock()) as ward:
        for later in range(70):
            ward.clock.fixed = TODAY + timedelta(later)
            daily_backup(ward)
            daily_backup(ward)
    fortnight = [date(2027, 3, 16) - timedelta(earlier) for earlier in range(14)]
    kept = [backup.made.date() for backup in backups_in(folder)]
    assert kept == [*fortnight, date(2027, 3, 1), date(2027, 2, 1), TODAY]


@pytest.mark.parametrize(
    ("file", "later_entries_stay"), [("2026-12", True), ("undo", True), ("ward", False)]
)
def test_a_damaged_file_is_set_aside_and_the_last_good_backup_mends_it(
    folder, file, later_entries_stay
):
    with open_ward(folder, CLOCK) as ward:
        daily_backup(ward)
    paint_a_day(folder)
    with open_ward(folder, Clock(TODAY + timedelta(1))) as ward:
        (folder / f"{file}.json").write_bytes(b'{"torn')
        with pytest.raises(DamagedFileError, match=file):
            daily_backup(ward)
    (folder / "backups" / "daily-2027-01-07-000000.zip").write_bytes(b"not a zip")
    recover(folder, CLOCK, last_good_backup(folder))
    [aside] = folder.glob(f"damaged/*/{file}.json")
    assert aside.read_bytes() == b'{"torn'
    assert painted(folder) == later_entries_stay


def test_with_no_backup_a_damaged_month_starts_again_from_the_cycle(folder):
    paint_a_day(folder)
    with pytest.raises(AccessError):
        give_up_damaged(folder, CLOCK)
    (folder / "2027-01.json").write_bytes(b"torn")
    give_up_damaged(folder, CLOCK)
    assert [path.read_bytes() for path in folder.glob("damaged/*/2027-01.json")] == [b"torn"]
    assert painted(folder)
    ward = open_ward(folder, CLOCK, writable=False)
    period = ward.planning(1)
    assert {len(ward.days(nurse, period.start, period.last)) for nurse in ward.nurses()} == {28}


def test_with_no_backup_a_damaged_ward_file_leaves_room_for_a_new_ward(folder):
    (folder / "ward.json").write_bytes(b"torn")
    before = stored(folder)
    give_up_damaged(folder, CLOCK)
    [aside] = (folder / "damaged").iterdir()
    assert (stored(folder), stored(aside)) == ({}, before)


def test_only_a_supervisor_backs_up_restores_or_reads_the_log(folder, tmp_path):
    with open_ward(folder, CLOCK) as ward:
        boss = Session(ward, COMMAND_LINE)
        backup = check_backup(back_up(boss, tmp_path))
        nurse = as_nurse(boss, ward.nurses()[0])
        for attempt in (
            lambda: back_up(nurse, tmp_path),
            lambda: restore(nurse, backup),
            lambda: read_log(nurse, TODAY, TODAY),
        ):
            with pytest.raises(AccessError):
                attempt()
    with pytest.raises(AccessError, match="sound"):
        recover(folder, CLOCK, backup)


def test_the_log_is_filtered_by_nurse_and_by_words():
    boss = sample_ward(closed=0)
    period, (ann, eve) = boss.ward.planning(2), boss.ward.nurses()[:2]
    for nurse in (ann, eve):
        paint(boss, period, {(nurse.id, period.start): "E"})
    boss.undo()
    hers = f"Painted E for {eve.initials} on 1 Feb 2027"
    assert list(map(wording, read_log(boss, TODAY, TODAY, nurse_id=eve.id))) == [
        f"Undone: {hers}",
        hers,
    ]
    assert len(read_log(boss, TODAY, TODAY, words=f"painted {ann.initials}")) == 1
    assert read_log(boss, TODAY, TODAY, who="Somebody else") == []


def test_a_lost_supervisor_pin_is_reset_from_the_command_line(folder, roulement):
    assert "Odile Marvane" in roulement("reset-pin", "Nobody")[2]
    status, pin, _ = roulement("reset-pin")
    with open_ward(folder, CLOCK) as ward:
        assert (status, sign_in(ward, "sample-supervisor", pin.strip()).is_supervisor) == (0, True)
