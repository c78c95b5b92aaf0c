"""Typed writes, inside a transaction of the store."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

import msgspec

from data.store.store import Store, Write, record_from
from data.store.tables import DatedTable, Layer, R, Table, V, month_file


class Edit:
    """Writing the value that is already there is no change."""

    def __init__(self, store: Store) -> None:
        self.store = store

    def put(self, table: Table[R] | DatedTable[Any], record: R) -> None:
        # Through JSON and back: what is in memory is what a restart will read, and a value of
        # the wrong type fails here rather than on that restart.
        document = msgspec.json.decode(msgspec.json.encode(record))
        self._write(table, record_from(document, table.type), document)

    def remove(self, table: Table[R] | DatedTable[Any], record: R) -> None:
        self._write(table, record, None)

    def set_cell(self, layer: Layer[V], nurse_id: str, day: date, value: V | None) -> None:
        self.set_cells(layer, nurse_id, {day: value})

    def set_cells(self, layer: Layer[V], nurse_id: str, values: Mapping[date, V | None]) -> None:
        """None empties a cell."""
        by_file: dict[str, dict[str, Any]] = defaultdict(dict)
        for day, value in values.items():
            by_file[month_file(day)][str(day.day)] = None if value is None else layer.type(value)
        for file, wanted in by_file.items():
            current = self.store.document(file, layer.name, nurse_id) or {}
            if after := {key: value for key, value in wanted.items() if current.get(key) != value}:
                before = {key: current.get(key) for key in after}
                self.store.write(Write(file, layer.name, nurse_id, before, after, cells=True))

    def clear_cells(self, layer: Layer[V], nurse_id: str, days: Iterable[date]) -> None:
        self.set_cells(layer, nurse_id, dict.fromkeys(days))

    def replay(self, writes: Iterable[Write]) -> bool:
        """Apply stored writes. False, part way, if a value is no longer the one they replaced."""
        for write in writes:
            current = self.store.document(write.file, write.table, write.key)
            if write.cells:
                current = {key: (current or {}).get(key) for key in write.before or {}}
            if current != write.before:
                return False
            self.store.write(write)
        return True

    def _write(self, table: Table[R] | DatedTable[Any], record: Any, after: Any) -> None:
        file = table.file if isinstance(table, Table) else month_file(record.day)
        before = self.store.document(file, table.name, record.id)
        if before != after:
            write = Write(file, table.name, record.id, before and dict(before), after)
            self.store.write(write, record)
