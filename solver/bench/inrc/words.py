"""A file of the competition as a series of words, each of which knows its line."""

import re
from collections.abc import Container, Sequence
from pathlib import Path

from solver.bench.lines import Cause, FormatError, Line, decode

LARGEST_NUMBER = 10_000
LARGEST_FILE = 5_000_000


class Words:
    """Brackets, commas and equals signs only separate words."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
        self._left = [
            Line(number, word)
            for number, line in enumerate(decode(content).splitlines(), start=1)
            for word in re.findall(r"[^\s(),=]+", line)
        ][::-1]
        self._last = Line(1, "")
        if len(content) > LARGEST_FILE:
            raise self.error(Cause.FILE_TOO_LARGE)

    def error(self, cause: Cause, text: object = None) -> FormatError:
        """At the last word read, which it quotes unless given a `text`."""
        quoted = self._last.text if text is None else text
        return FormatError(self._last.number, cause, quoted, self.path)

    def word(self) -> str:
        if not self._left:
            raise self.error(Cause.CUT_SHORT)
        self._last = self._left.pop()
        return self._last.text

    def expect(self, *words: str) -> None:
        for word in words:
            if self.word() != word:
                raise self.error(Cause.WORD_EXPECTED, word)

    def comes(self, word: str) -> bool:
        return bool(self._left) and self._left[-1].text == word

    def number(self, least: int = 0, most: int = LARGEST_NUMBER) -> int:
        word = self.word()
        try:
            return self._last.integer(word, least, most)
        except FormatError as error:
            raise self.error(error.cause) from None

    def count(self, heading: str, least: int = 1) -> range:
        self.expect(heading)
        return range(self.number(least))

    def limits(self) -> tuple[int, int]:
        least = self.number()
        return least, self.number(least)

    def new_name(self, taken: Container[str]) -> str:
        if (name := self.word()) in taken:
            raise self.error(Cause.DUPLICATE)
        return name

    def among(self, names: Sequence[str], cause: Cause) -> int:
        if (name := self.word()) not in names:
            raise self.error(cause)
        return names.index(name)

    def end(self) -> None:
        if self._left:
            self.word()
            raise self.error(Cause.LEFT_OVER)
