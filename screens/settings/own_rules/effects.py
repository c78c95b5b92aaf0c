"""What a rule would do: what it forbids, and who breaks it in a planning."""

from collections import Counter

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import _, format_span, ngettext
from data.records.own_rules import OwnRule, Share
from data.records.periods import Period
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.checks import breaches_of
from kiosk.session import Session
from kiosk.settings.rule_examples import examples_of
from screens.settings.own_rules.example import ExampleStrip
from screens.widgets import Badge, Banner, Card, Flow, Text

MOST_NAMED = 8


def forbidden_card(session: Session, rule: OwnRule) -> Card:
    if isinstance(rule, Share):
        aim = _(
            "It forbids nothing. Auto-fill gives these days first to those who have had "
            "fewest over twelve months."
        )
        return Card(Text(aim, tone="muted"), title=_("What it does"))
    strips = [ExampleStrip(example) for example in examples_of(session.ward, rule)]
    nothing = Banner(_("As it stands, this rule forbids nothing from now on."), tone="warning")
    return Card(*strips or [nothing], title=_("For example, it forbids"))


def breaches_card(session: Session, period: Period, rule: OwnRule) -> Card:
    title = _("In the planning of {span}", span=format_span(period.start, period.last))
    return Card(*_breaches(session, period, rule), title=title)


def _breaches(session: Session, period: Period, rule: OwnRule) -> list[Widget]:
    nurses = session.ward.nurses(period)
    bound = [nurse for nurse in nurses if rule.binds(nurse.as_on(period.start))]
    if not bound:
        return [Banner(_("It applies to nobody."), tone="warning")]
    if isinstance(rule, Share):
        among = ngettext(
            "It applies to {count} person.", "It applies to {count} people.", len(bound)
        )
        return [Banner(among)]
    findings = breaches_of(session, period, rule)
    if not findings:
        planning = PlanningArrays(session.ward, period)
        if planning.is_filled(planning.roster):
            return [Banner(_("Nobody breaks it."), tone="good")]
        return [Banner(_("This planning is not filled yet, so it is too early to say."))]
    times = Counter(finding.nurse_id for finding in findings)
    summary = _(
        "Broken {times}, by {people}.",
        times=ngettext("once", "{count} times", len(findings)),
        people=ngettext("{count} person", "{count} people", len(times)),
    )
    most_first = sorted((each for each in nurses if each.id in times), key=lambda n: -times[n.id])
    # Full names take room, so a crowd goes by initials.
    names = [
        f"{nurse.name if len(times) <= MOST_NAMED else nurse.initials} × {times[nurse.id]}"
        for nurse in most_first
    ]
    badges = (Badge(name, tone="muted") for name in names)
    return [Banner(summary, tone="warning"), Flow(*badges, spacing=dp(6))]
