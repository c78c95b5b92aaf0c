"""The rules of today's French law that the ward lacks, and what they would flag."""

from collections.abc import Iterator
from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, ngettext
from data.records.settings import Settings
from kiosk.cycles.law import broken_by_cycles
from kiosk.rules.law import article, gives_notice, training_codes
from kiosk.rules.rulebook import RULEBOOK
from kiosk.rules.warnings import warnings
from kiosk.settings.law import LawOffer, mark_offered, take_the_law
from screens.settings.pages import SettingsPage
from screens.widgets import Action, Badge, Banner, EmptyState, ListRow, Text


class TodaysRules(SettingsPage):
    def refresh(self) -> None:
        offer = LawOffer(self.session)
        if offer.settings == self.ward.settings:
            self.set_actions()
            text = _("Today’s French rules are all on.")
            self.ids.rows.show(EmptyState(text, icon="check_circle_outline"))
            return
        self.set_actions(
            Action(_("Not now"), self.go_back),
            Action(_("Turn them on"), self._take, icon="check", kind="primary"),
        )
        self.ids.rows.show(*self._notes(offer), *self._rules(offer))

    def _notes(self, offer: LawOffer) -> Iterator[Widget]:
        yield Text(
            _(
                "Your ward lacks these rules. Beside each is what it would flag in the open "
                "plannings. No day changes, and you can turn them on later from the rules page."
            )
        )
        for cycle, titles in broken_by_cycles(offer):
            text = _(
                "The cycle “{name}” breaks today’s law: {rules}.",
                name=cycle.name,
                rules=", ".join(titles),
            )
            yield Banner(text, tone="danger")
        if offer.needs_derogation:
            text = _("Your long shifts need a derogation. Turning these on says that you have one.")
            yield Banner(text, tone="warning")
        yield from (Banner(text, tone="warning") for text in warnings(offer.settings))
        yield from training_banners(self, offer.settings)

    def _rules(self, offer: LawOffer) -> Iterator[Widget]:
        settings = offer.settings
        for rule_id in sorted(offer.rules, key=lambda each: -offer.flagged[each]):
            rule, count = RULEBOOK[rule_id], offer.flagged[rule_id]
            detail = "\n".join(
                filter(None, (rule.words(settings.rules), article(settings, rule_id)))
            )
            flagged = ngettext("{count} breach", "{count} breaches", count)
            badges = [Badge(flagged, tone="danger")] if count else []
            yield ListRow(_(rule.title), *badges, detail=detail, chevron=False)
        if not gives_notice(self.ward.settings):
            detail = _(
                "A planning is known {days} days ahead, and a change {hours} h ahead.",
                days=settings.wishes.notice_days,
                hours=settings.wishes.late_change_hours,
            )
            yield ListRow(_("Notice for publishing"), detail=detail, chevron=False)

    def go_back(self) -> None:
        mark_offered(self.session)
        self.ui.back()

    def _take(self) -> None:
        mark_offered(self.session)  # So that an undo does not bring the offer back.
        take_the_law(self.session)
        self.ui.back()
        self.ui.toast(_("Today’s French rules are all on."), undo=True)


def training_banners(page: SettingsPage, settings: Settings) -> Iterator[Widget]:
    for code in training_codes(settings):
        text = _(
            "“{name}” counts as a day away, but training is work: make it a duty, with hours.",
            name=code.label,
        )
        change = partial(page.ui.open, "settings.labels.code", code_id=code.id)
        yield Banner(text, Action(_("Open the code"), change), tone="warning")
