"""Damaged and odd tables, under a memory cap: each is read or refused, and nothing else.

python -m tests.benchmarks.fuzz_tables --cases 20000 --seed 1
"""

import io
import zipfile
from contextlib import suppress
from datetime import date
from functools import partial

from data.errors import WardError
from data.files.reading.layout import grid_layout, list_layout
from kiosk.files.importing.past import read_past
from kiosk.files.importing.preview import Choices
from kiosk.files.importing.run import open_source, preview_import
from tests.benchmarks.fuzzing import main
from tests.data.files.saved import as_csv, as_ods, as_xls, as_xlsx
from tests.wards import empty_ward, hire

WEEK = [date(2027, 2, day) for day in range(1, 8)]
GRID = [["Février 2027"], ["", *"LMMJVSD"], ["Nom", *range(1, 8)], ["IDE"], ["ROY Eve", *"MMSSN--"]]
TABLES = [
    ("roster", [*GRID, ["ABE", *"NN--MMM", 35], ["Total", *[2] * 7], ["M = Matin 7h-14h"]]),
    ("roster", [["Date", "Matin", "Nuit"], *([day, "Roy, Fay", "ABE"] for day in WEEK)]),
    ("roster", [["", *"LMMJVSD"], [1, *"MM--SSS"], [2, *"--NN---"]]),
    ("roster", [["Nom", "Date", "Poste"], *(["ABE", day, "M"] for day in WEEK)]),
    ("staff", [["Nom", "Matricule", "Quotité", "Début"], ["ROY Eve", 7, 0.8, WEEK[0]], ["Fay"]]),
    ("wishes", [["initials", "date", "wish", "points"], ["ABE", WEEK[2], "off", 1]]),
]
ODD = [
    *("", "-", "0", "31", "32", "99", "²", "٣", "1e999", "nan", "30/02/2027", "2/13", "0/0/0"),
    *("mar", "3 mar", "Mi 3", "3月", "Total", "Légende", "Nom", "Matin", "IDE", "25h-99h"),
    *("=", "(", date(9999, 12, 31), date(1900, 3, 1)),
    *("\x1b[2J", "x" * 300, "ROY Eve", "Mars 1900", -1, 1e18, 0.5),
]  # fmt: skip
FAR = [b"0", b"65535", b"1048576", b"4294967295", b"-1"]


def odd_table(rows, rng):
    rows = [list(row) for row in rows]
    for _ in range(rng.randint(1, 5)):
        row = rng.choice(rows)
        place, move = rng.randint(0, len(row)), rng.randrange(5)
        if move == 0:
            rows.insert(rng.randint(0, len(rows)), list(row))
        elif move == 1:
            del row[place:]
        else:
            row[place : place + (move > 2)] = [rng.choice(ODD)]
    return rows


def damaged(content, rng):
    if content.startswith(b"PK") and rng.random() < 0.8:
        return damaged_inside(content, rng)
    data = bytearray(content)
    for _ in range(rng.randint(1, 4)):
        place = rng.randrange(min(len(data), rng.choice([100, 2000, len(data)])))
        patch = rng.choice([rng.randbytes(1), b"\xff\xff", b"\xff\xff\xff\x7f", b"\0\0\0\0"])
        data[place : place + len(patch)] = patch
    return bytes(data[: rng.randrange(len(data))] if rng.random() < 0.1 else data)


def damaged_inside(content, rng):
    """A sound archive whose XML has a wild number."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            xml = old.read(name)
            digits = [place for place, byte in enumerate(xml) if chr(byte).isdigit()]
            if digits and any(part in name for part in ("sheet", "content", "Strings")):
                place = rng.choice(digits)
                xml = xml[:place] + rng.choice(FAR) + xml[place + 1 :]
            new.writestr(name, xml)
    return file.getvalue()


def attempt(session, path, rng):
    kind, rows = rng.choice(TABLES)
    if rng.random() < 0.6:
        path.write_bytes(as_csv(odd_table(rows, rng), rng.choice(",;\t")))
    else:
        path.write_bytes(damaged(rng.choice([as_csv, as_xls, as_xlsx, as_ods])(rows), rng))
    source = open_source(path)
    choices = Choices(add_nurses=True, start=rng.choice([None, WEEK[0]]))
    choices.cycle = "Cycle" if rng.random() < 0.1 else ""
    sheet, row, column = source.sheets[0], rng.randrange(5), rng.randrange(3)
    with suppress(WardError):
        if (shown := rng.random()) < 0.2 and kind != "staff":
            day = rng.choice([(row, column + rng.randint(1, 9)), (row + 1, column)])
            choices.layout = grid_layout(sheet, (row, column), day, by_shift=shown < 0.05)
        elif shown < 0.3:
            choices.layout = list_layout(sheet, {column: "name"}, rng.choice([None, row]))
    read_past(source, WEEK[0], choices)
    return "refused" if preview_import(session, kind, source, choices).problem else "read"


if __name__ == "__main__":
    session = empty_ward("fr-8h")
    hire(session, "ABE", "M")
    main(__doc__, partial(attempt, session))
