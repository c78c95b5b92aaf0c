"""Which of the ward's cycles could not be followed under today's French rules."""

from collections.abc import Iterator

from data.i18n import _
from data.records.cycles import Cycle
from kiosk.cycles.flaws import flaws_of
from kiosk.cycles.ordinary import OrdinaryWard
from kiosk.rules.rulebook import RULEBOOK
from kiosk.settings.law import LawOffer


def broken_by_cycles(offer: LawOffer) -> Iterator[tuple[Cycle, list[str]]]:
    """Each cycle that someone follows, with the titles of the offered rules that it breaks."""
    ward, since = offer.ward, offer.ward.planning(1).start
    titles = [_(RULEBOOK[rule_id].title) for rule_id in offer.rules]
    ordinary = OrdinaryWard(offer.settings, ward.nurses(), ward.periods, since)
    lines = [(nurse, nurse.line_on(since)) for nurse in ordinary.nurses]
    for cycle in (cycle for cycle in offer.settings.cycles if cycle.days):
        followers = [(nurse, line.offset) for nurse, line in lines if line.cycle == cycle.id]
        flaws = {flaw.title for flaw in flaws_of(ordinary, cycle.days, followers) if flaw.hard}
        if broken := [title for title in titles if title in flaws]:
            yield cycle, broken
