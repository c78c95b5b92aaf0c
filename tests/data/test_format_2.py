"""`format-2/` is a small ward of invented people. Never regenerate it, or its exports."""

import csv
import json
import shutil
from datetime import date
from pathlib import Path

import pytest

from data.records.verify import declared_tables
from kiosk.clock import Clock
from kiosk.opening import open_ward
from kiosk.planning.drafts import draft_topic, drafted
from kiosk.session import COMMAND_LINE, Session
from tests.data.test_format_1 import assert_all_read, holds

STORED = Path(__file__).with_name("format-2")
EXPORTS = json.loads(STORED.with_name("format-2-exports.json").read_bytes())
TABLES_AT_RELEASE = 38


@pytest.fixture
def ward(tmp_path):
    with open_ward(shutil.copytree(STORED, tmp_path / "ward"), Clock(date(2027, 1, 6))) as ward:
        yield ward


def test_every_stored_value_is_still_read(ward):
    assert_all_read(ward, STORED)


def test_every_table_of_its_release_is_in_use():
    files = (json.loads(path.read_bytes()) for path in STORED.iterdir())
    used = {name for file in files for name, rows in file.items() if rows}
    assert len(used & {table.name for table in declared_tables()}) == TABLES_AT_RELEASE


@pytest.mark.parametrize("export", EXPORTS)
def test_exports_mean_what_they_meant(ward, roulement, export):
    rows = list(csv.DictReader(roulement("export", *export.split())[1].splitlines()))
    assert rows and holds(rows, list(csv.DictReader(EXPORTS[export])))


def test_its_draft_can_still_be_undone(ward):
    period = ward.planning(2)
    assert len(drafted(ward, period)) == 2
    Session(ward, COMMAND_LINE).undo(draft_topic(period))
    assert list(drafted(ward, period).values()) == ["R"]
