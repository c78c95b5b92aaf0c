"""Reads a whole ward against the record types, to find its damaged files."""

import pkgutil
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from data.i18n import _
from data.records.settings import SETTINGS
from data.store.folder import FILE_NAME, Files
from data.store.storage import DamagedFileError
from data.store.store import MONTHS, Store
from data.store.tables import UNDO_FILE, WARD_FILE, DatedTable, Layer, Table, month_file

Shape = Table[Any] | DatedTable[Any] | Layer[Any]


@cache
def declared_tables() -> frozenset[Shape]:
    found = pkgutil.iter_modules([str(Path(__file__).parent)])
    modules = [import_module(f"{__package__}.{module.name}") for module in found]
    values = (value for module in modules for value in vars(module).values())
    return frozenset(value for value in values if isinstance(value, Table | DatedTable | Layer))


def damage_in(files: Files) -> list[DamagedFileError]:
    """One error per damaged file. A newer format is no damage: it raises `StoreError`."""
    if errors := _damage(files, WARD_FILE):
        return errors
    months = [month_file(month) for month in Store(files).months()]
    return [error for file in (UNDO_FILE, *months) for error in _damage(files, file)]


def _damage(files: Files, file: str) -> list[DamagedFileError]:
    store = Store(files)  # A fresh one, so that ten years are never in memory at once.
    try:
        if file == WARD_FILE and store.get(SETTINGS, "current") is None:
            raise DamagedFileError(file, _("no settings"))
        if file == WARD_FILE and not all(map(_is_month, store.documents(file, MONTHS))):
            raise DamagedFileError(file, MONTHS)
        for table in declared_tables():
            if isinstance(table, Layer):
                rows = store.documents(file, table.name).values()
                if any(type(value) is not table.type for row in rows for value in row.values()):
                    raise DamagedFileError(file, table.name)
            else:
                store.records(file, table.name, table.type)
    except DamagedFileError as error:
        return [DamagedFileError(error.name, error.cause)]  # Its traceback holds the whole file.
    return []


def _is_month(name: str) -> bool:
    return bool(FILE_NAME.fullmatch(name)) and name.isascii() and "0002" < name < "9998"
