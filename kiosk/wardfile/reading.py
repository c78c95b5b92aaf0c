"""From a ward file to settings: its base first, then each of its keys."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from msgspec.structs import replace

from data.i18n import N_, _, language
from data.presets import BASES, BLANK, preset_path
from data.records.nurses import Nurse
from data.records.settings import Settings
from kiosk.calendar import regions
from kiosk.rules.warnings import warnings
from kiosk.wardfile.keys.people import named_initials
from kiosk.wardfile.keys.place import Place, Refusal
from kiosk.wardfile.keys.values import table, word
from kiosk.wardfile.keys.ward import WARD
from kiosk.wardfile.leftovers import without_leftovers
from kiosk.wardfile.source import WardFile, open_file

DEFAULT_NAME = "Roulement"
_NOTHING = Settings(DEFAULT_NAME, "", ())


@dataclass(frozen=True)
class Reading:
    settings: Settings
    notes: list[str]


def preset_settings(preset: str, name: str) -> Settings:
    return replace(_preset(preset), name=name)


def read_for_new_ward(file: WardFile, preset: str | None = None) -> Reading:
    """`preset` is the base of a file that names none."""
    before = replace(_NOTHING, language=language())
    at = Place(before, before, is_new=True)
    settings = _read(file, at, preset or BLANK, lambda settings: settings)
    if awaited := named_initials(settings):
        names = ", ".join(awaited)
        at.notes.append(_("These initials are awaited in the staff list: {names}.", names=names))
    return Reading(settings, at.notes)


def read_over(
    file: WardFile,
    before: Settings,
    nurses: Sequence[Nurse],
    with_kept: Callable[[Settings], Settings] = lambda settings: settings,
) -> Reading:
    """The settings of a ward that has `before`. `with_kept` puts back what it cannot lose."""
    at = Place(before, before, nurses)
    return Reading(_read(file, at, None, with_kept), at.notes)


@cache
def _preset(preset: str) -> Settings:
    return _from_preset(preset, Place(_NOTHING, _NOTHING))


def _from_preset(preset: str, at: Place) -> Settings:
    """A preset leaves the ward its name, place and language, and its ids where letters agree."""
    own = {name: getattr(at.before, name) for name in ("name", "country", "time_zone", "language")}
    empty = replace(_NOTHING, preset=preset, **own)
    return _apply(open_file(preset_path(preset)).document, at.within(empty))


def _apply(document: dict[str, object], at: Place) -> Settings:
    settings = at.settings
    for name, key in WARD.by_name.items():
        if name in document:
            settings = key.read(document[name], at.within(settings) / name, settings)
    if settings.region and settings.region not in regions(settings.country):
        return replace(settings, region="")  # It was one of the country before.
    return settings


def _read(
    file: WardFile, at: Place, base: str | None, with_kept: Callable[[Settings], Settings]
) -> Settings:
    try:
        table(file.document, at, ["base", *WARD.by_name])
        if "base" in file.document:
            named = word(file.document["base"], at / "base")
            known = {each: each for each in BASES}
            base = (at / "base").one_of(N_("There is no preset “{word}”."), named, known)
        start = at.within(_from_preset(base, at)) if base else at
        settings = without_leftovers(start.within(with_kept(_apply(file.document, start))))
    except Refusal as refusal:
        raise file.error(refusal.path, refusal.message) from None
    at.notes.extend(warnings(settings))
    return settings
