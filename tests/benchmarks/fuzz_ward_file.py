"""Damaged and odd ward files, under a memory cap: each is refused, or gives sound settings.

python -m tests.benchmarks.fuzz_ward_file --cases 5000 --seed 1
"""

import json
import tomllib
from datetime import date, datetime, time
from functools import cache

from data.presets import PRESETS, preset_path
from kiosk.upkeep.meaning.settings import settings_flaws
from kiosk.wardfile.reading import read_for_new_ward
from kiosk.wardfile.source import open_file
from kiosk.wardfile.writing import file_text
from tests.benchmarks.fuzz_tables import damaged
from tests.benchmarks.fuzzing import main, spoil
from tests.kiosk.wardfile.wards import SMALL

ODD = [
    *("", "-", "?", "{", "²", "x" * 5000, "\x1b[2J", "M", "night", "sat", "25:00-07:00", "02-30"),
    *("M " * 700, "#12", "7h-7h", 0, -1, 7, 400, 2**31, 10**30, 0.5, 1e300, float("nan")),
    *(float("inf"), True, date(1, 1, 1), date(9999, 12, 31), datetime(2027, 1, 4), time(7)),
    *([], [[]], [""], ["M"] * 2000, {}, {"a": {}}),
]  # fmt: skip
ODD_LINES = [
    "[" * 3000,
    "a" + ".a" * 3000 + " = 1",
    "a = " + "[" * 3000,
    "a = " + "9" * 5000,
    '"""',
]


@cache
def texts():
    return [SMALL] * 3 + [preset_path(preset).read_text("utf-8") for preset in PRESETS]


def as_toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(statements(value)) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(as_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str | bool) else str(value)


def statements(table):
    return [f"{json.dumps(key)} = {as_toml(value)}" for key, value in table.items()]


def odd_file(rng):
    text = rng.choice(texts())
    if (move := rng.random()) < 0.1:
        return damaged(text.encode(), rng)
    if move < 0.25:
        lines = text.splitlines()
        lines.insert(rng.randrange(len(lines)), rng.choice(rng.choice([lines, ODD_LINES])))
        return "\n".join(lines).encode()
    document = tomllib.loads(text)
    spoil(document, ODD, rng)
    return "\n".join(statements(document)).encode()


def attempt(path, rng):
    path.write_bytes(odd_file(rng))
    settings = read_for_new_ward(open_file(path)).settings
    assert not list(settings_flaws(settings)), "Its ward's backups could not be restored"
    file_text(settings)
    return "read"


if __name__ == "__main__":
    main(__doc__, attempt)
