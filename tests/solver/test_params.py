import pytest

from solver.hn.params import HnParams


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("survivors", 0),
        ("survivors", 2.5),
        ("batch", 0.6),
        ("growth", 0.9),
        ("patience", float("nan")),
        ("patience", float("inf")),
        ("fixing_odds", (0.5, 0.5, 0.5)),
        ("one_lineage_steps", 701),
    ],
)
def test_a_value_out_of_its_range_is_refused_by_name(name, value):
    with pytest.raises(ValueError, match=name):
        HnParams(**{name: value})
