from datetime import date
from threading import Event

import pytest

from data.errors import StoreError
from data.records.days import ROSTER
from data.store import store as store_module
from data.store.edit import Edit
from data.store.folder import Memory
from data.store.store import Store
from kiosk.device.attempts import started

DAY = date(2027, 1, 4)


def put(store, nurse):
    with store.transaction():
        Edit(store).set_cell(ROSTER, nurse, DAY, "M")


def saved(store):
    return set(Store(store.files).documents("2027-01", ROSTER.name))


def test_a_second_change_waits_and_outlives_the_failure_of_the_first():
    store, trying = Store(Memory()), Event()

    def second():
        joins_the_first = store.in_transaction
        trying.set()
        put(store, "eve")
        return joins_the_first

    with pytest.raises(ZeroDivisionError), store.transaction():
        put(store, "ann")
        other = started(second)
        trying.wait()
        raise ZeroDivisionError
    assert (other.result(), saved(store)) == (False, {"eve"})


def test_a_change_that_waits_too_long_is_refused(monkeypatch):
    monkeypatch.setattr(store_module, "PATIENCE_SECONDS", 0)
    store = Store(Memory())
    with store.transaction():
        put(store, "ann")
        with pytest.raises(StoreError, match="under way"):
            started(lambda: put(store, "eve")).result()
    assert saved(store) == {"ann"}


def test_a_slow_reader_does_not_bring_back_the_old_file():
    reading, written = Event(), Event()

    class Slow(Memory):
        def read(self, name):
            content = super().read(name)
            if name == "2027-01" and not reading.is_set():
                reading.set()
                written.wait()
            return content

    put(first := Store(Memory()), "zoe")
    store = Store(Slow(first.files.contents))
    reader = started(lambda: store.cell(ROSTER, "ann", DAY))
    reading.wait()
    put(store, "ann")
    written.set()
    reader.result()
    put(store, "eve")
    assert saved(store) == {"ann", "eve", "zoe"}
