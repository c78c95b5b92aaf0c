"""Redraws docs/images from the real kiosk on the showcase ward: python -m tests.screenshots"""

from datetime import datetime, time
from pathlib import Path
from unittest.mock import patch

from data.i18n import _, set_language
from data.store.folder import Memory
from data.store.store import Store
from kiosk.clock import Clock
from kiosk.launch import Launch
from kiosk.sample.showcase import showcase_files
from kiosk.ward import Ward
from kiosk.wishes.asked import period_wishes
from tests.harness.driver import Driver
from tests.wards import TODAY

IMAGES = Path(__file__).parents[1] / "docs" / "images"


class MidMorning(Clock):
    def now(self):
        return datetime.combine(TODAY, time(10))


def scenes(app):
    """Brings each scene on screen in turn, and yields its name."""
    ward = app.ward
    wishes = period_wishes(ward, ward.planning(2))
    nurse = max(ward.nurses(ward.planning(2)), key=lambda each: len(wishes.get(each.id, ())))
    app.ui.show_today()
    yield "resting"
    app.become(nurse)
    app.page.show_period(ward.planning(2).start)
    yield "calendar"
    app.become()
    app.page.editor.take("paint S")
    yield "planning"
    app.ui.home(planning=2)
    app.tap(str(next(each for each in app.page.commands.walk() if each.id == "auto-fill").label))
    app.tap(_("Start the search"))
    app.wait_until(_("Accept"), seconds=600)  # the first search compiles the solver
    yield "proposal"
    app.ui.home(planning=1)
    app.ui.set_display(dark=True)
    yield "dark"


@patch("kiosk.device.notify", lambda *_words: True)
@patch("kiosk.device.battery", lambda: None)
def main():
    for language, suffix in (("en", ""), ("fr", "-fr")):
        set_language(language)
        clock = MidMorning(TODAY)
        ward = Ward(Store(Memory(showcase_files(clock))), clock)
        app = Driver(Launch(clock=ward.clock), ward)
        for name in scenes(app):
            path = IMAGES / f"{name}{suffix}.png"
            app.stage.hide_toast()
            app.screenshot(path)
            print(path.relative_to(IMAGES.parents[1]))
        app.close()


if __name__ == "__main__":
    main()
