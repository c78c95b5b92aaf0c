"""Finds and reads instances and their best-known costs, with refusals in the user's language."""

import csv
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from data.errors import WardError
from data.i18n import N_, _
from solver.bench.instance import Instance, read_instance
from solver.bench.lines import Cause, FormatError, decode

BEST_KNOWN = "best-known.csv"
LARGEST_FILE = 50_000_000
CAUSES = {
    Cause.UNKNOWN_SECTION: N_("“{text}” is not a section of this format."),
    Cause.MISSING_SECTION: N_("{text} is missing or empty."),
    Cause.OUTSIDE_SECTION: N_("“{text}” comes before any section."),
    Cause.FIELDS_EXPECTED: N_("{text} fields are expected, separated by commas."),
    Cause.NO_NAME: N_("the line must start with a name."),
    Cause.NOT_A_NUMBER: N_("“{text}” is not a whole number."),
    Cause.NOT_A_CAP: N_("“{text}” is not a cap such as D=14."),
    Cause.OUT_OF_RANGE: N_("{text} is out of range."),
    Cause.UNKNOWN_SHIFT: N_("“{text}” is not in SECTION_SHIFTS."),
    Cause.UNKNOWN_NURSE: N_("“{text}” is not in SECTION_STAFF."),
    Cause.DUPLICATE: N_("“{text}” is given twice."),
    Cause.TOO_LARGE: N_("nurses × days × codes is too large: {text}."),
    Cause.FILE_TOO_LARGE: N_("the file is too large."),
    Cause.CUT_SHORT: N_("the file ends too soon."),
    Cause.LEFT_OVER: N_("“{text}” comes after all that was announced."),
    Cause.WORD_EXPECTED: N_("“{text}” is expected here."),
    Cause.OTHER_WEEKS: N_("the instance's name must list {text} weeks."),
    Cause.NOT_A_SHIFT: N_("“{text}” is not a shift of the scenario."),
    Cause.NOT_A_SKILL: N_("“{text}” is not a skill of the scenario."),
    Cause.NOT_A_CONTRACT: N_("“{text}” is not a contract of the scenario."),
    Cause.NOT_A_NURSE: N_("“{text}” is not a nurse of the scenario."),
    Cause.NOT_A_WEEKDAY: N_("“{text}” is not a day from Mon to Sun."),
}


def open_instance(path: Path) -> Instance:
    with reading(path):
        if path.stat().st_size > LARGEST_FILE:
            raise WardError(_("{path} is too large to be an instance.", path=path))
        return read_instance(path)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turns a reader's failure into a refusal that names the file and the line."""
    try:
        yield
    except OSError as error:
        raise _unreadable(Path(error.filename or path), error) from None
    except FormatError as error:
        cause = _(CAUSES[error.cause], text=error.text)
        raise _malformed(error.path or path, error.line, cause) from None


def instances_in(folder: Path) -> list[Path]:
    """In the order of their numbers. A single file will do for a folder."""
    if folder.is_file():
        return [folder]
    paths = sorted(folder.glob("*.txt"), key=lambda path: (number_of(path), path.name))
    if not paths:
        raise WardError(_("{path} is not a folder of instances (.txt files).", path=folder))
    return paths


def number_of(path: Path) -> int:
    """The number that ends its name, or 0."""
    digits = re.search(r"[0-9]+$", path.stem)
    return int(digits[0]) if digits else 0


def best_known_costs(folder: Path, path: Path | None) -> dict[str, int]:
    """From lines of `instance,cost` under a header: by default, a file in or beside the folder."""
    folder = folder.parent if folder.is_file() else folder
    usual = (place / BEST_KNOWN for place in (folder, folder.resolve().parent))
    if not (path := path or next(filter(Path.is_file, usual), None)):
        return {}
    try:
        _header, *lines = decode(path.read_bytes()).strip().split("\n")
    except OSError as error:
        raise _unreadable(path, error) from None
    costs = {}
    for number, line in enumerate(lines, start=2):
        try:
            name, cost, *_others = next(csv.reader([line.strip()]))
            costs[name.strip()] = int(cost)
        except (ValueError, csv.Error):
            raise _malformed(path, number, _("a name and a cost are expected.")) from None
    return costs


def _unreadable(path: Path, error: OSError) -> WardError:
    return WardError(_("{path} could not be read: {cause}.", path=path, cause=error.strerror))


def _malformed(path: Path, line: int, cause: str) -> WardError:
    return WardError(_("{path}, line {line}: {cause}", path=path, line=line, cause=cause))
