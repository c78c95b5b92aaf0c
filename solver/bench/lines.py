"""The lines of a benchmark file, by section, and what can be wrong with them."""

import codecs
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

REQUIRED = ("HORIZON", "SHIFTS", "STAFF", "COVER")
OPTIONAL = ("DAYS_OFF", "SHIFT_ON_REQUESTS", "SHIFT_OFF_REQUESTS")
LARGEST_NUMBER = 10**7
QUOTED = 40


class Cause(Enum):
    UNKNOWN_SECTION = auto()
    MISSING_SECTION = auto()
    OUTSIDE_SECTION = auto()
    FIELDS_EXPECTED = auto()
    NO_NAME = auto()
    NOT_A_NUMBER = auto()
    NOT_A_CAP = auto()
    OUT_OF_RANGE = auto()
    UNKNOWN_SHIFT = auto()
    UNKNOWN_NURSE = auto()
    DUPLICATE = auto()
    TOO_LARGE = auto()
    FILE_TOO_LARGE = auto()
    CUT_SHORT = auto()
    LEFT_OVER = auto()
    WORD_EXPECTED = auto()
    OTHER_WEEKS = auto()
    NOT_A_SHIFT = auto()
    NOT_A_SKILL = auto()
    NOT_A_CONTRACT = auto()
    NOT_A_NURSE = auto()
    NOT_A_WEEKDAY = auto()


class FormatError(ValueError):
    """A malformed file: the `line` number, the `cause`, and a printable `text` to quote.

    `path` says which file, where an instance has several.
    """

    def __init__(self, line: int, cause: Cause, text: object, path: Path | None = None) -> None:
        self.line, self.cause, self.path = line, cause, path
        self.text = "".join(each if each.isprintable() else "?" for each in str(text)[:QUOTED])
        super().__init__(f"line {line}: {cause.name.lower().replace('_', ' ')}: {self.text}")


@dataclass(frozen=True)
class Line:
    number: int
    text: str

    def fields(self, count: int | None = None, optional: int = 0) -> list[str]:
        fields = [field.strip() for field in self.text.split(",")]
        if count is None:
            return fields
        if not count - optional <= len(fields) <= count:
            raise FormatError(self.number, Cause.FIELDS_EXPECTED, count)
        return fields + [""] * (count - len(fields))

    def integer(self, text: str, least: int = 0, most: int = LARGEST_NUMBER) -> int:
        try:
            value = int(text)
        except ValueError:
            raise FormatError(self.number, Cause.NOT_A_NUMBER, text) from None
        if not least <= value <= most:
            raise FormatError(self.number, Cause.OUT_OF_RANGE, text)
        return value

    def look_up(self, name: str, known: dict[str, int], cause: Cause) -> int:
        if name.strip() not in known:
            raise FormatError(self.number, cause, name)
        return known[name.strip()]


def decode(content: bytes) -> str:
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return content.decode("utf-16" if wide else "utf-8-sig", errors="replace")


def read_sections(text: str) -> dict[str, list[Line]]:
    sections: dict[str, list[Line]] = {}
    current = None
    lines = text.replace("\r\n", "\n").replace("\r", "\n").rstrip().split("\n")
    for number, line in enumerate(map(str.strip, lines), start=1):
        if line.upper().startswith("SECTION_"):
            name = line.removeprefix("SECTION_")
            if name not in REQUIRED + OPTIONAL:
                raise FormatError(number, Cause.UNKNOWN_SECTION, line)
            if name in sections:
                raise FormatError(number, Cause.DUPLICATE, line)
            current = sections[name] = []
        elif line and not line.startswith("#"):
            if current is None:
                raise FormatError(number, Cause.OUTSIDE_SECTION, line)
            current.append(Line(number, line))
    for name in REQUIRED:
        if not sections.get(name):
            raise FormatError(len(lines), Cause.MISSING_SECTION, f"SECTION_{name}")
    return {name: [] for name in OPTIONAL} | sections


def number_names(lines: list[Line], start: int) -> dict[str, int]:
    """A number for the name that opens each line."""
    names: dict[str, int] = {}
    for index, line in enumerate(lines, start):
        name = line.fields()[0]
        if not name or name in names:
            raise FormatError(line.number, Cause.DUPLICATE if name else Cause.NO_NAME, name)
        names[name] = index
    return names
