"""TOML text, laid out as a person would type it: short lists on one line, one heading a table."""

import json
import re
from collections.abc import Iterator
from datetime import date
from typing import Any

WIDTH = 90


class Inline(dict[str, Any]):
    """A table that is written on the line of its key."""


def toml_text(document: dict[str, Any]) -> str:
    return "\n".join(_lines(document, "")).strip() + "\n"


def toml_value(value: Any) -> str:
    match value:
        case dict():
            return f"{{ {', '.join(f'{_key(k)} = {toml_value(v)}' for k, v in value.items())} }}"
        case list():
            return f"[{', '.join(map(toml_value, value))}]"
        case date():
            return value.isoformat()
        case float() if value.is_integer():
            return str(int(value))
    # JSON's texts, numbers and booleans are TOML's, but for this one character.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _lines(table: dict[str, Any], path: str) -> Iterator[str]:
    below = {key: value for key, value in table.items() if _has_heading(value)}
    for key, value in table.items():
        if key not in below:
            line = f"{_key(key)} = {toml_value(value)}"
            if isinstance(value, list) and len(line) > WIDTH:
                rows = "".join(f"    {toml_value(each)},\n" for each in value)
                line = f"{_key(key)} = [\n{rows}]"
            yield line
    for key, value in below.items():
        name = path + _key(key)
        for entry in value if isinstance(value, list) else [value]:
            if isinstance(value, list):
                yield f"\n[[{name}]]"
            elif not (entry and all(map(_has_heading, entry.values()))):
                yield f"\n[{name}]"
            yield from _lines(entry, f"{name}.")


def _has_heading(value: Any) -> bool:
    return type(value[0] if isinstance(value, list) and value else value) is dict


def _key(key: str) -> str:
    return key if re.fullmatch("[A-Za-z0-9_-]+", key) else toml_value(key)
