"""The three shapes of stored data. A feature declares its own beside its records."""

from dataclasses import dataclass
from datetime import date
from secrets import token_hex
from typing import Generic, Protocol, TypeVar

import msgspec

WARD_FILE = "ward"
UNDO_FILE = "undo"


class Record(msgspec.Struct, frozen=True):
    """Immutable: change one with `msgspec.structs.replace`. A field added later needs a default."""


class Keyed(Protocol):
    @property
    def id(self) -> str: ...


class Dated(Keyed, Protocol):
    @property
    def day(self) -> date: ...


R = TypeVar("R", bound=Keyed)
D = TypeVar("D", bound=Dated)
V = TypeVar("V", str, int, bool)


@dataclass(frozen=True)
class Table(Generic[R]):
    """Records by id, in the ward file. For what does not grow with the years."""

    name: str
    type: type[R]
    file: str = WARD_FILE


@dataclass(frozen=True)
class DatedTable(Generic[D]):
    """Records by id, each in the month file of its day."""

    name: str
    type: type[D]


@dataclass(frozen=True)
class Layer(Generic[V]):
    """At most one plain value per nurse and day, in the month files."""

    name: str
    type: type[V]


def new_id() -> str:
    return token_hex(5)


def month_file(day: date) -> str:
    return f"{day.year:04}-{day.month:02}"
