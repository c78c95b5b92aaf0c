"""One TinyDB database per file, held in memory until the store commits it."""

from collections.abc import Mapping
from contextlib import suppress

import msgspec
from tinydb import TinyDB
from tinydb.storages import Storage
from tinydb.table import Table

from data.errors import StoreError
from data.i18n import _
from data.store.limits import is_too_deep, swells_on_upgrade
from data.store.migrations import FORMAT, Tables, upgraded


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
        self.name, self.cause = name, str(cause)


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
        """A file of an older format is upgraded in memory; `stored_format` is the one it had."""
        self.stored_format, tables = _decode(name, content)
        super().__init__(tables, storage=StagedStorage)

    def encode(self) -> bytes:
        return msgspec.json.encode(self.storage.read())


def empty_file() -> bytes:
    return Database("", None).encode()


def _decode(name: str, content: bytes | None) -> tuple[int, Tables]:
    if content is None:
        return FORMAT, {"file": {"format": {"version": FORMAT}}}
    if is_too_deep(content):
        raise DamagedFileError(name, _("nested too deeply"))
    try:
        tables = msgspec.json.decode(content)
        version = msgspec.convert(tables["file"]["format"]["version"], int)
        if version < 1:
            raise DamagedFileError(name, _("no format version"))
        if version <= FORMAT:
            return version, _current(name, msgspec.convert(tables, Tables), version)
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


def _current(name: str, tables: Tables, version: int) -> Tables:
    try:
        if version == 1 and swells_on_upgrade(tables):
            raise DamagedFileError(name, "settings")
        return tables if version == FORMAT else upgraded(tables, version)
    except (LookupError, TypeError, AttributeError, ValueError) as error:
        raise DamagedFileError(name, repr(error)) from error


def upgraded_files(contents: Mapping[str, bytes]) -> dict[str, bytes]:
    """Those of an older format, in today's. A damaged file is left as it is."""
    found = {}
    for name, content in contents.items():
        with suppress(DamagedFileError):
            if (database := Database(name, content)).stored_format < FORMAT:
                found[name] = database.encode()
    return found
