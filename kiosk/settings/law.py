"""Offering today's French rules to a ward that lacks some, and taking them."""

from collections import Counter
from functools import cached_property

from msgspec.structs import replace

from data.i18n import N_
from data.records.rules import Level, Rule
from data.records.settings import Settings
from kiosk.rules import law
from kiosk.rules.builtin.day_length import day_length, length_fault
from kiosk.rules.builtin.health import long_shifts
from kiosk.rules.builtin.working_time import calendar_week
from kiosk.rules.checks import RuleChecker
from kiosk.rules.constraint import HOUR
from kiosk.session import Session
from kiosk.settings.saving import put_settings


def is_to_be_offered(settings: Settings) -> bool:
    """Every preset names the calendar week, if only as off. A ward that does not predates it."""
    return law.in_france(settings) and calendar_week.id not in settings.rules


def mark_offered(session: Session) -> None:
    ward = session.ward
    with session.change(N_("Was offered today’s French rules"), undoable=False) as edit:
        put_settings(ward, edit, rules={calendar_week.id: Rule(Level.OFF)} | ward.settings.rules)


def take_the_law(session: Session) -> None:
    """From planning 1 on. A figure that is stricter than the law's stays."""
    with session.change(N_("Turned on today’s French rules")) as edit:
        offered = LawOffer(session).settings
        put_settings(session.ward, edit, rules=offered.rules, wishes=offered.wishes)


class LawOffer:
    """`rules` are those that would change, and `settings` the ward's once they have."""

    def __init__(self, session: Session) -> None:
        session.require_supervisor()
        self.ward, now = session.ward, session.ward.settings
        self.rules = law.lacking(now)
        self.needs_derogation = day_length.id in self.rules and _needs_derogation(now, self.rules)
        if self.needs_derogation:
            rule = self.rules[day_length.id]
            values = rule.values | {"derogation": law.DEROGATION_HOURS}
            self.rules[day_length.id] = replace(rule, values=values)
            if long_shifts.id not in now.rules:
                self.rules[long_shifts.id] = Rule(Level.SOFT)
        wishes = replace(
            now.wishes,
            notice_days=max(now.wishes.notice_days, law.NOTICE_DAYS),
            late_change_hours=max(now.wishes.late_change_hours, law.LATE_CHANGE_HOURS),
        )
        self.settings = replace(now, rules=now.rules | self.rules, wishes=wishes)

    @cached_property
    def flagged(self) -> Counter[str]:
        """By rule, the breaches that the open plannings would then show."""
        found = set()
        for period in self.ward.plannings:
            checker = RuleChecker(self.ward, period, settings=self.settings)
            findings = checker.findings(checker.planning.wide)
            # A breach astride two periods is seen from both.
            found |= {(each.rule, each.text) for each in findings if each.rule in self.rules}
        return Counter(rule for rule, _text in found)


def _needs_derogation(settings: Settings, rules: dict[str, Rule]) -> bool:
    """Whether one of its shifts is too long without it, and short enough with it."""
    rule = day_length.applied(replace(settings, rules=rules))
    return any(
        length_fault(rule, shift.hours, shift.night)
        for shift in settings.shifts
        if shift.hours.minutes <= law.DEROGATION_HOURS * HOUR
    )
