import os
from datetime import timedelta

import pytest

from data.errors import StoreError
from data.presets import PRESETS
from kiosk.clock import Clock
from kiosk.launch import Launch
from kiosk.opening import open_ward
from kiosk.planning.drafts import drafted, paint
from kiosk.session import COMMAND_LINE, Session
from tests.wards import TODAY, sample_ward, write_ward


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_second_writer_is_told_who_holds_the_ward_but_may_read(tmp_path, roulement):
    folder = write_ward(sample_ward(closed=0), tmp_path / "ward")
    with open_ward(folder, Clock(TODAY)):
        with pytest.raises(StoreError, match=f"held by .* \\(process {os.getpid()}\\)"):
            open_ward(folder, Clock(TODAY))
        assert roulement("backup", tmp_path / "copy.zip")[0] == 0
    open_ward(folder, Clock(TODAY)).close()


def test_a_newer_ward_is_refused_untouched(tmp_path):
    folder = write_ward(sample_ward(closed=0), tmp_path / "ward")
    (folder / "ward.json").write_text('{"file": {"format": {"version": 99}}}')
    (folder / "undo.0123456789.new").write_text("half written")
    before = contents(folder)
    with pytest.raises(StoreError, match="newer Roulement"):
        open_ward(folder, Clock(TODAY))
    assert contents(folder) == before


def test_the_demo_keeps_its_changes_for_a_period_and_never_touches_a_real_ward(tmp_path):
    real = write_ward(sample_ward(closed=0), tmp_path / "ward")
    before = contents(real)
    with Launch(real, Clock(TODAY), demo=True).open() as ward:
        period = ward.planning(2)
        paint(Session(ward, COMMAND_LINE), period, {(ward.nurses()[0].id, period.start): "E"})
    with Launch(real, Clock(TODAY + timedelta(7)), demo=True).open() as ward:
        assert len(drafted(ward, period)) == 1
    with Launch(real, Clock(TODAY + timedelta(400)), demo=True).open() as ward:
        assert ward.today in ward.planning(1)
    assert contents(real) == before


@pytest.mark.parametrize("preset", PRESETS)
def test_init_makes_a_ward_once(tmp_path, roulement, preset):
    assert roulement("init", "--preset", preset, "--start", "2027-01-04")[0] == 0
    before = (tmp_path / "ward" / "ward.json").read_bytes()
    status, _, message = roulement("init", "--sample")
    assert (status, "already a ward" in message) == (2, True)
    assert (tmp_path / "ward" / "ward.json").read_bytes() == before


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["init", "--start", "2027-01-05"], "The Monday before is 2027-01-04"),
        (["init", "--start", "soon"], "--start: “soon” is not a date"),
        (["init", "--preset", "[bold]"], "no preset “[bold]”"),
        (["backup", "copy.zip"], "There is no ward in"),
        (["backup", "copy.zip", "--lang", "fr"], "Il n’y a pas de service"),
    ],
)
def test_bad_input_is_one_message_and_changes_nothing(tmp_path, roulement, arguments, words):
    status, out, message = roulement(*arguments)
    assert (status, out) == (2, "")
    assert words in message
    assert not (tmp_path / "ward").exists()
