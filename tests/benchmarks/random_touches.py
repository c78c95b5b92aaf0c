"""Seeded random touches on every screen: no crash, and memory stays flat.

Usage: python -m tests.benchmarks.random_touches [TOUCHES] [SEED]
"""

import gc
import os
import sys
import tempfile
from collections import Counter
from importlib import import_module
from pathlib import Path
from pkgutil import walk_packages
from random import Random

from tests.benchmarks.sizes import SIZES, launch_on

TOUCHES_A_VISIT = 40


def touch(app, rng):
    """Mostly on something that answers, otherwise anywhere."""
    from kivy.core.window import Window

    from screens.widgets.scroll import descendants
    from tests.harness import sight
    from tests.harness.finger import Finger

    def anywhere():
        return rng.uniform(1, Window.width - 1), rng.uniform(1, Window.height - 1)

    roots = filter(None, (app.stage.front, app.stage.keyboard, app.stage.toast))
    targets = [each for root in roots for each in descendants(root) if sight.is_target(each)]
    targets = [each for each in targets if sight.words_of(each) != "Sign out"]
    luck = rng.random()
    if luck < 0.65 and targets:
        target = rng.choice(targets)
        app.reveal(target)
        Finger(*sight.centre(target)).lift()
    elif luck < 0.9:
        Finger(*anywhere()).lift()
    else:
        app.drag(anywhere(), anywhere(), hold=luck < 0.95)
    Window.dispatch("on_draw")


def next_person(app, rng):
    """Half the supervisors go straight to the menu, which leads to most screens."""
    if not app.ui.is_in_service:
        app.restart()
    app.ui.sign_out()
    app.ui.set_display(language="en")
    app.skip(30)  # between two people
    luck, nurses = rng.random(), app.ward.nurses(app.ward.planning(1))
    if luck < 0.1:
        return
    if luck < 0.3 and (serving := [each for each in nurses if each.end is None]):
        app.become(rng.choice(serving))
    else:
        app.become()
        if luck < 0.8:
            app.tap("Menu")


def warm_up(app):
    """Code and caches that load on first use are no leak: load them before counting."""
    from kivy.core.window import Window

    import data
    import kiosk
    from tests.tour.walk import scenes

    for package in (data, kiosk):
        for module in walk_packages(package.__path__, f"{package.__name__}."):
            import_module(module.name)
    for _scene in scenes(app):
        Window.dispatch("on_draw")
    app.skip(0)


def memory():
    from kivy.uix.widget import Widget

    for _pass in range(3):  # a widget's rules are released only once it is collected
        gc.collect()
    widgets = sum(issubclass(type(each), Widget) for each in gc.get_objects())
    statm = Path("/proc/self/statm")
    pages = int(statm.read_text().split()[1]) if statm.exists() else 0
    blocks = sys.getallocatedblocks()
    return f"{pages * 4096 / 1e6:6.0f} MB resident {blocks:9} blocks {widgets:6} widgets"


def main(touches=5000, seed=1):
    os.environ["KIVY_GL_BACKEND"] = "mock"
    from tests.harness.driver import Driver
    from tests.tour.walk import sealed_off

    rng, seen = Random(seed), Counter()
    with (
        tempfile.TemporaryDirectory() as ward,
        tempfile.TemporaryDirectory() as home,
        sealed_off(home),
    ):
        app = Driver(launch_on(SIZES[0], Path(ward)))
        warm_up(app)
        print(f"    0 touches {memory()}  every screen seen once", flush=True)
        for number in range(touches):
            if number % TOUCHES_A_VISIT == 0:
                next_person(app, rng)
            touch(app, rng)
            seen[app.screen] += 1
            if (number + 1) % 500 == 0:
                app.restart() if not app.ui.is_in_service else app.ui.sign_out()
                app.skip(0)
                print(f"{number + 1:5} touches {memory()}  {len(seen)} screens so far", flush=True)
        app.close()


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
