"""One of the ward's own rules as a sentence, in which each variable word knows what it sets."""

from enum import StrEnum
from string import Formatter
from typing import NamedTuple, assert_never

from data.i18n import _, ngettext
from data.records.groups import Days
from data.records.own_rules import (
    Barred,
    CodeWord,
    Count,
    Never,
    OwnRule,
    RestAfter,
    Run,
    SameWeekend,
    Share,
    Weekends,
)
from data.records.settings import Settings
from kiosk.rules.sentence_phrases import between, nouns, on_days, one_of, people, per_words
from kiosk.ward import Ward


class Slot(StrEnum):
    """What a variable word sets."""

    WHO = "who"
    EXEMPT = "exempt"
    CODES = "codes"
    STEP = "sequence"
    DAYS = "days"
    LIMITS = "limits"
    PER = "per"
    RUN = "run"
    DAYS_OFF = "days_off"
    WEEKENDS = "weekends"


class Part(NamedTuple):
    text: str
    slot: Slot | None = None  # None: fixed words.
    step: int = 0  # Which step of a sequence.
    unset: bool = False  # It narrows nothing, so that the sentence is as true without it.


def sentence_text(ward: Ward, rule: OwnRule, settings: Settings | None = None) -> str:
    """Such as "For IDE staff, at most 6 nights a month." It leaves out what narrows nothing."""
    settings = settings or ward.settings
    parts = _body(settings, rule)
    if rule.who or rule.exempt:
        parts = _for_whom(ward, settings, rule, parts)
    text = "".join(part.text for part in parts if not part.unset).removesuffix(".")
    return f"{text[0].upper()}{text[1:]}."


def sentence_parts(ward: Ward, rule: OwnRule) -> list[Part]:
    """The whole sentence, with a word for everything that can be set."""
    return [*_for_whom(ward, ward.settings, rule, _body(ward.settings, rule)), Part(".")]


def _for_whom(ward: Ward, settings: Settings, rule: OwnRule, body: list[Part]) -> list[Part]:
    who = [Part(people(ward, settings, rule.who), Slot.WHO)]
    if rule.exempt:
        exempt = _("except {people}", people=people(ward, settings, rule.exempt))
        who += [Part(" "), Part(exempt, Slot.EXEMPT)]
    else:
        who += _unset(", ", _("without exception"), Slot.EXEMPT)
    return _filled(_("For {who}, {rule}"), who=who, rule=body)


def _body(settings: Settings, rule: OwnRule) -> list[Part]:
    match rule:
        case Run():
            return _run(settings, rule)
        case RestAfter():
            return _rest_after(settings, rule)
        case Never():
            return _never(settings, rule)
        case Count():
            return _count(settings, rule)
        case Weekends():
            return _weekends(rule)
        case SameWeekend():
            return [Part(_("Saturday and Sunday have the same shift when both are worked"))]
        case Barred():
            return _barred(settings, rule)
        case Share():
            return _share(settings, rule)
    assert_never(rule)


def _run(settings: Settings, rule: Run) -> list[Part]:
    limits = between(rule.at_least, rule.at_most)
    length = ngettext("{limits} day", "{limits} days", _last_number(rule), limits=limits)
    return _filled(
        _("a run of {codes} lasts {length}"),
        codes=[Part(nouns(settings, rule.codes), Slot.CODES)],
        length=[Part(length, Slot.LIMITS)],
    )


def _rest_after(settings: Settings, rule: RestAfter) -> list[Part]:
    length = [Part(" "), Part(_("lasting {count} days or more", count=rule.run), Slot.RUN)]
    if rule.run == 1:
        length = _unset(" ", _("of any length"), Slot.RUN)
    days_off = ngettext("one day off", "{count} days off", rule.days_off)
    return _filled(
        _("a run of {codes} is followed by {days_off}"),
        codes=[Part(nouns(settings, rule.codes), Slot.CODES), *length],
        days_off=[Part(days_off, Slot.DAYS_OFF)],
    )


def _never(settings: Settings, rule: Never) -> list[Part]:
    first, *later = (
        Part(one_of(settings, codes), Slot.STEP, step) for step, codes in enumerate(rule.sequence)
    )
    parts = _filled(_("never {step}"), step=[first, *_days(rule.days)])
    for step in later:
        parts = _filled(_("{before}, then {step}"), before=parts, step=[step])
    return parts


def _count(settings: Settings, rule: Count) -> list[Part]:
    return [
        Part(between(rule.at_least, rule.at_most), Slot.LIMITS),
        Part(" "),
        Part(nouns(settings, rule.codes, _last_number(rule)), Slot.CODES),
        Part(" "),
        Part(per_words(rule.per), Slot.PER),
        *_days(rule.days),
    ]


def _weekends(rule: Weekends) -> list[Part]:
    if not rule.at_most:
        return [Part(_("no weekend is worked"), Slot.WEEKENDS)]
    share = ngettext(
        "one weekend in any {in_any}",
        "{count} weekends in any {in_any}",
        rule.at_most,
        in_any=rule.in_any,
    )
    return _filled(_("work falls on at most {weekends}"), weekends=[Part(share, Slot.WEEKENDS)])


def _barred(settings: Settings, rule: Barred) -> list[Part]:
    codes = _("work") if rule.codes == (CodeWord.WORK,) else nouns(settings, rule.codes)
    return [*_filled(_("no {codes}"), codes=[Part(codes, Slot.CODES)]), *_days(rule.days)]


def _share(settings: Settings, rule: Share) -> list[Part]:
    codes = [Part(nouns(settings, rule.codes), Slot.CODES), *_days(rule.days)]
    if not rule.days:
        codes.append(Part(",", unset=True))
    return _filled(_("{codes} are shared fairly over the year"), codes=codes)


def _last_number(rule: Run | Count) -> int:
    return (rule.at_least or 0) if rule.at_most is None else rule.at_most


def _days(days: Days) -> list[Part]:
    if days:
        return [Part(" "), Part(on_days(days), Slot.DAYS)]
    return _unset(", ", on_days(days), Slot.DAYS)


def _unset(separator: str, text: str, slot: Slot) -> list[Part]:
    return [Part(separator, unset=True), Part(text, slot, unset=True)]


def _filled(template: str, **fields: list[Part]) -> list[Part]:
    parts = []
    for text, field, _format, _conversion in Formatter().parse(template):
        parts += [Part(text)] if text else []
        parts += fields[field] if field else []
    return parts
