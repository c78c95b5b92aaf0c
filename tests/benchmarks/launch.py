"""From starting the program to the resting screen's first frame, in a fresh process each time.

Usage: python -m tests.benchmarks.launch
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from time import perf_counter

from tests.benchmarks.sizes import SIZES, launch_on
from tests.wards import TODAY

RUNS = 5
# The real entry point, which is only told to take an unseen window and to stop at its first frame.
PROGRAM = """
import os, main, kiosk.cli.headless, screens.app

def open_window(fullscreen):
    from kivy.core.window import Window
    Window.bind(on_flip=lambda window: os._exit(0 if window.children[0].page.shown else 1))

kiosk.cli.headless._may_have_display = lambda: True
screens.app._open_window = open_window
main.main()
"""


def seconds_to_first_frame(folder):
    command = [sys.executable, "-c", PROGRAM, "--data", folder, "--today", str(TODAY), "--lang=fr"]
    started = perf_counter()
    subprocess.run(
        command, env=os.environ | {"SDL_VIDEODRIVER": "offscreen"}, check=True, timeout=60
    )
    return perf_counter() - started


def main():
    for size in SIZES:
        with tempfile.TemporaryDirectory() as folder:
            launch_on(size, Path(folder))
            times = [seconds_to_first_frame(folder) for _run in range(RUNS)]
            print(f"{size}: median {median(times):.2f} s, slowest {max(times):.2f} s")


if __name__ == "__main__":
    main()
