"""The three presets: Grenoble's ward of 1987, and French public hospitals today."""

from datetime import date

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _
from data.presets.codes import days_off, shift
from data.presets.rules import GRENOBLE_RULES, PUBLIC_HOSPITAL_RULES
from data.records.codes import Code, Label
from data.records.cover import Cover, Need, Skill
from data.records.cycles import Cycle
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


def _cover(**needs: tuple[int, int]) -> tuple[Cover, ...]:
    return tuple(Cover((shift,), Need(*need)) for shift, need in needs.items())


def _emergency(cover: tuple[Cover, ...]) -> dict[str, int]:
    return {entry.shifts[0]: min(5, entry.need.minimum - 1) for entry in cover}


def _cycle(shift: str, name: str, marks: str) -> Cycle:
    days = tuple(shift if mark == "1" else "-" for mark in marks)
    return Cycle(shift, name, days, shift=shift, by_days=len(days) == 7)


def _public_hospital(shifts: tuple[Code, ...], cover: tuple[Cover, ...]) -> Settings:
    return Settings(
        name="",
        preset="",
        codes=(*shifts, *days_off(Label("RTT", "RTT day"))),
        cover=cover,
        emergency=_emergency(cover),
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
        cover=_cover(M=(6, 7), S=(6, 7), N=(9, 9)),
        emergency=dict.fromkeys("MSN", 5),
        cycles=(
            _cycle("M", "Matin", _DAY_CYCLE),
            _cycle("S", "Soir", _DAY_CYCLE),
            _cycle("N", "Nuit", "1111000"),
        ),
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
        _cover(M=(6, 7), S=(6, 7), N=(4, 4)),
    ),
    "fr-12h": _public_hospital(
        (shift("J", "07:00", "19:00"), shift("N", "19:00", "07:00")),
        _cover(J=(6, 7), N=(5, 5)),
    ),
}
