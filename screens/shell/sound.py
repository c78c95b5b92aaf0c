"""The warning sound. With no speaker it is silent; a warning is always shown as well."""

import math
import struct
import tempfile
import wave
from functools import cache
from pathlib import Path
from typing import Any

_RATE = 22050
_NOTES = ((660, 0.09), (440, 0.16))  # hertz, seconds


def warn() -> None:
    if sound := _load():
        sound.play()


def _samples() -> bytes:
    samples = []
    for pitch, seconds in _NOTES:
        count = int(_RATE * seconds)
        for at in range(count):
            swell = math.sin(math.pi * at / count)
            samples.append(int(12000 * swell * math.sin(math.tau * pitch * at / _RATE)))
    return struct.pack(f"<{len(samples)}h", *samples)


@cache
def _load() -> Any:
    from kivy.core.audio import SoundLoader

    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            path = str(Path(folder, "warning.wav"))
            with wave.open(path, "wb") as file:
                file.setparams((1, 2, _RATE, 0, "NONE", ""))
                file.writeframes(_samples())
            return SoundLoader.load(path)
    except OSError:
        return None
