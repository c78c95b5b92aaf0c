from pathlib import Path
from types import SimpleNamespace

import pytest

from kiosk import device
from kiosk.device import desktop, power
from kiosk.files import printer
from tests.kiosk.upkeep.disks import Mounts


class Unsupported:
    def __getattr__(self, name):
        raise NotImplementedError


@pytest.fixture
def system(monkeypatch, tmp_path):
    """Gives plyer's part to an object, on a system with no notify-send and no list of supplies."""
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(power, "SUPPLIES", tmp_path / "supplies")

    def use(plyer):
        for module in (desktop, power):
            monkeypatch.setattr(module, "plyer", plyer)

    use(Unsupported())
    return use


def test_a_bare_system_gets_fallbacks(system):
    assert device.notify("Done", "All filled") is False
    assert device.battery() is None
    assert device.documents_folder() == Path.home()


@pytest.mark.parametrize(("level", "battery"), [(15, (15, False)), (-1, None), (255, None)])
def test_a_tablet_gives_its_battery_and_folder(system, tmp_path, level, battery):
    system(
        SimpleNamespace(
            battery=SimpleNamespace(status={"percentage": level, "isCharging": False}),
            storagepath=SimpleNamespace(get_documents_dir=lambda: str(tmp_path)),
        )
    )
    assert device.battery() == battery
    assert device.documents_folder() == tmp_path


@pytest.mark.parametrize(("status", "plugged"), [("Discharging", False), ("Not charging", True)])
def test_linux_gives_a_battery_of_any_name_without_upower(system, status, plugged):
    supplies = {
        "AC": {"type": "Mains"},
        "axp288_fuel_gauge": {"type": "Battery", "capacity": 14, "status": status},
        "mouse": {"type": "Battery", "scope": "Device", "capacity": 90, "status": "Discharging"},
    }
    for name, values in supplies.items():
        (folder := power.SUPPLIES / name).mkdir(parents=True)
        for key, value in values.items():
            (folder / key).write_text(f"{value}\n")
    assert device.battery() == (14, plugged)


def test_a_notification_expires(system, tmp_path):
    command = tmp_path / "notify-send"
    command.write_text('#!/bin/sh\nprintf "%s\\n" "$@" > "$0.words"\n')
    command.chmod(0o700)
    assert device.notify("-Done", "All filled")
    words = command.with_suffix(".words").read_text().splitlines()
    assert words[1:] == ["--expire-time=6000", "--", "-Done", "All filled"]


def test_drives_come_from_the_table_of_mounts(tmp_path, monkeypatch):
    mounts = Mounts(tmp_path, monkeypatch)
    monkeypatch.setattr("kiosk.device.drives._PATIENCE_SECONDS", 60)
    drive = mounts.plug("CLÉ DU SERVICE")
    assert device.usb_drives() == [drive]
    mounts.unplug(drive)
    assert device.usb_drives() == []


@pytest.mark.parametrize(("name", "advised"), [("win32", True), ("linux", False)])
def test_a_failed_print_says_what_windows_needs(monkeypatch, name, advised):
    monkeypatch.setattr(printer, "sys", SimpleNamespace(platform=name))
    assert ("Microsoft Edge cannot" in printer.with_printing_advice("No printer.")) == advised
