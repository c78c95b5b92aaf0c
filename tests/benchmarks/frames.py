"""The planning screen: CPU time of a scrolling frame, and the wait after painting or saving.

GL is mocked, so the figures leave out the graphics card. Usage: python -m tests.benchmarks.frames
"""

import os
import tempfile
from itertools import pairwise
from pathlib import Path
from random import Random
from statistics import median, quantiles
from time import perf_counter, thread_time
from unittest.mock import patch

from tests.benchmarks.sizes import SIZES, launch_on


def draw():
    from kivy.core.window import Window

    from tests.harness.finger import frames

    frames(1)
    Window.dispatch("on_draw")


def scrolling_frames(app, count=600):
    """A brisk swipe, down and up, of 24 pixels a frame."""
    grid, step = app.page.grid, 24
    for _frame in range(count):
        started = thread_time()
        if not grid.slide(step / 8, step):
            step = -step
        draw()
        yield thread_time() - started


def checking_frames(app):
    """The CPU time of each frame until the rules are checked, and of the next."""
    from tests.harness.finger import real_time

    with real_time(0):
        checked = False
        while not checked:
            checked, started = app.page.rules.broken is not None, thread_time()
            draw()
            yield thread_time() - started


def touched(app, point):
    """Seconds from the finger lifting: to the next picture, and to the end of the write.

    Then the CPU time of the longest frame, from the lifting until the rules are checked.
    """
    from kivy.base import EventLoop
    from kivy.clock import Clock
    from kivy.core.window import Window

    from tests.harness.finger import Finger, real_time

    files, written = app.ward.store.files, []

    def commit(contents, commit=files.commit):
        commit(contents)
        written.append(perf_counter())

    finger = Finger(*point)
    with patch.object(files, "commit", commit), real_time(60):
        draw()
        started, marks = perf_counter(), [thread_time()]
        EventLoop.post_dispatch_input("end", finger)
        Clock.tick_draw()
        Window.dispatch("on_draw")
        shown = perf_counter()
        marks.append(thread_time())
        while not written:
            assert perf_counter() < shown + 10, "nothing was written"
            draw()
            marks.append(thread_time())
    longest = max(*(end - start for start, end in pairwise(marks)), *checking_frames(app))
    return shown - started, written[0] - started, longest


def edits(app, count=60, between_saves=3):
    """Paints a night on random days, and saves now and then. Yields (what, seconds)."""
    from kiosk.planning.drafts import drafted

    rng, page = Random(1), app.page
    app.tap("Night")
    for number in range(1, count + 1):
        row = rng.choice([row for row in page.grid.sheet.rows if not row.night])
        day = rng.choice([day for day, code in row.codes.items() if code != "N"])
        shown, written, longest = touched(app, app.point(app.cell(row.nurse, day)))
        assert drafted(app.ward, page.period)[row.nurse.id, day] == "N"
        yield "painted cell shown", shown
        yield "painted cell on disk", written
        yield "longest frame of a paint", longest
        if number % between_saves == 0:
            shown, written, longest = touched(app, app.point("Save"))
            assert app.ward.days(row.nurse, day, day) == {day: "N"}
            yield "Save on disk", written
            yield "Save shown", shown
            yield "longest frame of a Save", longest


def report(what, seconds):
    usual, slow = median(seconds), quantiles(seconds, n=20, method="inclusive")[-1]
    figures = ("median", usual), ("95th centile", slow), ("worst", max(seconds))
    print(f"  {what:<25}", *(f"{name} {1000 * each:6.1f} ms  " for name, each in figures))


def main():
    os.environ["KIVY_GL_BACKEND"] = "mock"
    from tests.harness.driver import Driver

    for size in SIZES:
        with tempfile.TemporaryDirectory() as folder:
            app = Driver(launch_on(size, Path(folder)))
            app.become()
            draw()
            times = {"scrolling frame": list(scrolling_frames(app))}
            app.ui.refresh()
            times["frames of a whole check"] = list(checking_frames(app))
            for what, seconds in edits(app):
                times.setdefault(what, []).append(seconds)
            print(size)
            for what, seconds in times.items():
                report(what, seconds)
            app.close()


if __name__ == "__main__":
    main()
