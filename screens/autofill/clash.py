"""Beside a proposal that breaks hard rules: which of them clash, and the way to relax one."""

from functools import partial

from kivy.metrics import dp

from data.i18n import _
from kiosk.autofill.clash import Clash, ClashSearch
from kiosk.autofill.proposal import Proposal
from kiosk.rules.constraint import AppliedRule
from kiosk.rules.rulebook import RULEBOOK
from screens.context import Context
from screens.widgets import Badge, Card, ListRow, Text


class ClashCard(Card):
    """It searches once, in the background, and can then be shown again at no cost."""

    def __init__(self, ui: Context, proposal: Proposal) -> None:
        super().__init__(Text(_("Looking for the rules that clash…"), tone="muted"), spacing=dp(6))
        self.proposal, self._ui, self._search = proposal, ui, ClashSearch(proposal)
        ui.background(self._search.run, self._show)

    def stop(self) -> None:
        self._search.stop()

    def _show(self, clash: Clash | None) -> None:
        if clash is None:
            self.show(
                Text(_("No one rule was found to blame: see each breach below."), tone="muted")
            )
            return
        rows = (self._row(rule, rule == clash.relax and bool(clash.advice)) for rule in clash.rules)
        advice = [Text(clash.advice, style="small", tone="muted")] if clash.advice else []
        self.show(Text(clash.heading, style="strong"), *rows, *advice)

    def _row(self, rule: AppliedRule, advised: bool) -> ListRow:
        settable = rule.own_id or (rule.id in RULEBOOK and rule.id)
        edit = (
            partial(self._ui.open, "settings.rules.rules", rule_id=settable) if settable else None
        )
        return ListRow(rule.title, *([Badge(_("Relax"))] if advised else []), action=edit)
