"""What each word of her spreadsheets probably means, and the ward's codes that follow."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import count

from msgspec.structs import replace

from data.commands import command_tree
from data.errors import FormError, WardError
from data.files.reading.sheet import fold
from data.files.reading.words import hours_in
from data.i18n import _
from data.records.codes import REST, Code, Kind, Label
from data.records.hours import DAY_MINUTES, Hours, hours_from
from data.records.settings import Settings
from kiosk.files.importing.codes import CodeBook
from kiosk.files.importing.past import PastCode
from kiosk.settings.checks import LONGEST_NAME
from kiosk.settings.codes import LONGEST_LETTER, checked_code, new_code
from kiosk.wardfile.keys.codes import spare_colour

FREQUENT = 0.05  # Of the filled cells: too many for a day away other than leave.
NIGHT_FROM = DAY_MINUTES + 2 * 60  # A shift that ends later is a night.


@dataclass(frozen=True)
class Meaning:
    kind: Kind
    label: Label
    hours: Hours = field(default_factory=Hours)
    is_sure: bool = False  # The file gives it, or she did.

    @property
    def is_work(self) -> bool:
        return self.kind in (Kind.WORK, Kind.DUTY)

    @property
    def lacks_hours(self) -> bool:
        return self.is_work and not self.hours


def _shift(fr: str, en: str, *ranges: str) -> Meaning:
    return Meaning(Kind.WORK, Label(fr, en), hours_from(*ranges))


_OFFICE = hours_from("09:00-17:00", break_minutes=60)
_EVENING = _shift("Soir", "Evening", "13:45-21:15")
_DAY = _shift("Jour", "Day", "08:30-16:00")
_NIGHT = _shift("Nuit", "Night", "21:00-07:00")
_LONG_DAY, _LONG_NIGHT = (
    _shift("Jour", "Day", "07:00-19:00"),
    _shift("Nuit", "Night", "19:00-07:00"),
)
_USUAL = {
    r"m|mat|matin|morning|early": _shift("Matin", "Morning", "06:45-14:15"),
    r"s|am|apm|soir|apres midi|aprem|evening|afternoon|l|late": _EVENING,
    r"n|nuit|night": _NIGHT,
    r"j|d|jour|journee|day": _DAY,
    r"ld|j12|long day": _LONG_DAY,
    r"n12": _LONG_NIGHT,
    r"fo|for|form|formation|training|study day": Meaning(
        Kind.DUTY, Label("Formation", "Training"), _OFFICE
    ),
    r"reu|reunion|meeting": Meaning(Kind.DUTY, Label("Réunion", "Meeting"), _OFFICE),
    r"f|jf|ferie": Meaning(Kind.OTHER, Label("Férié", "Public holiday")),
    r"mal|cm|cmo|at": Meaning(Kind.ABSENCE, Label("Arrêt", "Sick leave")),
}
_IF_FREQUENT = {"A": "apres midi", "E": "early", "R": "repos", "H": "repos"}
_IF_RARE = {"AM": "mal", "MAT": "absent"}


def guess(words: Mapping[str, PastCode], base: Settings) -> dict[str, Meaning]:
    """From the legend, else from what the letter usually means. `base` has no shift."""
    book, cells = CodeBook(base), sum(use.count for use in words.values())
    found = {}
    for word, use in words.items():
        read_as = (_IF_FREQUENT if use.count > FREQUENT * cells else _IF_RARE).get(word, word)
        found[word] = _meaning(word, read_as, use, book)
    shifts = [each for each in found.values() if each.kind is Kind.WORK and each.hours]
    if set(shifts) == {_DAY, _NIGHT}:  # Two shifts share the 24 hours.
        long = {_DAY: _LONG_DAY, _NIGHT: _LONG_NIGHT}
        return {word: long.get(each, each) for word, each in found.items()}
    return found


def _meaning(word: str, read_as: str, use: PastCode, book: CodeBook) -> Meaning:
    name = (use.label or word)[:LONGEST_NAME]
    label, hours = Label(name, name), use.hours or hours_in(word)
    usual = _usual(use.label, book) or _usual(read_as, book)
    if hours:
        kind = Kind.DUTY if usual and usual.kind is Kind.DUTY else Kind.WORK
        named = usual.label if usual and usual.is_work and not use.label else label
        return Meaning(kind, named, hours, is_sure=True)
    if usual is None:
        return Meaning(Kind.WORK, label)
    return Meaning(usual.kind, label if use.label else usual.label, usual.hours)


def _usual(text: str, book: CodeBook) -> Meaning | None:
    found = next((each for form, each in _USUAL.items() if re.fullmatch(form, fold(text))), None)
    code = book.find(text) if text and not found else None
    return Meaning(code.kind, code.label, code.hours) if code else found


def with_codes(base: Settings, meanings: Mapping[str, Meaning]) -> tuple[Settings, dict[str, str]]:
    """Her codes, then those of `base` that she lacks. Also the letter of each word."""
    spare = list(base.codes)
    settings, letters = replace(base, codes=()), {}
    for word, meaning in sorted(meanings.items(), key=lambda item: _rank(item[1])):
        if meaning.lacks_hours:
            raise WardError(_("Say what “{code}” is: its hours, or a day off.", code=word))
        if meaning.kind is Kind.REST and (rest := settings.codes_by_id.get(REST)):
            letters[word] = rest.letter
            continue
        code = _taken_from(spare, word, meaning) or _new(base, settings, word, meaning)
        letter = _free_letter(settings, word)
        code = replace(code, label=meaning.label, hours=meaning.hours, letter=letter, short="")
        try:
            settings = replace(settings, codes=(*settings.codes, checked_code(settings, code)))
        except FormError as error:
            raise WardError(f"{word} · {error}") from error
        letters[word] = letter
    if not settings.shifts:
        raise WardError(_("At least one code must be a shift."))
    for code in spare:
        taken = any(each.letter == code.letter for each in settings.codes)
        letter = _free_letter(settings, code.short if taken else code.letter)
        settings = replace(settings, codes=(*settings.codes, replace(code, letter=letter)))
    codes = sorted(settings.codes, key=lambda code: (not code.is_shift, not code.is_work))
    return replace(settings, codes=tuple(codes)), letters


def _rank(meaning: Meaning) -> tuple[bool, int]:
    return meaning.kind is not Kind.WORK, meaning.hours.start_minute


def _taken_from(spare: list[Code], word: str, meaning: Meaning) -> Code | None:
    """The ward's rights draw on the first code of each kind, so hers takes its place."""
    for code in spare:
        alike = code.letter == word or fold(code.label.fr) == fold(meaning.label.fr)
        if code.kind is meaning.kind and (alike or code.kind not in (Kind.OTHER, Kind.DUTY)):
            spare.remove(code)
            return code
    return None


def _new(base: Settings, settings: Settings, word: str, meaning: Meaning) -> Code:
    every = replace(base, codes=(*base.codes, *settings.codes))
    night = meaning.hours.end_minute > NIGHT_FROM
    taken = {command.key.upper() for command in command_tree(every).walk()}
    key = word[0] if re.match("[A-Z]", word) and word[0] not in taken else ""
    return replace(new_code(meaning.kind), night=night, key=key, colour=spare_colour(every, night))


def _free_letter(settings: Settings, word: str) -> str:
    """A letter that is taken gets a figure after it."""
    letter = re.sub(r"[\s,;=×]", "", word).upper()[:LONGEST_LETTER] or "X"
    taken = {code.letter for code in settings.codes}
    spares = (f"{letter[: LONGEST_LETTER - len(str(n))]}{n}" for n in count(2))
    return next(each for each in spares if each not in taken) if letter in taken else letter
