import pytest
from hypothesis import given, strategies

from kiosk.wardfile.reading import preset_settings
from screens.theme import Theme, contrast

TEXT_ON_GROUND = [
    *((ink, ground) for ink in ("ink", "muted", "accent") for ground in ("background", "surface")),
    *((tone, f"{tone}_soft") for tone in ("accent", "good", "warning", "danger")),
    ("muted", "sunken"),
    ("on_accent", "accent"),
    ("surface", "danger"),
]


@pytest.mark.parametrize("dark", [False, True])
def test_text_is_readable_on_its_ground(dark):
    theme = Theme()
    theme.dark = dark
    ratios = {pair: contrast(*map(theme.rgba, pair)) for pair in TEXT_ON_GROUND}
    assert {pair: ratio for pair, ratio in ratios.items() if ratio < 4.5} == {}


@given(strategies.binary(min_size=3, max_size=3), strategies.booleans())
def test_a_letter_is_readable_on_any_code_colour(channels, dark):
    theme = Theme()
    theme.dark = dark
    fill = theme.code(f"#{channels.hex()}")
    assert contrast(fill, theme.ink_on(fill)) >= 4.5


def test_the_colour_blind_palette_keeps_codes_apart():
    theme, colours = Theme(), [code.colour for code in preset_settings("fr-8h", "").codes]
    theme.substitute_codes(colours)
    assert len({theme.code(colour) for colour in colours}) == len(colours)
