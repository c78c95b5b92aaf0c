"""`format-1/` is a small ward of invented nurses, with every table in use. Never regenerate it."""

import json
import shutil
from datetime import date
from pathlib import Path

import msgspec
import pytest

from data.records.verify import damage_in, declared_tables
from data.store.tables import Layer
from kiosk.access import sign_in
from kiosk.clock import Clock
from kiosk.opening import open_ward
from kiosk.planning.drafts import draft_topic, drafted
from kiosk.session import COMMAND_LINE, Session

STORED = Path(__file__).with_name("format-1")


@pytest.fixture
def ward(tmp_path):
    with open_ward(shutil.copytree(STORED, tmp_path / "ward"), Clock(date(2027, 1, 6))) as ward:
        yield ward


def holds(read, stored):
    """Fields may have been added since; none may have gone or changed."""
    if isinstance(stored, dict):
        return all(key in read and holds(read[key], value) for key, value in stored.items())
    if isinstance(stored, list):
        return len(read) == len(stored) and all(map(holds, read, stored))
    return read == stored


def test_every_stored_value_is_still_read(ward):
    assert damage_in(ward.store.files) == []
    declared = {table.name: table for table in declared_tables()}
    for path in STORED.iterdir():
        for name, stored in json.loads(path.read_bytes()).items():
            if name in ("file", "months"):
                continue
            if isinstance(declared[name], Layer):
                read = ward.store.documents(path.stem, name)
            else:
                records = ward.store.records(path.stem, name, declared[name].type)
                read = json.loads(msgspec.json.encode(records))
            assert holds(read, stored), (path.name, name)


def test_it_means_what_it_meant(ward, roulement):
    zoe = ward.nurse_by_initials("ZOE")
    assert sign_in(ward, zoe.id, "1234").actor.name == "Zoé Œuvrard"
    assert ward.settings_on(date(2026, 12, 7)).month_labels[1].fr == "Janv"
    roster = roulement("export", "roster", "--planning", "2")[1]
    assert "ZOE,M,M,-,-,M,M,M,M,M,C,C,-,-,-,M," in roster
    balances = roulement("export", "balances", "--year", "2026")[1]
    assert "ZOE,0,75,1,3,26,0,3," in balances


def test_its_draft_can_still_be_undone(ward):
    period = ward.planning(2)
    assert len(drafted(ward, period)) == 2
    Session(ward, COMMAND_LINE).undo(draft_topic(period))
    assert list(drafted(ward, period).values()) == ["R"]
