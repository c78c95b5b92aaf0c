"""The ward's name and place, its own wording, and the kiosk's idle times."""

from functools import cache
from importlib.resources import files

from babel import Locale

from data.commands import command_tree
from data.i18n import LANGUAGES, N_, _, language
from data.records.codes import Label
from data.records.settings import Look
from kiosk.calendar import regions
from kiosk.session import Session
from kiosk.settings.checks import Checks
from kiosk.settings.saving import put_settings


def countries() -> dict[str, str]:
    """By code, the name of each country whose public holidays are known."""
    from holidays.registry import COUNTRIES

    names = Locale(language()).territories
    return {code: names[code] for _class, code, *_aliases in COUNTRIES.values() if code in names}


@cache
def time_zones() -> dict[str, str]:
    """Each zone with its country's code; a country's main zone tends to come first."""
    table = (files("tzdata") / "zoneinfo" / "zone.tab").read_text("utf-8")
    rows = (line.split("\t") for line in table.splitlines() if not line.startswith("#"))
    return {row[2]: row[0] for row in rows} | {"UTC": ""}


def time_zones_of(country: str) -> list[str]:
    return [zone for zone, code in time_zones().items() if code == country] or ["UTC"]


def checked_identity(name: str, country: str, time_zone: str, region: str = "") -> dict[str, str]:
    with Checks() as check:
        name = check.words("name", name)
        check.require("country", country in countries(), _("Choose a country from the list."))
        check.require("time_zone", time_zone in time_zones(), _("Choose a zone from the list."))
        known = not region or (country in countries() and region in regions(country))
        check.require("region", known, _("Choose a region of this country."))
    return {"region": region, "name": name, "country": country, "time_zone": time_zone}


def set_identity(
    session: Session, name: str, country: str, time_zone: str, language: str, region: str = ""
) -> None:
    with session.change(N_("Changed the ward's name, place or language")) as edit:
        with Checks() as check:
            check.require("language", language in LANGUAGES, _("Choose French or English."))
        identity = checked_identity(name, country, time_zone, region)
        put_settings(session.ward, edit, language=language, **identity)


def set_idle_times(session: Session, sign_out_seconds: int, dim_seconds: int) -> None:
    times = {"sign_out_seconds": sign_out_seconds, "dim_seconds": dim_seconds}
    with session.change(N_("Changed the idle times")) as edit:
        with Checks() as check:
            check.counts(**times)
        put_settings(session.ward, edit, **times)


def set_month_label(session: Session, month: int, label: Label) -> None:
    """Months count from 1. An empty label gives the month its usual name back."""
    with session.change(N_("Changed the month labels")) as edit:
        with Checks() as check:
            label = check.label("label", label, needed=False)
        merged = session.ward.settings.month_labels | {month: label}
        kept = {number: each for number, each in merged.items() if str(each)}
        put_settings(session.ward, edit, month_labels=kept)


def set_look(session: Session, command_id: str, look: Look) -> None:
    """What `look` leaves empty is taken from the command file."""
    settings = session.ward.settings
    commands = {command.id: command for command in command_tree(settings).walk()}
    name = commands[command_id].label
    with session.change(N_("Changed the look of the command “{name}”"), name=name) as edit:
        with Checks() as check:
            label = check.label("label", look.label or Label("", ""), needed=False)
            if look.colour:
                check.colour("colour", look.colour)
        palette = settings.palette | {command_id: Look(label if str(label) else None, look.colour)}
        kept = {key: each for key, each in palette.items() if each != Look()}
        put_settings(session.ward, edit, palette=kept)
