"""Where in the file a value stands, and what its words may refer to."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import TypeVar

from data.errors import FormError
from data.i18n import _
from data.records.nurses import Nurse
from data.records.settings import Settings
from data.text import plain
from kiosk.settings.checks import Checks
from kiosk.wardfile.source import KeyPath

T = TypeVar("T")
MOST_WORDS_OFFERED = 12


class Refusal(Exception):
    def __init__(self, path: KeyPath, message: str) -> None:
        self.path, self.message = path, message


@dataclass(frozen=True)
class Place:
    settings: Settings  # As read so far.
    before: Settings  # The ward's own, whose ids are kept. A new ward's hold nothing.
    nurses: Sequence[Nurse] = ()
    is_new: bool = False  # Initials may name people who have not joined yet.
    notes: list[str] = field(default_factory=list)
    path: KeyPath = ()

    def __truediv__(self, key: str | int) -> "Place":
        return replace(self, path=(*self.path, key))

    def within(self, settings: Settings) -> "Place":
        return replace(self, settings=settings)

    def refusal(self, message: str) -> Refusal:
        return Refusal(self.path, message)

    def unknown(self, message: str, word: str, known: Iterable[str]) -> Refusal:
        """`message` has a {word}. The nearest right word follows it, or else the choice."""
        by_plain = {plain(each): each for each in known}
        text = _(message, word=word[:40])
        if nearest := nearest_word(plain(word[:40]), by_plain):
            text += " " + _("Did you mean “{word}”?", word=by_plain[nearest])
        elif words := list(by_plain.values()):
            shown = words[:MOST_WORDS_OFFERED] + ["…"] * (len(words) > MOST_WORDS_OFFERED)
            text += " " + _("Choose from: {known}.", known=", ".join(shown))
        return self.refusal(text)

    def one_of(self, message: str, word: str, known: Mapping[str, T]) -> T:
        """As written, or else whatever its case and accents."""
        if word in known:
            return known[word]
        for each, value in known.items():
            if plain(each) == plain(word.strip()):
                return value
        raise self.unknown(message, word, known)

    @contextmanager
    def checking(self, keys: Mapping[str, str] = {}) -> Iterator[Checks]:
        """A form's error becomes a refusal here, or at the key that `keys` gives its field."""
        try:
            with Checks() as check:
                yield check
        except FormError as error:
            name, message = next(iter(error.fields.items()))
            raise (self / keys[name] if name in keys else self).refusal(message) from None


def nearest_word(word: str, known: Iterable[str]) -> str | None:
    known = list(known)
    shuffled = [each for each in known if sorted(each) == sorted(word)]
    begun = [each for each in known if len(each) > 2 and word.startswith(each)]
    return next(iter(shuffled or get_close_matches(word, known, 1) or begun), None)
