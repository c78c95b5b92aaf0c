"""The words by which a ward file names codes, days and levels."""

from typing import Any

from data.i18n import N_
from data.records.groups import Days
from data.records.own_rules import CodeWord
from data.records.rules import USUAL_WEIGHT, Level
from kiosk.rules.rulebook import WEIGHTS
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.keys.tables import Key
from kiosk.wardfile.keys.values import UNKNOWN_WORD, Value, choice, day, items, whole, word

WEEKDAYS = {name: n for n, name in enumerate(("mon", "tue", "wed", "thu", "fri", "sat", "sun"))}
HOLIDAY = "holiday"
LEVELS = {
    "always": (Level.HARD, USUAL_WEIGHT),
    "major": (Level.SOFT, max(WEIGHTS)),
    "usual": (Level.SOFT, USUAL_WEIGHT),
    "minor": (Level.SOFT, min(WEIGHTS)),
    "off": (Level.OFF, USUAL_WEIGHT),
}
_NO_CODE = N_("The ward has no code “{word}”.")


def letter_of(code_id: str, at: Place) -> str:
    code = at.settings.codes_by_id.get(code_id)
    return code.letter if code else str(code_id)


def _code(raw: Any, at: Place) -> str:
    letters = {code.letter: code.id for code in at.settings.codes}
    typed = word(raw, at)
    return at.one_of(_NO_CODE, "-" if typed in ("–", "—") and "-" in letters else typed, letters)


def _code_or_word(raw: Any, at: Place) -> str:
    known = {code.letter: code.id for code in at.settings.codes}
    return at.one_of(_NO_CODE, word(raw, at), known | {each.value: each.value for each in CodeWord})


def _shift(raw: Any, at: Place) -> str:
    letters = {code.letter: code.id for code in at.settings.shifts}
    return at.one_of(N_("The ward has no shift “{word}”."), word(raw, at), letters)


def _days(raw: Any, at: Place) -> Days:
    known: dict[str, Any] = {**WEEKDAYS, HOLIDAY: HOLIDAY}
    named, dates = set(), set()
    for each in items(raw, at):
        if isinstance(each, str) and not each[:1].isdigit():
            named.add(at.one_of(UNKNOWN_WORD, each, known))
        else:
            dates.add(day(each, at))
    return Days(tuple(sorted(named - {HOLIDAY})), HOLIDAY in named, tuple(sorted(dates)))


def _days_written(days: Days, _at: Place) -> list[Any] | None:
    weekdays = [name for name, number in WEEKDAYS.items() if number in days.weekdays]
    return [*weekdays, *[HOLIDAY] * days.holidays, *sorted(set(days.dates))] or None


def level_word(level: Level | None, weight: int = USUAL_WEIGHT) -> str | None:
    weight = weight if level is Level.SOFT and weight in WEIGHTS else USUAL_WEIGHT
    return next((name for name, each in LEVELS.items() if each == (level, weight)), None)


CODE = Value(_code, letter_of)
CODE_OR_WORD = Value(_code_or_word, letter_of)
SHIFT = Value(_shift, letter_of)
DAYS = Value(_days, _days_written)
LEVEL_KEYS = (
    Key(
        "level", Value(choice(LEVELS).read, lambda held, _at: level_word(*held)), "level", "weight"
    ),
    # Only for a weight that no level names.
    Key("weight", Value(whole, lambda weight, _at: None if weight in WEIGHTS else weight)),
)
