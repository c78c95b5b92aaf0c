from datetime import timedelta
from threading import Event, Thread

import pytest

from data.errors import AccessError, WardError
from kiosk import device
from kiosk.device import drives
from kiosk.opening import open_ward
from kiosk.session import COMMAND_LINE, Session
from kiosk.upkeep import outside
from kiosk.upkeep.backup import back_up, daily_backup
from kiosk.upkeep.restore import check_backup
from kiosk.wardfile.writing import export_settings
from tests.kiosk.upkeep.disks import Mounts, SystemClock
from tests.wards import TODAY, empty_ward, write_ward


@pytest.fixture
def mounts(tmp_path, monkeypatch):
    return Mounts(tmp_path, monkeypatch)


@pytest.fixture
def boss(tmp_path):
    with open_ward(write_ward(empty_ward(), tmp_path / "ward"), SystemClock()) as ward:
        yield Session(ward, COMMAND_LINE)


def live(ward, days):
    for _day in range(days):
        ward.clock.day += timedelta(1)
        daily_backup(ward)
        outside.copy_to_second_folder(ward)


def choose(boss, parent):
    outside.set_second_folder(boss, outside.prepare_second_folder(boss, parent))
    return outside.second_folder(boss.ward)


@pytest.mark.parametrize(
    ("source", "kind", "is_safe"),
    [
        ("/dev/sdb1", "vfat", True),
        ("//files/wards", "cifs", True),
        ("/dev/sda2", "ext4", False),
        ("/dev/dm-0", "ext4", False),
        ("tmpfs", "tmpfs", False),
    ],
)
def test_only_another_disk_or_a_share_is_safe(mounts, roulement, boss, source, kind, is_safe):
    status, _out, said = roulement("backup", mounts.plug("there", source, kind))
    assert (status, "is backed up" in said, "same disk" in said) == (0, is_safe, not is_safe)
    assert bool(outside.last_copy(boss.ward)) == is_safe


def test_the_second_folder_gets_each_daily_backup_and_is_rotated(mounts, boss):
    place = choose(boss, mounts.plug())
    live(boss.ward, 16)
    copies = sorted(place.iterdir())
    assert [path.name[6:12] for path in copies] == [f"{n:06}" for n in (1, *range(3, 17))]
    assert check_backup(copies[-1]).ward_name == "Test"
    assert not outside.is_copy_overdue(boss.ward)
    assert choose(boss, place.parent) == place


def test_a_missing_drive_gets_nothing_and_brings_the_reminder_after_a_week(mounts, boss):
    drive = mounts.plug()
    place = choose(boss, drive)
    live(boss.ward, 1)
    mounts.unplug(drive)
    live(boss.ward, 6)
    assert not outside.is_copy_overdue(boss.ward)
    live(boss.ward, 1)
    assert outside.is_copy_overdue(boss.ward) and len(list(place.iterdir())) == 1
    mounts.plug()
    assert outside.copy_to_second_folder(boss.ward) and not outside.is_copy_overdue(boss.ward)


def test_a_copy_dated_next_year_does_not_silence_the_reminder(mounts, boss):
    boss.ward.clock.day += timedelta(365)
    back_up(boss, mounts.plug())
    boss.ward.clock.day = TODAY
    live(boss.ward, 7)
    assert outside.is_copy_overdue(boss.ward)


def test_a_bad_second_folder_is_refused(mounts, boss, tmp_path):
    with pytest.raises(WardError, match="own disk"):
        choose(boss, tmp_path)
    with pytest.raises(WardError, match="no folder"):
        choose(boss, mounts.plug() / "absent")
    with pytest.raises(AccessError):
        choose(Session(boss.ward), mounts.plug())
    with pytest.raises(AccessError):
        outside.set_second_folder(Session(boss.ward), None)


def test_the_second_folder_stays_with_the_machine(mounts, boss, tmp_path):
    place = choose(boss, mounts.plug())
    assert place.name not in export_settings(boss)
    assert place.name.encode() not in check_backup(back_up(boss, tmp_path)).files["ward"]


def test_a_share_that_hangs_holds_nobody_up(mounts, boss, monkeypatch):
    share = mounts.plug("share", "files:/wards", "nfs4")
    choose(boss, share)
    daily_backup(boss.ward)
    asked, answers = Event(), Event()

    def hang(*_paths):
        asked.set()
        return answers.wait()

    monkeypatch.setattr(device, "is_on_another_disk", hang)
    monkeypatch.setattr(drives, "_is_readable", hang)
    monkeypatch.setattr(drives, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(outside, "PATIENCE_SECONDS", 0)
    first = Thread(target=outside.copy_to_second_folder, args=(boss.ward,))
    first.start()
    try:
        asked.wait()
        assert not outside.copy_to_second_folder(boss.ward)
        assert device.usb_drives() == []
        with pytest.raises(WardError, match="does not answer"):
            choose(boss, share)
    finally:
        answers.set()
        first.join()
    assert outside.last_copy(boss.ward)
