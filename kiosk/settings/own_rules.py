"""The ward's own rules: their limits, and adding, changing and deleting one."""

from typing import Any, TypeVar

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _
from data.records.groups import Days, Group
from data.records.own_rules import (
    Barred,
    Codes,
    CodeWord,
    Count,
    Never,
    OwnRule,
    Per,
    RestAfter,
    Run,
    Share,
    Weekends,
)
from data.records.rules import Level
from data.records.settings import Settings
from data.store.tables import new_id
from kiosk.rules.sentence_words import sentence_text
from kiosk.session import Session
from kiosk.settings.checks import Checks, Limits
from kiosk.settings.saving import exchanged, put_settings
from kiosk.ward import Ward

R = TypeVar("R", bound=OwnRule)

LONGEST_RULE_NAME = 60
RUN_DAYS = Limits(1, 31)
DAYS_OFF = Limits(1, 14)
STEPS = Limits(2, 5)
PER_DAYS = Limits(2, 84)
IN_ANY = Limits(1, 8)
COUNTED = Limits(0, 91)
_MOST_DAYS = {Per.WEEK: 7, Per.MONTH: 31, Per.PERIOD: 91}


def own_rule(ward: Ward, rule_id: str) -> OwnRule:
    for rule in ward.settings.own_rules:
        if rule.id == rule_id:
            return rule
    raise WardError(_("This rule no longer exists."))


def save_own_rule(session: Session, rule: OwnRule) -> OwnRule:
    """A rule with no id is added; any other takes the place of the one with its id."""
    session.require_supervisor()
    ward = session.ward
    old = own_rule(ward, rule.id) if rule.id else None
    rule = replace(checked_own_rule(ward.settings, rule), id=rule.id or new_id())
    text = N_("Changed the rule “{name}”") if old else N_("Added the rule “{name}”")
    with session.change(text, name=_logged_name(ward, rule)) as edit:
        put_settings(ward, edit, own_rules=exchanged(ward.settings.own_rules, old, rule))
    return rule


def remove_own_rule(session: Session, rule_id: str) -> None:
    session.require_supervisor()
    ward = session.ward
    rule = own_rule(ward, rule_id)
    with session.change(N_("Deleted the rule “{name}”"), name=_logged_name(ward, rule)) as edit:
        put_settings(ward, edit, own_rules=exchanged(ward.settings.own_rules, rule, None))


def checked_own_rule(settings: Settings, rule: R) -> R:
    """The rule tidied, or a `FormError` by the names of its fields."""
    with Checks() as check:
        tidy: dict[str, Any] = {
            "name": check.words("name", rule.name, LONGEST_RULE_NAME, needed=False),
            "who": _group(check, settings, "who", rule.who),
            "exempt": _group(check, settings, "exempt", rule.exempt),
        }
        check.require("weight", rule.weight > 0, _("Choose how much it matters."))
        if isinstance(rule, Run | RestAfter | Count | Barred | Share):
            tidy["codes"] = _codes(check, settings, "codes", rule.codes)
        if isinstance(rule, Never | Count | Barred | Share):
            tidy["days"] = _days(check, rule.days)
        if isinstance(rule, Never):
            tidy["sequence"] = tuple(_codes(check, settings, "sequence", s) for s in rule.sequence)
        _check_figures(check, settings, rule)
    return replace(rule, **tidy)


def days_in(per: Per | int) -> int:
    """The most days that one count can cover."""
    return _MOST_DAYS[per] if isinstance(per, Per) else per


def _logged_name(ward: Ward, rule: OwnRule) -> str:
    return rule.name or sentence_text(ward, rule).removesuffix(".")


def _check_figures(check: Checks, settings: Settings, rule: OwnRule) -> None:
    match rule:
        case Run():
            _check_limits(check, rule, RUN_DAYS)
        case RestAfter():
            check.number("days_off", rule.days_off, DAYS_OFF)
            check.number("run", rule.run, RUN_DAYS)
            idle = {CodeWord.OFF, *(code.id for code in settings.codes if not code.is_work)}
            check.require("codes", idle.isdisjoint(rule.codes), _("Days off can only follow work."))
        case Never():
            steps = _("A sequence has {least} to {most} steps.", least=STEPS.least, most=STEPS.most)
            check.require("sequence", STEPS.least <= len(rule.sequence) <= STEPS.most, steps)
        case Count():
            _check_limits(check, rule, COUNTED)
            if not isinstance(rule.per, Per):
                check.number("per", rule.per, PER_DAYS)
            if "per" not in check.errors:
                check.number("at_least", rule.at_least or 0, Limits(0, days_in(rule.per)))
        case Weekends():
            check.number("in_any", rule.in_any, IN_ANY)
            if "in_any" not in check.errors:
                check.number("at_most", rule.at_most, Limits(0, rule.in_any - 1))
        case Share():
            check.require("level", rule.level is not Level.HARD, _("This rule can only be an aim."))


def _check_limits(check: Checks, rule: Run | Count, limits: Limits) -> None:
    least, most = rule.at_least, rule.at_most
    check.require(
        "at_most", (least, most) != (None, None), _("Set a lower limit, an upper limit or both.")
    )
    for field, value in (("at_least", least), ("at_most", most)):
        if value is not None:
            check.number(field, value, limits)
    if least is not None and most is not None:
        check.require("at_most", least <= most, _("The upper limit cannot be under the lower one."))


def _codes(check: Checks, settings: Settings, field: str, codes: Codes) -> Codes:
    check.require(field, codes, _("Choose at least one code."))
    known = {*CodeWord, *settings.codes_by_id}
    for code in codes:
        check.require(field, code in known, _("The ward has no code “{name}”.", name=code))
    return tuple(dict.fromkeys(map(str, codes)))


def _group(check: Checks, settings: Settings, field: str, group: Group) -> Group:
    for each in set(group.professions) - {known.id for known in settings.professions}:
        check.require(field, False, _("The ward has no profession “{name}”.", name=each))
    for each in set(group.skills) - {known.id for known in settings.skills}:
        check.require(field, False, _("The ward has no skill “{name}”.", name=each))
    lists = (group.professions, group.skills, group.nurses, group.initials)
    return Group(*(tuple(dict.fromkeys(ids)) for ids in lists))


def _days(check: Checks, days: Days) -> Days:
    check.require("days", set(days.weekdays) <= set(range(7)), _("Choose days of the week."))
    return Days(tuple(sorted(set(days.weekdays))), days.holidays, tuple(sorted(set(days.dates))))
