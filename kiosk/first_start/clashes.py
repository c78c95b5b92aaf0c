"""The hard rules of a new ward that its own shifts, or its past plannings, do not keep."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from msgspec.structs import replace

from data.i18n import _, ngettext
from data.records.periods import Period
from data.records.rules import Level, Rule
from data.records.settings import Settings
from kiosk.rules import law
from kiosk.rules.builtin.day_length import day_length, length_fault, split_day, split_fault
from kiosk.rules.checks import RuleChecker
from kiosk.rules.constraint import HOUR
from kiosk.rules.rulebook import LEVELS, RULEBOOK
from kiosk.suggest.history import MOST_WEEKS
from kiosk.ward import Ward

HABIT = 0.5  # Breaches a person. With fewer, Auto-fill can very likely do without them.


@dataclass(frozen=True)
class Clash:
    rule_id: str
    title: str
    words: str
    evidence: str
    options: dict[str, Rule]  # By label.
    advised: str


def clashes(ward: Ward, days: list[date]) -> list[Clash]:
    """`days` are those of the past plannings."""
    found = list(_of_shifts(ward.settings))
    last = min(days[-1], ward.plannings[-1].last)
    first = max(days[0], last - timedelta(weeks=MOST_WEEKS))
    checker = RuleChecker(ward, Period(first, (last - first).days + 1), False, ward.settings)
    breaches = defaultdict(list)
    for finding in checker.findings(checker.planning.wide):
        if finding.hard and finding.rule in RULEBOOK:
            breaches[finding.rule].append(finding)
    for rule_id in sorted(breaches.keys() - {clash.rule_id for clash in found}):
        count = len(breaches[rule_id])
        evidence = ngettext(
            "Your plannings break it once: {example}",
            "Your plannings break it {count} times. For example: {example}",
            count,
            example=breaches[rule_id][0].text,
        )
        options = _levels(ward.settings, rule_id, Level.HARD, Level.SOFT, Level.OFF)
        advised = list(options)[count > HABIT * len(ward.nurses())]
        found.append(_clash(ward.settings, rule_id, evidence, options, advised))
    return found


def _of_shifts(settings: Settings) -> Iterator[Clash]:
    """Keeping such a rule is not offered: Auto-fill could never give the shift."""
    for definition, fault_of in ((day_length, length_fault), (split_day, split_fault)):
        rule = definition.applied(settings)
        faults = {
            code: fault
            for code in settings.codes
            if rule.is_on and code.is_work and (fault := fault_of(rule, code.hours, code.night))
        }
        if not faults:
            continue
        options = _levels(settings, definition.id, Level.SOFT, Level.OFF)
        longest = max(code.hours.minutes for code in faults)
        if definition is day_length and longest <= law.DEROGATION_HOURS * HOUR:
            now = definition.setting(settings.rules)
            values = now.values | {"derogation": law.DEROGATION_HOURS}
            options = {_("We have a derogation"): replace(now, values=values)} | options
        evidence = "\n".join(f"{code.letter} · {fault}" for code, fault in faults.items())
        yield _clash(settings, definition.id, evidence, options, next(iter(options)))


def _levels(settings: Settings, rule_id: str, *levels: Level) -> dict[str, Rule]:
    definition = RULEBOOK[rule_id]
    rule = definition.setting(settings.rules)
    offered = (level for level in levels if level in definition.levels)
    return {_(LEVELS[level]): replace(rule, level=level) for level in offered}


def _clash(
    settings: Settings, rule_id: str, evidence: str, options: dict[str, Rule], advised: str
) -> Clash:
    rule = RULEBOOK[rule_id]
    words = law.with_article(settings, rule_id, rule.words(settings.rules))
    return Clash(rule_id, _(rule.title), words, evidence, options, advised)
