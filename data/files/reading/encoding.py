"""The text of a file, whichever encoding a spreadsheet or an editor chose."""

import codecs
import re

from data.errors import WardError
from data.i18n import _

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE = 200_000
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")
# What another code page looks like when it is read as Windows-1252: a symbol inside a word,
# a capital among small letters, or a word made of accents.
_SYMBOL = "[‚ƒ„†‡ˆ‰˜™¡¢£¤¥¦§¨©¬®¯±³¶¸¹¼½¾¿×÷]"
_GARBLED = re.compile(
    f"{_SYMBOL}[A-Za-zÀ-ÿ]|[A-Za-zÀ-ÿ]{_SYMBOL}|[a-z][À-ÞŠŽŸ]|[A-Z][ŠŽŸ][a-z]|[a-z][‘“•][a-z]"
    "|[À-ÿ]{4}"
)
_NOT_FRENCH = re.compile("[^\x00-\x7f\xa0àâçéèêëîïôùûüœÀÂÇÉÈÊËÎÏÔÙÛÜŒ’«»°–]")


def decode(content: bytes, name: str) -> str:
    encoding = _declared(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if _BINARY.search(content[:_SAMPLE].decode("latin-1")) and not encoding:
            raise not_a_table(name) from None
        legacy = None if encoding else _legacy(content)
        if legacy is None:
            raise _unknown_encoding(content, name, error.start) from None
        text = legacy
    text = text.rstrip("\x00\x1a")
    if binary := _BINARY.search(text):
        row = text.count("\n", 0, binary.start()) + 1
        message = _(
            "“{name}”, row {row}: this is not text. Is the file damaged?", name=name, row=row
        )
        raise WardError(message)
    return text


def not_a_table(name: str) -> WardError:
    return WardError(_("“{name}” is not a table. Save it as CSV, xlsx, xls or ods.", name=name))


def _declared(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0:400:2], content[1:400:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > odd.count(0):
        return "utf-16-be"
    return None


def _legacy(content: bytes) -> str | None:
    """Windows-1252, or else the French of Excel's “CSV (Macintosh)” and “CSV (MS-DOS)”."""
    text = content.decode("cp1252", errors="replace")
    if "\ufffd" not in text and not _GARBLED.search(text, endpos=_SAMPLE):
        return text
    readings = [content.decode(encoding) for encoding in ("mac_roman", "cp850")]
    french = [text for text in readings if not (_NOT_FRENCH.search(text) or _GARBLED.search(text))]
    return max(french, key=lambda text: text.count("é"), default=None)


def _unknown_encoding(content: bytes, name: str, offset: int) -> WardError:
    from charset_normalizer import from_bytes

    guess = from_bytes(content[:_SAMPLE]).best()
    return WardError(
        _(
            "“{name}”, row {row}: the letters are damaged or in an unsure encoding "
            "(perhaps {guess}). Save the file as “CSV UTF-8”.",
            name=name,
            row=content.count(b"\n", 0, offset) + 1,
            guess=guess.encoding if guess else "?",
        )
    )
