"""Today's rules for French public hospitals: where each is written, and whether a ward holds it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf

from msgspec.structs import replace

from data.i18n import N_, _
from data.records.codes import Code, Kind
from data.records.rules import FRANCE, Level, Rule
from data.records.settings import Settings
from data.text import plain
from kiosk.rules.rulebook import RULEBOOK
from kiosk.rules.warnings import long_cycles

NOTICE_DAYS, LATE_CHANGE_HOURS = 15, 48
DEROGATION_HOURS = 12
_TRAINING = re.compile(r"\b(formations?|training)\b")


@dataclass(frozen=True)
class Provision:
    """Where a rule is written, and the least or the most that each of its figures may be."""

    source: str
    least: Mapping[str, float] = field(default_factory=dict)
    most: Mapping[str, float] = field(default_factory=dict)

    def tightened(self, values: Mapping[str, float]) -> dict[str, float]:
        return {
            key: min(max(value, self.least.get(key, value)), self.most.get(key, inf))
            for key, value in values.items()
        }


_REST, _DAY = N_("Decree 2002-9, art. 6"), N_("Decree 2002-9, art. 7")
_WEEK = N_("Decree 2002-9, arts. 9 and 11")
LAW = {
    "daily_rest": Provision(_REST, least={"hours": 12}),
    "rolling_week": Provision(_REST, most={"hours": 48}),
    "calendar_week": Provision(_WEEK, most={"hours": 44}),
    "cycle_average": Provision(_WEEK, most={"hours": 39}),
    "weekly_rest": Provision(_REST, least={"hours": 36, "inside": 24}),
    "fortnight": Provision(_REST, least={"days": 4, "whole_days": 1}),
    "day_length": Provision(_DAY, most={"day": 9, "night": 10, "derogation": DEROGATION_HOURS}),
    "split_day": Provision(_DAY, least={"part": 3}, most={"spread": 10.5}),
    "cycle_length": Provision(N_("Decree 2002-9, art. 9"), most={"weeks": 12}),
    "overtime": Provision(N_("Decree 2002-9, art. 15"), most={"month": 20, "year": 240}),
    "days_away": Provision(N_("Decree 2002-8, practical sheet F488"), most={"days": 31}),
}


def in_france(settings: Settings) -> bool:
    return settings.country in FRANCE


def article(settings: Settings, rule_id: str) -> str:
    """Empty outside France, and for a rule that is not the law's."""
    return _(LAW[rule_id].source) if in_france(settings) and rule_id in LAW else ""


def with_article(settings: Settings, rule_id: str, text: str) -> str:
    source = article(settings, rule_id)
    return " · ".join(filter(None, (text.removesuffix("."), source))) if source else text


def lacking(settings: Settings) -> dict[str, Rule]:
    """Each rule that is off, soft or laxer than the law's, as it would have to be."""
    found = {}
    for rule_id, provision in LAW.items():
        definition = RULEBOOK[rule_id]
        rule = definition.setting(settings.rules)
        strictest = Level.HARD if Level.HARD in definition.levels else Level.SOFT
        needed = replace(rule, level=strictest, values=provision.tightened(rule.values))
        if needed != rule:
            found[rule_id] = needed
    return found


def gives_notice(settings: Settings) -> bool:
    wishes = settings.wishes
    return wishes.notice_days >= NOTICE_DAYS and wishes.late_change_hours >= LATE_CHANGE_HOURS


def training_codes(settings: Settings) -> list[Code]:
    """Paid days away that are named like training, which the rules take for time off."""
    away = (code for code in settings.codes if code.kind is Kind.OTHER)
    return [code for code in away if _TRAINING.search(plain(f"{code.label.fr} {code.label.en}"))]


def holds_the_law(settings: Settings) -> bool:
    """Whether a planning that breaks none of this ward's hard rules may be called lawful."""
    return (
        in_france(settings)
        and not lacking(settings)
        and gives_notice(settings)
        and not any(long_cycles(settings))
        and not training_codes(settings)
    )
