import errno

import pytest

from data.errors import WardError
from kiosk.files import places


def test_drives_come_before_the_documents(tmp_path, monkeypatch):
    monkeypatch.setattr("kiosk.device.usb_drives", lambda: [tmp_path / "KEY"])
    monkeypatch.setattr("kiosk.device.documents_folder", lambda: tmp_path)
    assert [place.label for place in places.places()] == ["KEY", "Documents", "Home folder"]


def test_a_folder_shows_folders_then_the_files_wanted(tmp_path):
    (tmp_path / "Zèbre").mkdir()
    for name in ("mars.XLSX", "Été.xlsx", "~$mars.xlsx", ".hidden.xlsx", "photo.jpg"):
        (tmp_path / name).touch()
    found = places.entries(tmp_path, [".xlsx"])
    assert [entry.name for entry in found] == ["Zèbre", "Été.xlsx", "mars.XLSX"]


def test_a_name_stays_in_its_folder_and_overwrites_nothing(tmp_path):
    name = places.safe_name("../Fiche: A/B") + ".pdf"
    places.save(places.unused_path(tmp_path, name), b"first")
    assert places.unused_path(tmp_path, name) == tmp_path / "Fiche-A-B-2.pdf"


def test_a_full_drive_keeps_the_old_file(tmp_path, monkeypatch):
    def full(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    places.save(tmp_path / "a.csv", b"old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(WardError, match="is full"):
        places.save(tmp_path / "a.csv", b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]
