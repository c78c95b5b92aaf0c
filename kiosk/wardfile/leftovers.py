"""What a file leaves to its base may name a code, profession or skill that the file took away."""

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec.structs import replace

from data.errors import FormError
from data.i18n import _
from data.records.settings import Settings
from kiosk.settings.cover import checked_cover
from kiosk.settings.cycles import checked_cycle
from kiosk.settings.own_rules import checked_own_rule
from kiosk.wardfile.keys.codes import ESSENTIAL
from kiosk.wardfile.keys.place import Place


def without_leftovers(at: Place) -> Settings:
    """A shift that goes takes its own cover and cycle along. Any other such entry is refused."""
    settings = at.settings
    for kind in ESSENTIAL:
        if not settings.code_of(kind):
            message = _('The ward needs a code with kind = "{kind}".', kind=kind.value)
            raise (at / "code").refusal(message)
    shifts = {shift.id for shift in settings.shifts}
    settings = replace(
        settings,
        cover=tuple(entry for entry in settings.cover if shifts.intersection(entry.shifts)),
        cycles=tuple(cycle for cycle in settings.cycles if cycle.shift in {"", *shifts}),
        emergency={shift: n for shift, n in settings.emergency.items() if shift in shifts},
    )
    with _left_out(at, "cover"):
        for entry in settings.cover:
            checked_cover(settings, entry)
    with _left_out(at, "rule"):
        for rule in settings.own_rules:
            checked_own_rule(settings, rule)
    with _left_out(at, "cycle"):
        for cycle in settings.cycles:
            if cycle.days:
                checked_cycle(settings, cycle)
    return settings


@contextmanager
def _left_out(at: Place, key: str) -> Iterator[None]:
    try:
        yield
    except FormError as error:
        advice = _(
            "The file keeps the present [[{key}]] entries, and one no longer holds. "
            "Give them in the file, or write {key} = [].",
            key=key,
        )
        raise at.refusal(f"{advice} {error}") from None
