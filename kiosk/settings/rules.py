"""How strictly the ward holds each rule of the rule book, and with which figures."""

from collections.abc import Mapping

from data.i18n import N_, _, format_number
from data.records.rules import Rule
from kiosk.rules.rulebook import RULEBOOK, figure_errors
from kiosk.session import Session
from kiosk.settings.checks import Checks
from kiosk.settings.saving import put_settings


def rule_words(rule_id: str, rules: Mapping[str, Rule]) -> str:
    """Its sentence, which for contract hours depends on whether the ward has set `within`."""
    entry = RULEBOOK[rule_id]
    values = entry.setting(rules).values
    if "within" not in values:
        return entry.words(rules)
    return _(
        "{week} h a week at full time ({night_week} h for night-only staff), met over the "
        "period to within {within} h. The difference carries over.",
        **{key: format_number(value) for key, value in values.items()},
    )


def set_rule(session: Session, rule_id: str, rule: Rule) -> None:
    entry = RULEBOOK[rule_id]
    with session.change(N_("Changed the rule “{name}”"), name=_(entry.title)) as edit:
        with Checks() as check:
            check.errors |= figure_errors(rule_id, rule.values)
            check.require("level", rule.level in entry.levels, _("This rule can only be an aim."))
            check.require("weight", rule.weight > 0, _("Choose how much it matters."))
        put_settings(session.ward, edit, rules=session.ward.settings.rules | {rule_id: rule})
