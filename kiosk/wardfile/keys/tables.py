"""Tables of keys, each of which stands for a field of a record."""

from collections.abc import Callable, Iterator
from operator import attrgetter
from typing import Any, TypeVar

from msgspec.structs import replace

from data.i18n import _
from data.store.tables import Record
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.keys.values import Value, items, table

R = TypeVar("R", bound=Record)


class Key:
    """`fields` are its name by default. They may be dotted; with several, values are tuples.

    `title` is what the screens call it, for the list of changes.
    """

    def __init__(
        self, name: str, value: Value, *fields: str, title: str = "", needed: bool = False
    ) -> None:
        self.name, self.value, self.title, self.needed = name, value, title, needed
        self.fields = fields or (name,)

    def read(self, raw: Any, at: Place, record: R) -> R:
        value = self.value.read(raw, at)
        for field, each in zip(self.fields, value if self.fields[1:] else [value], strict=True):
            name = field.rpartition(".")[2]
            if isinstance(each, int):
                with at.checking() as check:
                    check.counts(**{name: each})
            record = _with(record, field, each)
        return record

    def write(self, record: Record, at: Place) -> Any:
        return self.value.write(attrgetter(*self.fields)(record), at)


class Keys:
    def __init__(self, *keys: Key) -> None:
        self.by_name = {key.name: key for key in keys}
        # From the field that a check names, to the key that says it.
        self.of_field = {
            part: key.name
            for key in reversed(keys)
            for field in key.fields
            for part in field.split(".")
        }

    def read(self, raw: Any, at: Place, record: R) -> R:
        """The record, with what the table says in place of its own."""
        given = table(raw, at, self.by_name)
        for name, key in self.by_name.items():
            if name in given:
                record = key.read(given[name], at / name, record)
            elif key.needed:
                raise missing(at, name)
        return record

    def write(self, record: Record, at: Place) -> dict[str, Any]:
        written = {name: key.write(record, at) for name, key in self.by_name.items()}
        return {name: value for name, value in written.items() if value is not None}


def missing(at: Place, key: str) -> Exception:
    return at.refusal(_("The key “{word}” is missing.", word=key))


def entries(raw: Any, at: Place) -> Iterator[tuple[dict[str, Any], Place]]:
    """Each table of a list such as [[cover]], with its place."""
    if isinstance(raw, dict):
        raise at.refusal(_("Write the heading in double brackets: [[{word}]].", word=at.path[-1]))
    for number, entry in enumerate(items(raw, at)):
        yield table(entry, at / number), at / number


def each_written(write: Callable[[Any, Place], Any]) -> Callable[[Any, Place], list[Any]]:
    return lambda records, at: [write(record, at) for record in records]


def _with(record: R, field: str, value: Any) -> R:
    name, _dot, inner = field.partition(".")
    return replace(record, **{name: _with(getattr(record, name), inner, value) if inner else value})
