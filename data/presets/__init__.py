"""Ready-made ward files for a new ward. `kiosk.wardfile` reads them."""

from collections.abc import Collection
from pathlib import Path

from data.errors import WardError
from data.i18n import N_, _

DEFAULT_PRESET = "grenoble-1987"
# Those that are a working ward, and have a sample.
PRESETS = {
    "grenoble-1987": N_("Three shifts on a four-week base cycle, as in Grenoble in 1987"),
    "fr-8h": N_("Morning, evening and night, under today's French public hospital rules"),
    "fr-12h": N_("Twelve-hour days and nights, under today's French public hospital rules"),
}
BLANK = "blank"
BASES = (*PRESETS, BLANK)
EXAMPLES = Path(__file__).parents[1] / "examples"
SHOWCASE = Path(__file__).with_name("showcase.toml")


def known_preset(preset: str, among: Collection[str] = BASES) -> str:
    if preset not in among:
        known = ", ".join(among)
        message = _("There is no preset “{name}”. Choose from: {known}.", name=preset, known=known)
        raise WardError(message)
    return preset


def preset_path(preset: str) -> Path:
    return Path(__file__).with_name(f"{known_preset(preset)}.toml")
