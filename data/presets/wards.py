"""The three presets: Grenoble's ward of 1987, and French public hospitals today."""

from datetime import date

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _
from data.presets.codes import days_off, shift
from data.presets.rules import GRENOBLE_RULES, PUBLIC_HOSPITAL_RULES
from data.records.codes import Code, Label
from data.records.cover import Cover, Need, Skill
from data.records.settings import Bonus, OwnHoliday, Repeat, Rights, Settings

DEFAULT_PRESET = "grenoble-1987"
PRESETS = {
    "grenoble-1987": N_("Three shifts on a four-week base cycle, as in Grenoble in 1987"),
    "fr-8h": N_("Morning, evening and night, under today's French public hospital rules"),
    "fr-12h": N_("Twelve-hour days and nights, under today's French public hospital rules"),
}


def preset_settings(preset: str, name: str) -> Settings:
    if preset not in PRESETS:
        raise WardError(
            _(
                "There is no preset “{name}”. Choose from: {known}.",
                name=preset,
                known=", ".join(PRESETS),
            )
        )
    return replace(_SETTINGS[preset], name=name, preset=preset)


def _cover(minimum: int, desired: int) -> Cover:
    return Cover((Need(minimum, desired),) * 7, emergency=min(5, minimum - 1))


def _public_hospital(shifts: tuple[Code, ...], cover: dict[str, Cover]) -> Settings:
    return Settings(
        name="",
        preset="",
        codes=(*shifts, *days_off(Label("RTT", "RTT day"))),
        cover=cover,
        rights=Rights(
            annual_leave=25,
            bonus=Bonus.PUBLIC_HOSPITAL,
            summer_start=(5, 1),
            summer_end=(10, 31),
            days_per_hour_39=0,  # The hours rule already holds the week at 35 h.
            night_quota=0,
        ),
        rules=PUBLIC_HOSPITAL_RULES,
        skills=(Skill("senior", "Senior"), Skill("esi", "ESI", counts=False)),
    )


_DAY_CYCLE = "".join(("0011111", "1100111", "1111000", "1111110"))

_SETTINGS = {
    "grenoble-1987": Settings(
        name="",
        preset="",
        codes=(
            shift("M", "07:00", "15:00"),
            shift("S", "13:30", "21:30"),
            shift("N", "21:15", "07:15"),
            *days_off(Label("39e heure", "39th hour")),
        ),
        cover={"M": _cover(6, 7), "S": _cover(6, 7), "N": _cover(9, 9)},
        cycles={"M": _DAY_CYCLE, "S": _DAY_CYCLE, "N": "1111000"},
        rights=Rights(
            own_holidays=(
                OwnHoliday(date(1984, 4, 22), Label("Pâques", "Easter Sunday"), Repeat.EASTER),
                OwnHoliday(date(1984, 4, 30), Label("Pont du 1er mai", "May Day bridge")),
                OwnHoliday(date(1984, 6, 10), Label("Pentecôte", "Whit Sunday"), Repeat.EASTER),
                OwnHoliday(
                    date(1984, 12, 24), Label("Veille de Noël", "Christmas Eve"), Repeat.YEARLY
                ),
                OwnHoliday(
                    date(1984, 12, 31), Label("Saint-Sylvestre", "New Year's Eve"), Repeat.YEARLY
                ),
            )
        ),
        rules=GRENOBLE_RULES,
    ),
    "fr-8h": _public_hospital(
        (shift("M", "06:45", "14:15"), shift("S", "13:45", "21:15"), shift("N", "21:00", "07:00")),
        {"M": _cover(6, 7), "S": _cover(6, 7), "N": _cover(4, 4)},
    ),
    "fr-12h": _public_hospital(
        (shift("J", "07:00", "19:00"), shift("N", "19:00", "07:00")),
        {"J": _cover(6, 7), "N": _cover(5, 5)},
    ),
}
