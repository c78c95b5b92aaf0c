"""Typed reads of a ward's files, and the transaction in which they change."""

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date, timedelta
from functools import lru_cache
from threading import RLock, get_ident
from typing import Any

import msgspec
from tinydb.table import Document as TinyDocument

from data.errors import StoreError
from data.i18n import _
from data.store.folder import Files
from data.store.migrations import Document
from data.store.storage import DamagedFileError, Database, empty_file, upgraded_files
from data.store.tables import UNDO_FILE, WARD_FILE, D, DatedTable, Layer, R, Table, V, month_file

# The ward file lists its month files, so that a lost one is not taken for an empty month.
MONTHS = "months"
PATIENCE_SECONDS = 10  # For another thread's change to end.


class Write(msgspec.Struct, frozen=True):
    """One document before and after. With `cells`, only the days that changed; None is absent."""

    file: str
    table: str
    key: str
    before: Document | None
    after: Document | None
    cells: bool = False

    def reversed(self) -> "Write":
        return msgspec.structs.replace(self, before=self.after, after=self.before)


class Store:
    """Files are read on first use, so that ten years of history cost nothing at start."""

    def __init__(self, files: Files) -> None:
        self.files = files
        self.revisions: Counter[str] = Counter()  # Writes by "table" and by "table:year".
        self._databases: dict[str, Database] = {}
        self._records: dict[tuple[str, str], dict[str, Any]] = {}
        self._writes: list[Write] | None = None
        self._writer: int | None = None  # The thread whose transaction is open.
        self._turn = RLock()
        self._caching = RLock()  # Or a reader could cache what a writer has just replaced.

    def get(self, table: Table[R], key: str) -> R | None:
        return self.records(table.file, table.name, table.type).get(key)

    def all(self, table: Table[R]) -> list[R]:
        return list(self.records(table.file, table.name, table.type).values())

    def get_dated(self, table: DatedTable[D], day: date, key: str) -> D | None:
        return self.records(month_file(day), table.name, table.type).get(key)

    def between(self, table: DatedTable[D], first: date, last: date) -> list[D]:
        """In order of day, then of creation. Both ends are included."""
        found = [
            record
            for file in _months_between(first, last)
            for record in self.records(file, table.name, table.type).values()
            if first <= record.day <= last
        ]
        return sorted(found, key=lambda record: record.day)

    def cell(self, layer: Layer[V], nurse_id: str, day: date) -> V | None:
        return (self.document(month_file(day), layer.name, nurse_id) or {}).get(str(day.day))

    def row(self, layer: Layer[V], nurse_id: str, first: date, last: date) -> dict[date, V]:
        """Her days that have a value, in order. Both ends are included."""
        found: dict[date, V] = {}
        for file in _months_between(first, last):
            if cells := self.document(file, layer.name, nurse_id):
                days = _days_of(file).items()
                found |= {d: cells[key] for key, d in days if key in cells and first <= d <= last}
        return found

    def months(self) -> list[date]:
        """The first day of each month that has a file."""
        names = {*self.documents(WARD_FILE, MONTHS), *(w.file for w in self._writes or ())}
        return [_days_of(name)["1"] for name in sorted(names - {WARD_FILE, UNDO_FILE})]

    def document(self, file: str, table: str, key: str) -> Document | None:
        return self.documents(file, table).get(key)

    def documents(self, file: str, table: str) -> dict[str, Document]:
        """Straight from the storage, as a TinyDB query copies each document. Read only."""
        return (self._database(file).storage.read() or {}).get(table, {})

    def records(self, file: str, table: str, kind: type[R]) -> dict[str, R]:
        if (found := self._records.get((file, table))) is not None:
            return found
        with self._caching:
            try:
                documents = self.documents(file, table).items()
                decoded = {key: record_from(document, kind) for key, document in documents}
            except msgspec.ValidationError as error:
                raise DamagedFileError(file, f"{table}: {error}") from error
            return self._records.setdefault((file, table), decoded)

    @property
    def stored_format(self) -> int:
        """Of the ward file, as it was read."""
        return self._database(WARD_FILE).stored_format

    @property
    def in_transaction(self) -> bool:
        """In this thread."""
        return self._writer == get_ident()

    @contextmanager
    def transaction(self) -> Iterator[list[Write]]:
        """Reads inside see the writes so far. A nested transaction commits with the outer one.

        Another thread's waits for its turn, and is refused if that is long in coming.
        """
        with self._my_turn():
            outermost = self._writes is None
            writes = self._writes = [] if self._writes is None else self._writes
            start, self._writer = len(writes), get_ident()
            try:
                yield writes
                if outermost and writes:
                    self._commit(writes)
            except BaseException:
                with self._caching:
                    while len(writes) > start:
                        self._apply(writes.pop().reversed())
                raise
            finally:
                if outermost:
                    self._writes = self._writer = None

    def write(self, write: Write, record: object = None) -> None:
        """`record` is `write.after` already decoded, which spares decoding its table again."""
        assert self.in_transaction and self._writes is not None, "a write needs a transaction"
        with self._caching:
            self._apply(write, record)
        self._writes.append(write)

    def replace_all(self, contents: Mapping[str, bytes]) -> None:
        """Swap every file at once. A file that `contents` lacks is emptied."""
        with self._my_turn(), self._caching:
            emptied = dict.fromkeys(self.files.names(), empty_file())
            self.files.commit(emptied | dict(contents) | upgraded_files(contents))
            self._databases.clear()
            self._records.clear()
            self.revisions.update(list(self.revisions))

    @contextmanager
    def _my_turn(self) -> Iterator[None]:
        if not self._turn.acquire(timeout=PATIENCE_SECONDS):
            raise StoreError(_("Another change is under way. Nothing was changed: try again."))
        try:
            yield
        finally:
            self._turn.release()

    def _commit(self, writes: list[Write]) -> None:
        months = {write.file for write in writes} - {WARD_FILE, UNDO_FILE}
        for month in sorted(months - set(self.documents(WARD_FILE, MONTHS))):
            self.write(Write(WARD_FILE, MONTHS, month, None, {"exists": True}))
        files = sorted({write.file for write in writes})
        self.files.commit({file: self._databases[file].encode() for file in files})

    def _apply(self, write: Write, record: object = None) -> None:
        table: Any = self._database(write.file).table(write.table)  # Typed for integer ids only.
        current = self.document(write.file, write.table, write.key)
        after = write.after
        if write.cells:
            merged = (current or {}) | (after or {})
            after = {day: value for day, value in merged.items() if value is not None}
        if not after:
            if current is not None:
                table.remove(doc_ids=[write.key])
        elif current is None:
            table.insert(TinyDocument(after, doc_id=write.key))  # type: ignore[arg-type]
        else:
            table.update(lambda document: _replace(document, after), doc_ids=[write.key])
        self.revisions.update((write.table, f"{write.table}:{write.file[:4]}"))
        records = self._records.get((write.file, write.table))
        if records is None:
            return
        if not after:
            records.pop(write.key, None)
        elif record is not None:
            records[write.key] = record
        else:
            del self._records[write.file, write.table]

    def _database(self, file: str) -> Database:
        if file not in self._databases:
            content = self.files.read(file)
            if content is None and file != WARD_FILE and file in self.documents(WARD_FILE, MONTHS):
                raise DamagedFileError(file, _("it is missing"))
            self._databases.setdefault(file, Database(file, content))  # Another thread may have.
        return self._databases[file]


def record_from(document: Document, kind: type[R]) -> R:
    return msgspec.convert(document, kind, str_keys=True)  # JSON has no integer keys.


def _replace(document: Document, content: Document) -> None:
    document.clear()
    document.update(content)


@lru_cache(maxsize=256)
def _months_between(first: date, last: date) -> tuple[str, ...]:
    months = range(first.year * 12 + first.month - 1, last.year * 12 + last.month)
    return tuple(month_file(date(month // 12, month % 12 + 1, 1)) for month in months)


@lru_cache(maxsize=256)
def _days_of(file: str) -> dict[str, date]:
    first = date.fromisoformat(f"{file}-01")
    days = (first + timedelta(offset) for offset in range(31))
    return {str(day.day): day for day in days if day.month == first.month}
