"""One line of words for each entry of a ward file's lists, with what makes it the same entry."""

from collections.abc import Callable

from data.i18n import _, format_date, format_duration, ngettext
from data.records.codes import Code
from data.records.cover import Cover
from data.records.cycles import Cycle
from data.records.groups import Group
from data.records.rules import Level, Pair
from data.records.settings import Settings
from kiosk.planning.words import days_words, group_words
from kiosk.rules.rulebook import LEVELS, RULEBOOK, WEIGHTS
from kiosk.rules.sentence_words import sentence_text
from kiosk.ward import Ward

Worded = tuple[object, str]


def _joined(*parts: object) -> str:
    return " · ".join(str(part) for part in parts if part)


def _level(level: Level | None, weight: int = 0) -> str:
    if level is Level.SOFT and weight in WEIGHTS:
        return f"{_(LEVELS[level])} ({_(WEIGHTS[weight]).lower()})"
    return _(LEVELS[level]) if level else ""


def _code(code: Code) -> Worded:
    worked = format_duration(code.hours.minutes) if code.hours else ""
    return code.letter, _joined(f"{code.letter} {code.label}", code.hours, worked)


def _cover(ward: Ward, settings: Settings, entry: Cover) -> Worded:
    need = entry.need
    shifts = " + ".join(str(code.label) for code in settings.codes if code.id in entry.shifts)
    who = group_words(ward, entry.who, settings) if entry.who else ""
    figures = (
        _("at least {count}", count=need.minimum),
        need.desired != need.minimum and _("{count} desired", count=need.desired),
        need.maximum is not None and _("at most {count}", count=need.maximum),
    )
    needed = ", ".join(figure for figure in figures if figure)
    words = _joined(shifts, who, days_words(entry.days), needed, _level(entry.level, entry.weight))
    return (frozenset(entry.shifts), who, entry.days), words


def _book_rules(_ward: Ward, settings: Settings) -> list[Worded]:
    worded: list[Worded] = []
    for entry in RULEBOOK.values():
        rule = entry.setting(settings.rules)
        said = _(entry.title) if rule.level is Level.OFF else entry.words(settings.rules)
        worded.append((entry.id, _joined(said.rstrip("."), _level(rule.level, rule.weight))))
    return worded


def _own_rules(ward: Ward, settings: Settings) -> list[Worded]:
    return [
        (rule.id, _joined(said.rstrip("."), _level(rule.level, rule.weight)))
        for rule in settings.own_rules
        for said in [sentence_text(ward, rule, settings)]
    ]


def _cycle(ward: Ward, settings: Settings, cycle: Cycle) -> Worded:
    weeks = ngettext("{count} week", "{count} weeks", len(cycle.days) // 7)
    who = group_words(ward, cycle.who, settings) if cycle.who else ""
    return cycle.id, _joined(cycle.name, weeks, who)


def _pair(ward: Ward, pair: Pair) -> Worded:
    people = (pair.first, pair.second)
    kept = _("On the same shifts") if pair.together else _("Never on the same shift")
    names = group_words(ward, Group(nurses=people))
    return frozenset(people), _joined(names, kept, _level(pair.level))


# In the order in which the file writes them.
ENTRY_WORDS: dict[str, Callable[[Ward, Settings], list[Worded]]] = {
    "skill": lambda _ward, settings: [(skill.id, skill.label) for skill in settings.skills],
    "code": lambda _ward, settings: [_code(code) for code in settings.codes],
    "cover": lambda ward, settings: [_cover(ward, settings, it) for it in settings.cover],
    "rules": _book_rules,
    "rule": _own_rules,
    "cycle": lambda ward, settings: [_cycle(ward, settings, c) for c in settings.cycles if c.days],
    "pair": lambda ward, settings: [_pair(ward, pair) for pair in settings.pairs],
    "holiday": lambda _ward, settings: [
        (each.day, _joined(each.label, format_date(each.day, "d MMM y")))
        for each in settings.rights.own_holidays
    ],
}
