"""One TinyDB database per file, held in memory until the store commits it."""

from typing import Any

import msgspec
from tinydb import TinyDB
from tinydb.storages import Storage
from tinydb.table import Table

from data.errors import StoreError
from data.i18n import _

FORMAT = 1
Document = dict[str, Any]
Tables = dict[str, dict[str, Document]]


class DamagedFileError(StoreError):
    def __init__(self, name: str, cause: object) -> None:
        super().__init__(
            _(
                "The file {name}.json is damaged ({cause}). It has been left as it is: "
                "restore a backup.",
                name=name,
                cause=cause,
            )
        )
        self.name = name


class StagedStorage(Storage):
    """TinyDB's own storage overwrites in place, so a kill would destroy the file."""

    def __init__(self, tables: Tables) -> None:
        self.tables = tables

    def read(self) -> Tables:
        return self.tables

    def write(self, data: Tables) -> None:
        self.tables = data


class _KeyedTable(Table):
    document_id_class = str  # type: ignore[assignment]
    default_query_cache_capacity = 0


class Database(TinyDB):
    table_class = _KeyedTable

    def __init__(self, name: str, content: bytes | None) -> None:
        super().__init__(_decode(name, content), storage=StagedStorage)

    def encode(self) -> bytes:
        return msgspec.json.encode(self.storage.read())


def empty_file() -> bytes:
    return Database("", None).encode()


def _decode(name: str, content: bytes | None) -> Tables:
    if content is None:
        return {"file": {"format": {"version": FORMAT}}}
    try:
        tables = msgspec.json.decode(content)
        version = msgspec.convert(tables["file"]["format"]["version"], int)
        if version <= FORMAT:
            return msgspec.convert(tables, Tables)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise DamagedFileError(name, error) from error
    except (KeyError, TypeError) as error:
        raise DamagedFileError(name, _("no format version")) from error
    raise StoreError(
        _(
            "The file {name}.json has format {version}, from a newer Roulement; this one reads "
            "format {known}. Update Roulement. Nothing was changed.",
            name=name,
            version=version,
            known=FORMAT,
        )
    )
