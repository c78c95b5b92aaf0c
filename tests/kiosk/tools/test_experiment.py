import pytest
from PIL import Image

from kiosk.tools.experiment.plot import round_ticks
from solver.thesis.experiment import variants


def test_the_table_stands_beside_the_optimum_and_the_curves_are_drawn(
    roulement, tmp_path, monkeypatch
):
    monkeypatch.setattr(variants, "RANDOM_ROSTERS", 3)
    monkeypatch.setattr(variants, "QUENCHES", 3)
    monkeypatch.setattr(variants, "HN", variants.Evolution(rounds=3))
    status, out, err = roulement("experiment", "--seeds", 1, "--out", tmp_path / "curves.png")
    assert status == 0
    rows = [line.split() for line in out.splitlines()]
    optimum = int(next(row for row in rows if "HiGHS" in row)[-1])
    bests = [int(row[i - 2]) for row in rows for i, word in enumerate(row) if word.endswith("/1")]
    assert len(bests) == len(list(variants.variants()))
    assert min(bests) == optimum < max(bests)
    assert (
        "Order in the thesis: HN 1987 > Annealing > One line, restarted > One line, left alone"
        " > Quench > Monte-Carlo"
    ) in out
    assert "curves.png" in err
    with Image.open(tmp_path / "curves.png") as image:
        assert image.size == (1620, 1200)
        assert len(image.getcolors(10**6)) > 100


@pytest.mark.parametrize(
    ("option", "value", "cause"),
    [
        ("--seeds", 0, "from 1 to"),
        ("--costs", -1, "from 0 up"),
        ("--out", "curves.svg", ".png file"),
        ("--out", "no such folder/curves.png", "existing folder"),
    ],
)
def test_bad_options_are_refused_before_any_work(roulement, option, value, cause):
    status, out, err = roulement("experiment", option, value)
    assert (status, out) == (2, "")
    assert cause in err


def test_ticks_are_round_and_enclose_the_values():
    assert round_ticks([-387, -12]) == [-400, -300, -200, -100, 0]
    assert round_ticks([1, 26]) == [0, 5, 10, 15, 20, 25, 30]
    assert round_ticks([3, 3]) == [3, 4]
