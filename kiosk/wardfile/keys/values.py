"""The plain values of a ward file: texts, numbers, dates, and choices among words."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, time
from typing import Any

from data.i18n import N_, _
from data.records.codes import Label
from data.records.hours import TimeRange
from data.records.settings import MonthDay
from kiosk.calendar import YEARS
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.toml_text import Inline

MOST_ITEMS = 2000
UNKNOWN_KEY = N_("There is no key “{word}” here.")
UNKNOWN_WORD = N_("“{word}” is not understood here.")


@dataclass(frozen=True)
class Value:
    """`read` gets what the file says, and `write` what the record holds; None is left out."""

    read: Callable[[Any, Place], Any]
    write: Callable[[Any, Place], Any] = lambda value, _at: value


def text(raw: Any, at: Place) -> str:
    if not isinstance(raw, str):
        raise at.refusal(_("Write a text, in quotes."))
    if re.search("[\x00-\x08\x0e-\x1b\x7f]", raw):
        raise at.refusal(_("This text holds a control character."))
    return raw


def word(raw: Any, at: Place) -> str:
    """A code's letter may be a figure, which needs no quotes."""
    return str(whole(raw, at)) if type(raw) is int else " ".join(text(raw, at).split())


def number(raw: Any, at: Place) -> float:
    if type(raw) not in (int, float) or not abs(raw) < 1e9:
        raise at.refusal(_("Write a number, without quotes."))
    return int(raw) if raw == int(raw) else raw


def whole(raw: Any, at: Place) -> int:
    if not isinstance(value := number(raw, at), int):
        raise at.refusal(_("Choose a whole number."))
    return value


def _flag(raw: Any, at: Place) -> bool:
    if not isinstance(raw, bool):
        raise at.refusal(_("Write true or false, without quotes."))
    return raw


def items(raw: Any, at: Place) -> list[Any]:
    """One value stands for a list of one."""
    found = raw if isinstance(raw, list) else [raw]
    if len(found) > MOST_ITEMS:
        raise at.refusal(_("A list holds at most {most} items.", most=MOST_ITEMS))
    return found


def table(raw: Any, at: Place, keys: Any = None) -> dict[str, Any]:
    """With `keys`, it may hold no other."""
    if not isinstance(raw, dict):
        raise at.refusal(_("Write a table of keys here, under a heading in brackets."))
    for key in raw if keys is not None else ():
        if key not in keys:
            raise (at / key).unknown(UNKNOWN_KEY, key, keys)
    return raw


def day(raw: Any, at: Place) -> date:
    if isinstance(raw, str):
        with suppress(ValueError):
            raw = date.fromisoformat(raw.strip())
    if type(raw) is not date:
        raise at.refusal(_("Write a date as year, month and day, such as 2027-01-04."))
    if raw.year not in YEARS:
        span = {"first": YEARS[0], "last": YEARS[-1]}
        raise at.refusal(_("The year must be from {first} to {last}.", **span))
    return raw


def _month_day(raw: Any, at: Place) -> MonthDay:
    with suppress(ValueError):
        found = date.fromisoformat(f"2001-{text(raw, at).strip()}")
        return found.month, found.day
    raise at.refusal(_('Write a month and a day that come every year, such as "06-01".'))


def _time(raw: Any, at: Place) -> time:
    if isinstance(raw, time):
        return time(raw.hour, raw.minute)
    found = re.fullmatch(r"(\d\d?)(?: ?[:hH.] ?(\d\d)?(?::00)?|(\d\d))?", word(raw, at))
    hour, minute = (int(found[1]), int(found[2] or found[3] or 0)) if found else (-1, 0)
    if not (0 <= 60 * hour + minute <= 24 * 60 and minute < 60):
        raise at.refusal(_('“{text}” is not a time such as "07:30".', text=str(raw)[:40]))
    return time(hour % 24, minute)


def _time_range(raw: Any, at: Place) -> TimeRange:
    ends = re.split("[-–—]", text(raw, at))
    if len(ends) != 2:
        raise at.refusal(_('“{text}” is not a time range such as "07:30-12:30".', text=raw[:40]))
    return TimeRange(_time(ends[0], at), _time(ends[1], at))


def _label(raw: Any, at: Place) -> Label:
    both = table(raw, at, ("fr", "en")) if isinstance(raw, dict) else {"fr": raw, "en": raw}
    with at.checking() as check:
        return check.label("", Label(*(text(both.get(code, ""), at) for code in ("fr", "en"))))


def _label_written(label: Label | None, _at: Place) -> Any:
    if label and label.fr and label.en and label.fr != label.en:
        return Inline(fr=label.fr, en=label.en)
    return str(label) if label else None


def _colour(raw: Any, at: Place) -> str:
    if not re.fullmatch("#[0-9a-fA-F]{6}", colour := word(raw, at)):
        raise at.refusal(_('Write a colour such as "#8fe3dc".'))
    return colour


def choice(words: Mapping[str, Any]) -> Value:
    return Value(
        lambda raw, at: at.one_of(UNKNOWN_WORD, word(raw, at), words),
        lambda value, _at: next((key for key, each in words.items() if each == value), None),
    )


def list_of(item: Value) -> Value:
    return Value(
        lambda raw, at: tuple(item.read(each, at) for each in items(raw, at)),
        lambda values, at: [item.write(each, at) for each in values],
    )


def unless_empty(value: Value) -> Value:
    return Value(value.read, lambda held, at: value.write(held, at) if held else None)


TEXT = Value(word)
WHOLE = Value(whole)
FLAG = Value(_flag)
DATE = Value(day)
MONTH_DAY = Value(_month_day, lambda held, _at: "{:02}-{:02}".format(*held))
TIME = Value(_time, lambda held, _at: f"{held:%H:%M}")
TIME_RANGE = Value(_time_range, lambda held, _at: f"{held.start:%H:%M}-{held.end:%H:%M}")
LABEL = Value(_label, _label_written)
COLOUR = Value(_colour)
