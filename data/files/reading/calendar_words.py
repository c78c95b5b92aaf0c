"""The names of months and weekdays, however they are shortened."""

import pickle
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from babel import localedata

from data.files.reading.sheet import fold
from data.i18n import LANGUAGES

# Where languages disagree on a month's name, as Polish and Croatian do, these are believed.
_NEIGHBOURS = ("de", "es", "it", "nl", "pl", "pt")


class Language(NamedTuple):
    """Names as `key` writes them. A whole name may be cut anywhere; a short one may not."""

    months: frozenset[tuple[str, int]]
    weekdays: frozenset[tuple[str, int]]
    short_months: frozenset[tuple[str, int]] = frozenset()
    short_weekdays: frozenset[tuple[str, int]] = frozenset()

    def month_of(self, word: str) -> int | None:
        """The month that a word, or its first three letters or more, can only be."""
        found = _meanings(word, self.months if len(word) >= 3 else frozenset(), self.short_months)
        return min(found) if len(found) == 1 else None

    def weekdays_of(self, word: str) -> frozenset[int]:
        """The weekdays that `word` may stand for: `m` is mardi, mercredi or Monday."""
        return _meanings(word, self.weekdays, self.short_weekdays)

    def knows(self, word: str) -> bool:
        return bool(self.weekdays_of(word) or self.month_of(word))


def key(text: str) -> str:
    return fold(text).replace(" ", "")


@cache
def home() -> Language:
    """French and English, as one."""
    both = [_language(name) for name in LANGUAGES]
    months, weekdays = (it.months for it in both), (it.weekdays for it in both)
    return Language(frozenset().union(*months), frozenset().union(*weekdays))


def languages_with(words: Collection[str], least: int) -> list[Language]:
    """Those that know at least so many of the words. The first call reads all of Babel's."""
    return [it for it in _languages() if sum(map(it.knows, words)) >= least]


def month_spelt_out(word: str) -> int | None:
    return dict(home().months).get(word)


def months_abroad(name: str, far: bool) -> set[int]:
    """What a month's whole name means in the neighbours' languages, or else in any."""
    return _month_names(far).get(name, set())


@cache
def _month_names(far: bool) -> dict[str, set[int]]:
    found = defaultdict(set)
    for language in _languages() if far else map(_language, _NEIGHBOURS):
        for name, month in language.months:
            if name and not name.isdigit():
                found[name].add(month)
    return dict(found)


@lru_cache(maxsize=4096)
def _meanings(
    word: str, whole: frozenset[tuple[str, int]], short: frozenset[tuple[str, int]]
) -> frozenset[int]:
    found = {number for name, number in whole if name.startswith(word)}
    return frozenset(found | {number for name, number in short if name == word} if word else ())


@cache
def _languages() -> list[Language]:
    names = [*_NEIGHBOURS, *sorted(localedata.locale_identifiers())]
    return list(dict.fromkeys(map(_language, names)))


def _language(name: str) -> Language:
    # Babel's own loader would keep every locale whole in memory, for good.
    with Path(localedata.resolve_locale_filename(name)).open("rb") as file:
        locale = pickle.load(file)
    months, days = locale.get("months", {}), locale.get("days", {})
    return Language(
        frozenset(_names(months, "wide")),
        frozenset(_names(days, "wide")),
        frozenset(_names(months, "abbreviated")),
        frozenset(_names(days, "abbreviated", "short", "narrow")),
    )


def _names(contexts: dict[str, Any], *widths: str) -> Iterator[tuple[str, int]]:
    for context in contexts.values():
        for width in widths:
            if isinstance(names := context.get(width), dict):
                for number, name in names.items():
                    yield key(name), number
                    # The genitive of Catalan and its like: `de gener`.
                    yield key(name.removeprefix("de ").removeprefix("d’")), number
