"""A ward file as people save it, parsed, with the line of each of its keys."""

import json
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from data.errors import WardError
from data.files.reading.encoding import decode
from data.files.reading.limits import MEGABYTE
from data.i18n import _

SUFFIXES = (".toml",)
MOST_MEGABYTES = 1
MOST_DEPTH = 8

KeyPath = tuple[str | int, ...]  # Keys, and places in lists counted from 0.

_TOKEN = re.compile(
    r'''(?P<text>"""(?:\\.|[^\\])*?(?:"{3,5}|\Z)|\'\'\'.*?(?:'{3,5}|\Z)'''
    r"""|"(?:\\[^\n]|[^"\\\n])*+"?|'[^'\n]*+'?)"""
    r"""|(?P<curly>[“”„«][^“”»"\n]*+[“”»"]?|[‘’][^‘’'\n]*+[‘’']?)"""
    r"|(?P<comment>#[^\n]*)|(?P<space>[^\S\n]+)|[\w-]+|.",
    re.DOTALL,
)


@dataclass(frozen=True)
class WardFile:
    name: str
    text: str
    document: dict[str, Any]

    def error(self, path: KeyPath, message: str) -> WardError:
        """The message, after the file, the line and the entry that it is about."""
        lines = dict(_key_lines(self.text))
        known = (path[:length] for length in range(len(path), 0, -1))
        line = next((lines[part] for part in known if part in lines), None)
        return _error(self.name, line, message, _path_words(path))


def open_file(path: Path) -> WardFile:
    """Touches no ward, so it may run in the background."""
    name = path.name.encode(errors="replace").decode()
    content = _content(path, name)
    try:
        text = decode(content, name)
    except WardError:
        message = _("“{name}” is not a ward file. Save it as plain text, in UTF-8.", name=name)
        raise WardError(message) from None
    file = parse(text, name)
    if not file.document:
        raise WardError(_("“{name}” is empty.", name=name))
    return file


def _content(path: Path, name: str) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MOST_MEGABYTES * MEGABYTE + 1)
    except OSError as error:
        message = _("“{path}” cannot be read: {reason}.", path=path, reason=error.strerror)
        gone = isinstance(error, FileNotFoundError)
        raise WardError(_("There is no file “{path}”.", path=path) if gone else message) from None
    if len(content) > MOST_MEGABYTES * MEGABYTE:
        raise WardError(_("“{name}” is larger than {limit} MB.", name=name, limit=MOST_MEGABYTES))
    return content


def parse(text: str, name: str) -> WardFile:
    text = "".join(_plain_tokens(re.sub("\r+\n?", "\n", text).lstrip("\ufeff"), name))
    try:
        return WardFile(name, text, tomllib.loads(text))
    except ValueError as error:
        raise _not_toml(name, text, str(error)) from None


def _plain_tokens(text: str, name: str) -> Iterator[str]:
    """A word processor's quotes and spaces become TOML's, outside texts and comments."""
    depth = dots = 0
    for found in _TOKEN.finditer(text):
        token = found.group()
        depth += (token in ("[", "{")) - (token in ("]", "}"))
        dots = 0 if token in ("\n", ",", "=") else dots + (token == ".")
        if max(depth, dots) > MOST_DEPTH:
            line = text.count("\n", 0, found.start()) + 1
            raise _error(name, line, _("Lists or tables are nested too deeply."))
        if found["curly"] and token[1:].endswith(tuple("“”»\"‘’'")):
            token = json.dumps(token[1:-1].strip(), ensure_ascii=False)
        yield " " if found["space"] else token


def _not_toml(name: str, text: str, reason: str) -> WardError:
    found = re.search(r"at line (\d+)", reason)
    line = int(found[1]) if found else text.rstrip().count("\n") + 1
    shown = text.split("\n")[line - 1].strip()[:60]
    if re.search("overwrite|twice|redefine|immutable|Duplicate", reason):
        return _error(name, line, _("“{text}” sets something that is already set.", text=shown))
    message = _(
        "“{text}” cannot be read. Write key = value, with texts in quotes, a point in decimals, "
        "commas in lists, and every bracket closed.",
        text=shown,
    )
    return _error(name, line, message)


def _error(name: str, line: int | None, message: str, entry: str = "") -> WardError:
    place = _("“{name}”, line {line}", name=name, line=line) if line else _("“{name}”", name=name)
    place = f"{place}, {entry}" if entry else place
    return WardError(_("{place}: {message}", place=place, message=message))


def _path_words(path: KeyPath) -> str:
    """Such as "[[cover]] 2, who", or "rules.hours.week"."""
    if len(path) > 1 and isinstance(path[1], int):
        return ", ".join(filter(None, (f"[[{path[0]}]] {path[1] + 1}", _path_words(path[2:]))))
    return ".".join(str(part)[:40] for part in path)


def _key_lines(text: str) -> Iterator[tuple[KeyPath, int]]:
    """tomllib keeps no positions, so the heading or key of each statement is parsed alone."""
    table: KeyPath = ()
    entries: dict[KeyPath, int] = {}
    for line, head in _heads(text):
        if head.startswith("["):
            table = _keys(head.strip("[] "))
            if head.startswith("[["):
                entries[table] = entries.get(table, -1) + 1
            if table[:1] in entries:
                table = (table[0], entries[table[:1]], *table[1:])
            yield table, line
        else:
            yield (*table, *_keys(head)), line


def _heads(text: str) -> Iterator[tuple[int, str]]:
    """The line of each statement, and what it says before any "="."""
    line, start, depth, head, in_value = 1, 1, 0, "", False
    for found in _TOKEN.finditer(text + "\n"):
        token = found.group()
        line += token.count("\n")
        depth += (token in ("[", "{")) - (token in ("]", "}"))
        in_value = in_value or token == "="
        if token == "\n" and not depth:
            if head.strip():
                yield start, head.strip()
            start, head, in_value = line, "", False
        elif not (in_value or found["comment"]):
            head += token


def _keys(dotted: str) -> KeyPath:
    keys, table = [], tomllib.loads(f"{dotted} = 0")
    while table:
        key, table = next(iter(table.items()))
        keys.append(key)
    return tuple(keys)
