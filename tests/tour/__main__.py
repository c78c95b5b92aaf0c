"""Audits every screen, and lays its pictures out on contact sheets. Exits 1 on any flaw."""

import sys
import tempfile
from argparse import ArgumentParser
from itertools import product
from pathlib import Path

from PIL import Image, ImageDraw

from data.i18n import set_language
from kiosk.clock import Clock
from kiosk.launch import Launch
from kiosk.settings.supervisors import add_supervisor
from tests.harness import sight
from tests.harness.driver import Driver
from tests.tour.walk import scenes, sealed_off
from tests.wards import TODAY, empty_ward, sample_ward

SHEET = 2000, 1700
THUMBNAIL_PIXELS = 250_000
CAPTION = 16


def options():
    parser = ArgumentParser("python -m tests.tour", description=__doc__)
    sizes = ["1024x600", "1280x800", "1920x1080", "800x1280"]
    wards = ["grenoble-1987", "fr-8h", "fr-12h", "empty", "none"]
    parser.add_argument("--wards", nargs="+", default=wards, choices=wards)
    parser.add_argument("--sizes", nargs="+", default=sizes)
    parser.add_argument("--languages", nargs="+", default=["fr", "en"])
    parser.add_argument("--dark", action="store_true")
    parser.add_argument("--dialogs", action="store_true", help="also tap what opens a dialog")
    parser.add_argument("--sheets", type=Path, metavar="FOLDER", help="where to put the pictures")
    return parser.parse_args()


def ward_named(name):
    if name == "empty":
        session = empty_ward(today=TODAY)
        add_supervisor(session, "Ana", "1111", "1111")
        return session.ward
    return None if name == "none" else sample_ward(name).ward


def thumbnail(name):
    picture = sight.picture()
    scale = (THUMBNAIL_PIXELS / picture.width / picture.height) ** 0.5
    small = picture.resize((int(picture.width * scale), int(picture.height * scale)), Image.BOX)
    framed = Image.new("RGB", (small.width + 6, small.height + CAPTION), "#444444")
    framed.paste(small, (0, CAPTION))
    ImageDraw.Draw(framed).text((2, 2), name)
    return framed


def save_sheets(thumbnails, stem):
    width, height = thumbnails[0].size
    places = list(
        product(range(0, SHEET[1] - height + 1, height), range(0, SHEET[0] - width + 1, width))
    )
    stem.parent.mkdir(parents=True, exist_ok=True)
    for number, first in enumerate(range(0, len(thumbnails), len(places)), start=1):
        sheet = Image.new("RGB", SHEET, "#444444")
        for each, (y, x) in zip(thumbnails[first:], places, strict=False):
            sheet.paste(each, (x, y))
        sheet.save(f"{stem}-{number:02}.png", compress_level=1)


def tour(app, chosen, title):
    flaws, thumbnails, count = 0, [], 0
    for name in scenes(app, dialogs=chosen.dialogs):
        count += 1
        app.stage.hide_toast()
        for flaw in app.audit():
            flaws += 1
            print(f"  {name}: {flaw}")
        if chosen.sheets:
            thumbnails.append(thumbnail(name))
    if thumbnails:
        save_sheets(thumbnails, chosen.sheets / title)
    print(f"{title}: {count} scenes, {flaws} flaws", flush=True)
    return flaws


def main():
    chosen, flaws = options(), 0
    for ward, size, language in product(chosen.wards, chosen.sizes, chosen.languages):
        with tempfile.TemporaryDirectory() as home, sealed_off(home):
            set_language(language)
            launch = Launch(Path(home, "ward"), Clock(TODAY), language)
            app = Driver(launch, ward_named(ward), size=tuple(map(int, size.split("x"))))
            app.ui.set_display(dark=chosen.dark)
            flaws += tour(app, chosen, f"{ward}-{size}-{language}{'-dark' * chosen.dark}")
            app.close()
    return int(flaws > 0)


if __name__ == "__main__":
    sys.exit(main())
