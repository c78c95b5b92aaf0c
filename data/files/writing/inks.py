"""The colours of printed pages and workbooks, which do not follow the screen's theme."""

PAPER = "#ffffff"
TEXT = "#000000"
MUTED = "#55606e"
RULE = "#aab2bd"
BAND = "#e6e9ee"
ALERT = "#b3261e"


def on(colour: str) -> str:
    """Black or white, whichever contrasts more with `colour`."""
    red, green, blue = ((part / 255) ** 2.2 for part in bytes.fromhex(colour[1:7]))
    return TEXT if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.18 else PAPER
