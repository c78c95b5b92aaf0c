"""Text made comparable, for searching and matching, or harmless to show."""

import re
import unicodedata
from functools import lru_cache

_PLAIN_LETTERS = str.maketrans({"œ": "oe", "æ": "ae", "ø": "o", "ł": "l", "đ": "d", "ı": "i"})
# Also the marks that reverse the text after them. Tabs and line feeds are left.
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def without_controls(text: str) -> str:
    """Without the characters that a terminal or a calendar would obey."""
    return _CONTROLS.sub("", text)


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """In lower case and without accents."""
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN_LETTERS)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
