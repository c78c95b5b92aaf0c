"""Which of the ward's codes a word of a file means."""

import re
from collections.abc import Mapping

from data.errors import WardError
from data.files.reading.sheet import fold
from data.i18n import _
from data.records.codes import Code, Kind
from data.records.settings import Settings
from data.text import plain
from kiosk.settings.codes import LONGEST_LETTER

_DASHES = str.maketrans("–—−‐", "----")
_USUAL_WORDS = {
    Kind.REST: "rh, repos, repos hebdo, repos hebdomadaire, rest, rest day, weekly rest, "
    "off, day off, do, d/o, ., /",
    Kind.LEAVE: "ca, cp, conge, conges, conges annuels, conges payes, leave, annual leave, al, a/l",
    Kind.ABSENCE: "absent, absente, maladie, arret maladie, sick, sick leave",
    Kind.RECOVERY: "recup, rf, holiday recovery",
    Kind.HOUR_39: "rtt",
}
# By the French label of a shift.
_SHIFT_WORDS = {
    "matin": "early, earlies",
    "soir": "apres midi, aprem, soiree, afternoon, late",
    "jour": "journee, long day, ld",
}
_DAYTIME = {"jour", "journee", "day", "days"}
_AROUND_SHIFT = re.compile(r"^(equipe |poste |service )?(de |du |d )?| (shifts?|team|duty)$")
_HOURS = re.compile(r"(\d\d?) ?[h:.]? ?(\d\d)? ?[-/a] ?(\d\d?) ?[h:.]? ?(\d\d)?")


class CodeBook:
    """Letters, short names and labels in either language; `mapping` comes before them all."""

    def __init__(self, settings: Settings | None, mapping: Mapping[str, str] | None = None) -> None:
        """With no settings, it knows no code."""
        self._letters = {code.letter: code for code in settings.codes} if settings else {}
        self._shifts = settings.shifts if settings else ()
        self._words: dict[str, Code] = {}
        self._mapped: dict[str, Code] = {}
        if not settings:
            return
        for kind, words in _USUAL_WORDS.items():
            if code := settings.code_of(kind):
                self._words |= dict.fromkeys(map(_key, words.split(", ")), code)
        for code in settings.shifts:
            if words := _SHIFT_WORDS.get(fold(code.label.fr), ""):
                self._words |= dict.fromkeys(map(_key, words.split(", ")), code)
        for code in settings.codes:
            names = (code.short, code.label.en, code.label.fr)
            self._words |= dict.fromkeys(map(_key, filter(None, names)), code)
        self._words |= {_key(code.letter): code for code in settings.codes}
        self._mapped = {_key(text): self._target(to) for text, to in (mapping or {}).items()}

    def find(self, text: str) -> Code | None:
        key = _key(text)
        known = self._mapped.get(key) or self._letters.get(text) or self._words.get(key)
        return known or self._by_hours(text)

    def find_shift(self, text: str) -> Code | None:
        """Also `nights`, and `équipe de nuit`."""
        bare = _AROUND_SHIFT.sub("", fold(text)) if " " in fold(text) else text
        singular = bare[:-1] if len(bare) > 3 and bare[-1] in "sS" else bare
        code = self.find(text) or self.find(bare) or self.find(singular)
        return code if code and code.is_shift else None

    def find_shifts(self, text: str) -> list[Code]:
        """Where no shift is called `jour`, it means any but the nights."""
        if code := self.find_shift(text):
            return [code]
        by_day = _AROUND_SHIFT.sub("", fold(text)) in _DAYTIME
        return [code for code in self._shifts if by_day and not code.night]

    def is_mapped(self, text: str) -> bool:
        return _key(text) in self._mapped

    def learn(self, text: str, code: Code) -> None:
        self._mapped[_key(text)] = code

    def forget(self, text: str) -> None:
        self._words.pop(_key(text), None)
        self._letters = {k: code for k, code in self._letters.items() if _key(k) != _key(text)}

    def letters(self, shifts_only: bool = False) -> str:
        return " ".join(k for k, code in self._letters.items() if code.is_shift or not shifts_only)

    def _by_hours(self, text: str) -> Code | None:
        """`7h-15h`, or `7h-12h 17h-20h`, is the one shift that has those hours."""
        text = plain(text).translate(_DASHES)
        if _HOURS.sub("", text).strip(" ,;/+") not in ("", "et", "and"):
            return None
        ranges = [[int(part or 0) for part in found] for found in _HOURS.findall(text)]
        shifts = [
            it
            for it in self._shifts
            if ranges
            == [[r.start.hour, r.start.minute, r.end.hour, r.end.minute] for r in it.hours.ranges]
        ]
        return shifts[0] if len(shifts) == 1 else None

    def _target(self, text: str) -> Code:
        code = self.find(text or "rest")
        if code is None:
            raise WardError(
                _(
                    "The ward has no code “{code}”. It has: {known}.",
                    code=text,
                    known=self.letters(),
                )
            )
        return code


def _key(text: str) -> str:
    """Signs matter in a short code: `M*` is not `M`."""
    text = plain(text).translate(_DASHES)
    return (fold(text) if len(text) > LONGEST_LETTER else "") or text
