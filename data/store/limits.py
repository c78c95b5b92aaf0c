"""Bounds on a stored file, so that reading one from elsewhere takes bounded memory."""

from collections.abc import Iterator
from typing import Any

DEEPEST = 32
MOST_CONTAINERS = 1_000_000  # Two bytes of JSON make an empty list of 56.
_MOST_CODES = 500
_LONGEST_CODE_ID = 16
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))


def _brackets(content: bytes) -> bytes:
    """Those outside strings, all square."""
    unescaped = content.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = unescaped.translate(bytes.maketrans(b"{}", b"[]"), _NOT_STRUCTURE)
    return b"".join(marks.replace(b'""', b"").split(b'"')[::2])


def is_too_deep(content: bytes) -> bool:
    left = _brackets(content)
    for _level in range(DEEPEST):
        left = left.replace(b"[]", b"")
    return b"[]" in left or b"[" * DEEPEST in left


def is_too_dense(content: bytes) -> bool:
    return content.count(b"[") + content.count(b"{") > MOST_CONTAINERS


def swells_on_upgrade(tables: Any) -> bool:
    """An upgrade from format 1 repeats a code's id for each day of its cycle and cover."""
    for settings in _settings_in(tables):
        ids = [code["id"] for code in settings["codes"]]
        if (
            not len(set(ids)) == len(ids) <= _MOST_CODES
            or any(len(each) > _LONGEST_CODE_ID for each in (*ids, *settings["cover"]))
            or any(len(needs["weekdays"]) > 7 for needs in settings["cover"].values())
        ):
            return True
    return False


def _settings_in(value: Any) -> Iterator[dict[str, Any]]:
    if isinstance(value, dict) and "codes" in value and "cover" in value:
        yield value
    if isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _settings_in(each)
