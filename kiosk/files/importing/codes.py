"""Which of the ward's codes a word of a file means."""

from collections.abc import Mapping

from data.errors import WardError
from data.files.reading.sheet import fold
from data.i18n import _
from data.records.codes import Code, Kind
from data.records.settings import Settings
from data.text import plain

_DASHES = str.maketrans("–—−‐", "----")
_USUAL_WORDS = {
    Kind.REST: ("rh", "repos", "repos hebdomadaire", "rest", "weekly rest", "off", "day off"),
    Kind.LEAVE: ("ca", "cp", "conge", "conges", "conges annuels", "leave", "annual leave"),
    Kind.RECOVERY: ("recup", "rf", "holiday recovery"),
    Kind.HOUR_39: ("rtt",),
}
_AFTERNOON = ("apres midi", "aprem", "afternoon")


class CodeBook:
    """Letters, short names and labels in either language; `mapping` comes before them all."""

    def __init__(self, settings: Settings, mapping: Mapping[str, str] | None = None) -> None:
        self._letters = {code.letter: code for code in settings.codes}
        self._words: dict[str, Code] = {}
        self._mapped: dict[str, Code] = {}
        for kind, words in _USUAL_WORDS.items():
            if code := settings.code_of(kind):
                self._words |= dict.fromkeys(map(_key, words), code)
        for code in settings.codes:
            names = (code.short, code.label.en, code.label.fr)
            evening = _AFTERNOON if code.is_work and fold(code.label.fr) == "soir" else ()
            self._words |= dict.fromkeys(map(_key, filter(None, (*names, *evening))), code)
        self._words |= {_key(code.letter): code for code in settings.codes}
        self._mapped = {_key(text): self._target(to) for text, to in (mapping or {}).items()}

    def find(self, text: str) -> Code | None:
        key = _key(text)
        return self._mapped.get(key) or self._letters.get(text) or self._words.get(key)

    def find_shift(self, text: str) -> Code | None:
        code = self.find(text) or (
            self.find(text[:-1]) if len(text) > 3 and text[-1] in "sS" else None
        )
        return code if code and code.is_work else None

    def letters(self, shifts_only: bool = False) -> str:
        return " ".join(k for k, code in self._letters.items() if code.is_work or not shifts_only)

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
    return (fold(text) if len(text) > 4 else "") or text
