"""How strictly the ward holds each rule of the rule book, and with which figures."""

from data.i18n import N_, _
from data.records.rules import Rule
from kiosk.rules.rulebook import RULEBOOK, figure_errors
from kiosk.session import Session
from kiosk.settings.checks import Checks
from kiosk.settings.saving import put_settings


def set_rule(session: Session, rule_id: str, rule: Rule) -> None:
    entry = RULEBOOK[rule_id]
    with session.change(N_("Changed the rule “{name}”"), name=_(entry.title)) as edit:
        with Checks() as check:
            check.errors |= figure_errors(rule_id, rule.values)
            check.require("level", rule.level in entry.levels, _("This rule can only be an aim."))
            check.require("weight", rule.weight > 0, _("Choose how much it matters."))
        put_settings(session.ward, edit, rules=session.ward.settings.rules | {rule_id: rule})
