"""The fixtures of every test that needs a screen."""

import pytest

from data import i18n
from data.records.verify import damage_in
from kiosk import device
from kiosk.clock import Clock
from kiosk.launch import Launch
from tests.wards import TODAY, sample_ward, write_ward


@pytest.fixture
def open_app(tmp_path, monkeypatch):
    """Starts the kiosk on a sample ward on disk, on a `ward` as it is, or on an `empty` folder."""
    from screens.shell import sound
    from tests.harness.driver import Driver

    running, beeps, notifications = [], [], []
    monkeypatch.setattr(sound, "warn", lambda: beeps.append(1))
    monkeypatch.setattr(device, "notify", lambda *words: notifications.append(words) or True)
    monkeypatch.setattr(device, "battery", lambda: None)

    def start(
        ward=None, preset="grenoble-1987", today=TODAY, language="en", empty=False, **options
    ):
        while running:
            running.pop().close()
        launch = Launch(tmp_path / "ward", Clock(today), language, preset=preset)
        if ward:
            launch.clock, launch.data = ward.clock, ward.folder or launch.data
        elif not empty:
            launch.data = write_ward(sample_ward(preset), tmp_path / preset)
        i18n.set_language(language)
        app = Driver(launch, ward, **options)
        app.beeps, app.notifications = beeps, notifications
        running.append(app)
        return app

    yield start
    while running:
        ward = running[-1].ui.has_ward and running[-1].ward
        running.pop().close()
        assert not ward or damage_in(ward.store.files) == [], "the ward would not open again"


@pytest.fixture
def app(open_app):
    return open_app()
