"""`format-1/` is a small ward of invented nurses, with every table in use. Never regenerate it."""

import json
import os
import shutil
from contextlib import suppress
from datetime import date
from itertools import count
from pathlib import Path

import msgspec
import pytest

from data.records.cover import Need
from data.records.verify import damage_in, declared_tables
from data.store.archive import read_archive, write_archive
from data.store.folder import Folder
from data.store.migrations import FORMAT
from data.store.tables import Layer
from kiosk.access import sign_in
from kiosk.backups import backups_in
from kiosk.calendar import is_holiday
from kiosk.clock import Clock
from kiosk.opening import open_ward
from kiosk.planning.drafts import draft_topic, drafted
from kiosk.planning.lines import EPOCH, line_code
from kiosk.planning.needs import need_on
from kiosk.session import COMMAND_LINE, Session

STORED = Path(__file__).with_name("format-1")
RESHAPED_SETTINGS = ("cover", "skill_needs", "cycles", "former_cycles")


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
    assert_all_read(ward, STORED, without_reshaped)


def assert_all_read(ward, folder, kept=lambda stored: stored):
    assert damage_in(ward.store.files) == []
    declared = {table.name: table for table in declared_tables()}
    for path in folder.iterdir():
        for name, stored in json.loads(path.read_bytes()).items():
            if name in ("file", "months"):
                continue
            if isinstance(declared[name], Layer):
                read = ward.store.documents(path.stem, name)
            else:
                records = ward.store.records(path.stem, name, declared[name].type)
                read = json.loads(msgspec.json.encode(records))
            assert holds(read, kept(stored)), (path.name, name)


def without_reshaped(stored):
    """The next test reads what format 2 says in another shape."""
    if isinstance(stored, list):
        return list(map(without_reshaped, stored))
    if not isinstance(stored, dict):
        return stored
    gone = (
        RESHAPED_SETTINGS if "preset" in stored else ("start", "end") if "letter" in stored else ()
    )
    return {key: without_reshaped(value) for key, value in stored.items() if key not in gone}


def test_hours_cover_and_cycles_say_what_they_said(ward):
    stored = json.loads((STORED / "ward.json").read_bytes())
    old, settings = stored["settings"]["current"], ward.settings
    for code, was in zip(settings.codes, old["codes"], strict=True):
        assert str(code.hours) == (f"{was['start'][:5]}–{was['end'][:5]}" if was["start"] else "")
    for day in (day for period in ward.plannings for day in period.days):
        for shift, cover in old["cover"].items():
            holiday = is_holiday(settings, day) and cover["holiday"]
            need = cover["dates"].get(str(day)) or holiday or cover["weekdays"][day.weekday()]
            assert need_on(settings, shift, day) == Need(**need)
            assert settings.emergency[shift] == cover["emergency"]
        for nurse in ward.nurses():
            line = nurse.line_on(day)
            former = (f for f in old["former_cycles"] if f["shift"] == line.shift)
            cycle = old["cycles"].get(line.shift)
            marks = next((f["cycle"] for f in former if str(day) < f["before"]), cycle) or "0"
            works = marks[((day - EPOCH).days + line.offset) % len(marks)] == "1"
            assert line_code(settings, line, day) == (line.shift if works else "-")
    skills = [(*e.shifts, *e.who.skills, e.need.minimum, e.level) for e in settings.cover if e.who]
    assert skills == [tuple(need.values()) for need in old["skill_needs"]] != []


def formats_in(folder):
    files = Folder(folder).snapshot().contents.values()
    return {json.loads(content)["file"]["format"]["version"] for content in files}


def test_it_is_rewritten_once_after_a_backup(ward):
    ward.close()
    open_ward(ward.folder, ward.clock).close()
    [backup] = backups_in(ward.folder)
    assert read_archive(backup.path) == {path.stem: path.read_bytes() for path in STORED.iterdir()}
    assert formats_in(ward.folder) == {FORMAT}


def test_reading_it_rewrites_nothing(tmp_path, roulement):
    folder = shutil.copytree(STORED, tmp_path / "ward")
    assert roulement("export", "roster")[0] == 0
    assert formats_in(folder) == {1} and not backups_in(folder)


def test_a_backup_in_format_1_is_restored(tmp_path, roulement):
    write_archive(tmp_path / "old.zip", {path.stem: path.read_bytes() for path in STORED.iterdir()})
    assert roulement("restore", tmp_path / "old.zip")[0] == 0
    assert formats_in(tmp_path / "ward") == {FORMAT}
    assert "ZOE,M,M,-,-,M,M,M,M,M,C,C,-,-,-,M," in roulement("export", "roster")[1]


class Killed(BaseException):
    pass


def test_a_kill_at_any_write_of_the_upgrade_loses_nothing(tmp_path, monkeypatch, ward):
    whole = ward.store.files.snapshot().contents
    for last in count():
        folder, calls = shutil.copytree(STORED, tmp_path / str(last)), count()

        def dying(call, calls=calls, last=last):
            def once(*arguments):
                if next(calls) >= last:
                    raise Killed
                return call(*arguments)

            return once

        with monkeypatch.context() as patch, suppress(Killed):
            patch.setattr(os, "fsync", dying(os.fsync))
            patch.setattr(Path, "replace", dying(Path.replace))
            open_ward(folder, ward.clock).close()
            break
        assert formats_in(folder) in ({1}, {FORMAT})
        open_ward(folder, ward.clock).close()
        assert Folder(folder).snapshot().contents == whole and backups_in(folder)
    assert last > 2 * len(whole)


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
