import json
import re
import struct
from functools import reduce
from operator import getitem
from pathlib import Path
from zipfile import ZIP_BZIP2, ZIP_DEFLATED, ZipFile

import pytest

from data.errors import StoreError
from data.presets import PRESETS
from data.records.days import PUBLISHED, ROSTER
from data.records.negotiation import SEEN
from data.records.wishes import WISHES
from data.store.archive import MEGABYTE, MOST_FILE_MB, MOST_UNPACKED_MB, write_archive
from data.store.limits import MOST_CONTAINERS, is_too_deep
from kiosk.clock import Clock
from kiosk.periods.closing import close
from kiosk.sample.showcase import showcase_files
from kiosk.settings.period_length import set_period_length
from kiosk.staff.nurses import delete_nurse
from kiosk.upkeep.restore import check_backup
from kiosk.wardfile.reading import read_over
from tests.data.files.test_fuzz import python
from tests.kiosk.wardfile.wards import file_of
from tests.wards import TODAY, empty_ward, hire, sample_ward, set_settings

GONE = object()
SETTINGS = "ward", "settings", "current"
UNFILLED_ENTRY = {"id": "a", "at": "2027-01-04T09:00:00", "who": "", "role": "nurse"} | {
    "what": {"text": "Wished {day}", "values": {"name": "Ann"}}
}
FORMAT_1 = Path(__file__).parents[2] / "data" / "format-1"
RESTORE_IN_2_GB = """
import sys
from tests.benchmarks.fuzzing import cap_memory
from kiosk.cli.app import run
cap_memory()
for path in sys.argv[2:]:
    print(run(["--data", sys.argv[1], "--lang", "en", "restore", path], open_kiosk=None))
"""


def files_of(session):
    return session.ward.store.files.contents


def checked(tmp_path, files):
    write_archive(tmp_path / "copy.zip", files)
    return check_backup(tmp_path / "copy.zip")


@pytest.fixture
def boss():
    session = empty_ward()
    hire(session, "ABE")
    close(session)
    return session


@pytest.mark.parametrize(
    ("place", "value", "refusal"),
    [
        (("ward", "periods"), {}, "open plannings number 0"),
        (("ward", "periods", "2027-03-29"), GONE, "open plannings number 2"),
        (("ward", "periods", "2027-02-01"), GONE, "missing after Sun 31 Jan 2027"),
        (("ward", "periods", "2027-02-01", "length"), 35, "overlap on Mon 1 Mar 2027"),
        (("ward", "periods", "2027-03-29", "length"), 10**9, "2027-03-29 has impossible dates"),
        (("ward", "periods", "2027-03-01", "stage"), "closed", "closed out of turn"),
        ((*SETTINGS, "country"), "XX", "country “XX” is unknown"),
        ((*SETTINGS, "region"), "Atlantis", "region “Atlantis” is unknown"),
        ((*SETTINGS, "time_zone"), "Mars\x1b[2J", "time zone “Mars?[2J” is unknown"),
        ((*SETTINGS, "language"), "tlh", "“language” has an impossible value"),
        ((*SETTINGS, "period_weeks"), 0, "“period_weeks” has an impossible value"),
        ((*SETTINGS, "cover", 0, "shifts"), ["Z"], "code “Z” is unknown (Cover)"),
        ((*SETTINGS, "cycles", 0, "days", 0), "Z", "code “Z” is unknown (Base cycles)"),
        ((*SETTINGS, "pairs"), [{"first": "abe", "second": "x", "together": True}], "(Pairs)"),
        (("ward", "nurses", "abe", "shift"), "Z", "code “Z” is unknown (Ann Abe)"),
        (("ward", "nurses", "abe", "id"), "eve", "“nurses” is out of place in ward.json"),
        (("ward", "nurses", "abe"), GONE, "not in its records (2027-01)"),
        (("ward", "months", "March"), {"exists": True}, "ward.json is damaged (months)"),
        (("2027-02", "roster", "abe", "3"), "Z", "code “Z” is unknown (2027-02)"),
        (("2027-01", "frozen_settings", "2027-01-04", "settings", "country"), "XX", "“XX”"),
        (("2027-01", "log"), {"a": UNFILLED_ENTRY}, "“log” has an impossible value"),
        (("2027-02",), GONE, "2027-02.json is damaged (it is missing)"),
        (("2027-02", "x"), {"y": {"z": json.loads("[" * 40 + "]" * 40)}}, "nested too deeply"),
    ],
)
def test_a_backup_that_makes_no_sense_is_refused_with_its_cause(
    boss, tmp_path, place, value, refusal
):
    tree = {name: json.loads(content) for name, content in files_of(boss).items()}
    holder = reduce(getitem, place[:-1], tree)
    if value is GONE:
        del holder[place[-1]]
    else:
        holder[place[-1]] = value
    with pytest.raises(StoreError, match=f"copy.zip cannot be used.*{re.escape(refusal)}"):
        checked(tmp_path, {name: json.dumps(tables).encode() for name, tables in tree.items()})


def test_brackets_in_a_note_are_not_nesting():
    assert not is_too_deep(json.dumps({"a": "\\", "note": '"' + "[" * 99}).encode())
    assert is_too_deep(b"[" * 100_000)


@pytest.mark.parametrize("preset", PRESETS)
def test_every_sample_ward_passes(tmp_path, preset):
    session = sample_ward(preset, closed=1)
    assert checked(tmp_path, files_of(session)).ward_name == session.ward.settings.name


def test_the_showcase_passes(tmp_path):
    assert checked(tmp_path, showcase_files(Clock(TODAY))).nurses


def test_a_ward_passes_with_periods_cut_again_and_a_nurse_deleted(boss, tmp_path):
    set_period_length(boss, 4, 2, monthly=True)
    delete_nurse(boss, "abe", confirmed=True)
    set_settings(boss, time_zone="Europe/Kiev")  # A name that the zone no longer has.
    assert checked(tmp_path, files_of(boss)).nurses == 0


def test_a_ward_file_that_changes_the_country_leaves_no_region_behind(boss):
    moselle = read_over(file_of('region = "57"'), boss.ward.settings, []).settings
    assert moselle.region == "57"
    assert read_over(file_of('country = "BE"'), moselle, []).settings.region == ""


def test_the_limits_hold_ten_busy_years_of_1000_nurses():
    """From a month in which each nurse has seen her days, and each wish is in the log."""
    session = sample_ward(closed=0)
    ward, first, last = session.ward, TODAY.replace(day=1), TODAY.replace(day=31)
    with session.change("Read") as edit:
        for nurse in ward.nurses():
            days = ward.store.row(ROSTER, nurse.id, first, last)
            for layer in (SEEN, PUBLISHED):
                edit.set_cells(layer, nurse.id, days)
        for wish in ward.store.between(WISHES, first, last):
            session.note("Entered a wish of {name} on {day}", name=nurse.name, day=wish.day)
    month = len(files_of(session)["2027-01"]) * 1000 / len(ward.nurses()) / MEGABYTE
    assert MOST_UNPACKED_MB / 2 < 120 * month < MOST_UNPACKED_MB and month < MOST_FILE_MB / 4


def test_no_archive_exhausts_2_gb(boss, tmp_path):
    def archive(name, method=ZIP_DEFLATED, **members):
        with ZipFile(path := tmp_path / f"{name}.zip", "w", method, compresslevel=1) as file:
            for member, content in (members | files_of(boss) | members).items():
                file.writestr(f"{member}.json", content)
        return path

    def padded(items):
        return b'{"file":{"format":{"version":2}},"x":{"y":{"z":[' + items + b"0]}}}"

    most = MOST_FILE_MB * MEGABYTE - 100
    fullest = b'{"ab":0},' * (MOST_CONTAINERS - 10)
    fullest = padded(fullest + b'"ab",' * ((most - len(fullest)) // 5))
    old = json.loads((FORMAT_1 / "ward.json").read_bytes())
    old["settings"]["current"]["codes"] *= 3000
    old["settings"]["current"]["cycles"]["M"] = "1" * 1_000_000
    liar = archive("liar", **{"2027-02": b" " * 40 * MEGABYTE})
    liar.write_bytes(
        liar.read_bytes().replace(struct.pack("<I", 40 * MEGABYTE), struct.pack("<I", 100))
    )
    cases = {
        archive("lists", ward=padded(b"[]," * 5_000_000)): "larger than any ward's",
        archive("long", ward=b" " * (most + 101)): "larger than any ward's",
        archive("many", **{f"{2000 + n}-01": b" " * most for n in range(14)}): "220 MB",
        archive("bzip2", ZIP_BZIP2): "unknown compression",
        archive("old", ward=json.dumps(old)): "damaged (settings)",
        liar: "is damaged",
        archive("fullest", **{"2027-02": fullest, "2027-03": fullest}): "Restored",
    }
    done = python("-c", RESTORE_IN_2_GB, tmp_path / "ward", *cases)
    assert done.stdout.split() == [*"222222", "0"], done.stderr[-2000:]
    said = " ".join(done.stderr.split())
    assert re.search(".*".join(map(re.escape, cases.values())), said), said


@pytest.mark.parametrize("name", ["restore", "ward_file"])
def test_odd_and_damaged_files_are_read_or_refused(name):
    done = python("-m", f"tests.benchmarks.fuzz_{name}", "--cases", "100")
    assert done.returncode == 0, done.stderr[-2000:]
    read, refused, _crashed = map(int, re.findall(r"\d+", done.stdout))
    assert read > 10 and refused > 10
