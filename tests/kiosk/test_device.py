from pathlib import Path
from types import SimpleNamespace

from kiosk import device


class Unsupported:
    def __getattr__(self, name):
        raise NotImplementedError


def test_a_bare_system_gets_fallbacks(monkeypatch):
    monkeypatch.setattr(device, "plyer", Unsupported())
    assert device.notify("Done", "All filled") is False
    assert device.battery() is None
    assert device.documents_folder() == Path.home()


def test_a_tablet_gives_its_battery_and_folder(monkeypatch, tmp_path):
    tablet = SimpleNamespace(
        battery=SimpleNamespace(status={"percentage": 15, "isCharging": False}),
        storagepath=SimpleNamespace(get_documents_dir=lambda: str(tmp_path)),
    )
    monkeypatch.setattr(device, "plyer", tablet)
    assert device.battery() == (15, False)
    assert device.documents_folder() == tmp_path
