"""CPU time of the planning screen: a scrolling frame, and a painted cell shown, then on disk.

GL is mocked, so the figures leave out the graphics card. Usage: python -m tests.benchmarks.frames
"""

import os
import tempfile
from pathlib import Path
from random import Random
from statistics import median, quantiles
from time import perf_counter, process_time

from tests.benchmarks.sizes import SIZES, launch_on

FRAME = 1 / 60


def draw():
    from kivy.core.window import Window

    from tests.harness.finger import frames

    frames(1)
    Window.dispatch("on_draw")


def scrolling_frames(app, count=600):
    """A brisk swipe, down and up, of 24 pixels a frame."""
    grid, step = app.page.grid, 24
    for _frame in range(count):
        started = process_time()
        if not grid.slide(step / 8, step):
            step = -step
        draw()
        yield process_time() - started


def painted_cells(app, count=60):
    """From the finger lifting. The write starts with the next frame, at 60 frames a second."""
    from kivy.base import EventLoop
    from kivy.clock import Clock
    from kivy.core.window import Window

    from kiosk.planning.drafts import drafted
    from tests.harness.finger import Finger

    rng, board = Random(1), app.page
    app.tap("Night")
    for _cell in range(count):
        row = rng.choice([row for row in board.grid.sheet.rows if not row.night])
        day = rng.choice([day for day, code in row.codes.items() if code != "N"])
        finger = Finger(*app.cell(row.nurse, day))
        draw()
        started = perf_counter()
        EventLoop.post_dispatch_input("end", finger)
        Clock.tick_draw()
        Window.dispatch("on_draw")
        shown = perf_counter()
        board.editor.write()
        written = perf_counter()
        draw()
        checked = perf_counter()
        assert drafted(app.ward, board.period)[row.nurse.id, day] == "N"
        yield shown - started, max(shown - started, FRAME) + written - shown, checked - written


def report(what, seconds):
    usual, slow = 1000 * median(seconds), 1000 * quantiles(seconds, n=20)[-1]
    print(f"  {what:<22} median {usual:6.1f} ms   95th centile {slow:6.1f} ms")


def main():
    os.environ["KIVY_GL_BACKEND"] = "mock"
    from tests.harness.driver import Driver

    for size in SIZES:
        with tempfile.TemporaryDirectory() as folder:
            app = Driver(launch_on(size, Path(folder)))
            app.become()
            draw()
            print(size)
            report("scrolling frame", list(scrolling_frames(app)))
            shown, written, checked = zip(*painted_cells(app), strict=True)
            report("painted cell shown", shown)
            report("painted cell on disk", written)
            report("rules checked after it", checked)
            app.close()


if __name__ == "__main__":
    main()
