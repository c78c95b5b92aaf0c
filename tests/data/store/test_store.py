import json
from datetime import date

import msgspec
import pytest
from tinydb import TinyDB

from data.errors import StoreError
from data.records.days import ROSTER
from data.records.nurses import NURSES, Nurse
from data.records.wishes import WISHES, Wish, WishKind
from data.store.edit import Edit
from data.store.folder import Folder, Memory
from data.store.storage import DamagedFileError
from data.store.store import Store

JAN, FEB = date(2027, 1, 31), date(2027, 2, 1)
ZOE = Nurse("z", "ZOE", "Œuvrard", "Zoé", "M", JAN)


@pytest.fixture(params=["memory", "disk"])
def files(request, tmp_path):
    return Memory() if request.param == "memory" else Folder(tmp_path)


def filled(files):
    store = Store(files)
    with store.transaction():
        edit = Edit(store)
        edit.put(NURSES, ZOE)
        edit.put(WISHES, Wish("z", FEB, WishKind.OFF))
        edit.set_cells(ROSTER, "z", {JAN: "M", FEB: "N"})
    return store


def test_each_shape_is_read_back_from_its_file(files):
    filled(files)
    store = Store(files)
    assert files.names() == ["2027-01", "2027-02", "ward"]
    assert store.all(NURSES) == [ZOE]
    assert store.row(ROSTER, "z", JAN, FEB) == {JAN: "M", FEB: "N"}
    assert store.between(WISHES, JAN, JAN) == []
    assert store.between(WISHES, JAN, FEB) == [Wish("z", FEB, WishKind.OFF)]
    assert store.months() == [date(2027, 1, 1), FEB]


def test_a_failed_transaction_leaves_nothing_in_memory_or_in_the_files(files):
    store = filled(files)
    before = files.snapshot().contents
    with pytest.raises(ZeroDivisionError), store.transaction():
        Edit(store).remove(NURSES, ZOE)
        Edit(store).set_cells(ROSTER, "z", {JAN: None, FEB: "S"})
        assert store.all(NURSES) == []
        raise ZeroDivisionError
    assert store.all(NURSES) == [ZOE]
    assert store.row(ROSTER, "z", JAN, FEB) == {JAN: "M", FEB: "N"}
    assert files.snapshot().contents == before


def test_a_failed_inner_transaction_takes_back_only_its_own_writes(files):
    store = filled(files)
    with store.transaction():
        Edit(store).set_cell(ROSTER, "z", JAN, "S")
        with pytest.raises(ZeroDivisionError), store.transaction():
            Edit(store).set_cell(ROSTER, "z", FEB, "S")
            raise ZeroDivisionError
    assert Store(files).row(ROSTER, "z", JAN, FEB) == {JAN: "S", FEB: "N"}


def test_a_value_of_the_wrong_type_never_reaches_a_file(files):
    store = filled(files)
    with pytest.raises(msgspec.ValidationError), store.transaction():
        Edit(store).put(NURSES, msgspec.structs.replace(ZOE, fte="full"))
    assert Store(files).all(NURSES) == [ZOE]


def test_the_files_are_plain_tinydb_in_utf8(tmp_path):
    filled(Folder(tmp_path))
    with TinyDB(tmp_path / "ward.json", encoding="utf-8", access_mode="r") as database:
        assert database.storage.read()["nurses"]["z"]["last_name"] == "Œuvrard"


@pytest.mark.parametrize("content", [b"", b'{"roster": {', b"[]", b"{}", b"\xff\xfe", None])
def test_a_damaged_or_missing_month_is_named_and_never_written_over(content):
    files = Memory()
    filled(files)
    files.contents["2027-02"] = content
    store = Store(files)
    with pytest.raises(DamagedFileError, match=r"2027-02\.json"), store.transaction():
        Edit(store).set_cells(ROSTER, "z", {JAN: "S", FEB: "S"})
    assert files.contents["2027-02"] == content
    assert Store(files).cell(ROSTER, "z", JAN) == "M"


def test_a_newer_format_is_refused():
    newer = json.dumps({"file": {"format": {"version": 3}}, "nurses": []}).encode()
    with pytest.raises(StoreError, match="format 3, from a newer Roulement"):
        Store(Memory({"ward": newer})).all(NURSES)
