"""Numbers as people type them: 0,8 and 80 %."""

import re

from data.files.reading.sheet import Cell, fold
from data.i18n import _

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d\d?)?")
_FORMATTED = re.compile(r"([1-9]\d{0,2}(?:[ ,.']\d{3})+|\d+)(?:[.,]00?)?")
_RATIO = re.compile(r"(\d) ?/ ?([1-9]|10)(?:e|ème)?")
_HOURS_AND_MINUTES = re.compile(r"(\d{1,3}) ?[h:] ?([0-5]\d)(?::00| ?min| ?mn)?")
_LONGEST_WEEK = 48
_NAMED_FRACTIONS = {
    "temps plein": 1.0,
    "plein temps": 1.0,
    "temps complet": 1.0,
    "full time": 1.0,
    "mi temps": 0.5,
    "half time": 0.5,
}


def number(text: str) -> float | None:
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None


def as_identifier(text: str) -> str:
    """A spreadsheet shows the staff number 1041 as `1 041` or `1041.0`."""
    found = _FORMATTED.fullmatch(text)
    return re.sub(r"\D", "", found[1]) if found else text


def read_whole(cell: Cell) -> int:
    value = number(cell.text)
    if value is None or not 0 <= value < 1e9 or not value.is_integer():
        raise cell.error(_("“{text}” is not a whole number.", text=cell.text))
    return int(value)


def read_minutes(cell: Cell) -> int:
    """Hours written 37.5, 37,5, 37:30 or 37h30, to the nearest minute."""
    text = cell.text.lower()
    if found := _HOURS_AND_MINUTES.fullmatch(text):
        return 60 * int(found[1]) + int(found[2])
    hours = number(re.sub(r" ?(h|heures|hours)$", "", text))
    if hours is None:
        message = _("“{text}” is not a number of hours. Write 37.5 or 37:30.", text=cell.text)
        raise cell.error(message)
    return round(60 * hours)


def refuse_hours(contracts: list[Cell]) -> None:
    """A column of 35, 28 and 37.5 is more likely hours a week than percentages."""
    bare = {cell: value for cell in contracts if (value := number(cell.text)) and value >= 10}
    in_percent = any(cell.text.endswith("%") for cell in contracts)
    if bare and not in_percent and max(bare.values()) <= _LONGEST_WEEK:
        cell = next(iter(bare))
        message = _("“{text}” could be hours or a percentage. Write 0.8 or 80 %.", text=cell.text)
        raise cell.error(message)


def read_fraction(cell: Cell) -> float:
    """A share of full time. A bare number from 10 to 100 is a percentage."""
    text = cell.text
    value = number(text.removesuffix("%").strip())
    if value is not None and (text.endswith("%") or value >= 10):
        value /= 100
    elif ratio := _RATIO.fullmatch(text):
        value = int(ratio[1]) / int(ratio[2])
    elif value is None:
        value = _NAMED_FRACTIONS.get(fold(text))
    if value is None or not 0 < value <= 1:
        raise cell.error(_("“{text}” is not a share of full time. Write 0.8 or 80 %.", text=text))
    return round(value, 4)
