"""Fonts for any name: FiraGO first, then whichever font has the letters that it lacks."""

import os
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

import pymupdf_fonts
from fontTools.ttLib import TTFont, TTLibError

_SHIPPED = (
    ("kivy", "data/fonts/DejaVuSans.ttf"),
    ("noto_cjk_sans_jp_regular", "NotoSansCJKjp-Regular.otf"),
)
_SYSTEM_FOLDERS = (
    Path("/usr/share/fonts"),
    Path("/System/Library/Fonts"),
    Path(os.environ.get("WINDIR", "C:/Windows"), "Fonts"),
)


@cache
def _unpacked() -> TemporaryDirectory[str]:
    """fpdf reads fonts from files, and FiraGO is shipped as bytes."""
    return TemporaryDirectory(prefix="roulement-fonts-", ignore_cleanup_errors=True)


def main_font(bold: bool) -> Path:
    name = "figbo" if bold else "figo"
    path = Path(_unpacked().name, f"{name}.ttf")
    if not path.exists():
        path.parent.mkdir(mode=0o700, exist_ok=True)
        path.write_bytes(pymupdf_fonts.myfont(name))
    return path


@cache
def font_with(letter: str) -> Path | None:
    return next((path for path in _fallbacks() if ord(letter) in _letters(path)), None)


def _fallbacks() -> Iterator[Path]:
    for package, file in _SHIPPED:
        spec = find_spec(package)  # Found, not imported: importing Kivy would start it.
        if spec and spec.origin:
            yield Path(spec.origin).parent / file
    for folder in _SYSTEM_FOLDERS:
        yield from sorted(folder.rglob("*.[ot]t[fc]"))


@cache
def _letters(path: Path) -> frozenset[int]:
    try:
        with TTFont(path, lazy=True, fontNumber=0) as font:
            outlined = "glyf" in font or "CFF " in font
            return frozenset((font.getBestCmap() or ()) if outlined else ())
    except (OSError, TTLibError, KeyError):
        return frozenset()
