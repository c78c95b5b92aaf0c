"""The rules that her shifts or her past plannings do not keep: she says how each is to hold."""

from collections.abc import Iterator, Sequence
from functools import partial

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import _
from kiosk.first_start.answers import Answers
from kiosk.first_start.clashes import Clash
from screens.settings.wizard.step import WizardStep
from screens.widgets import Banner, Column, Segments, Text


class WizardClashes(WizardStep):
    progress = 0.75

    def setup(self, answers: Answers | None = None, clashes: Sequence[Clash] = ()) -> None:
        self.clashes = clashes
        super().setup(answers)

    def questions(self) -> Iterator[Widget]:
        yield Text(
            _("Your ward starts with today’s French rules, but does not keep these.")
            if self.answers.in_france
            else _("Your ward starts with the European minimums, but does not keep these.")
        )
        advice = _("Unless a rule always holds, Auto-fill may break it, and so break the law.")
        yield Text(advice, style="small", tone="muted")
        rules = self.answers.own_past.rules
        for clash in self.clashes:
            yield Column(
                Text(clash.title, style="heading"),
                Text(clash.words, style="small", tone="muted"),
                Banner(clash.evidence, tone="warning"),
                Segments(
                    options=[(rule, label) for label, rule in clash.options.items()],
                    value=rules.get(clash.rule_id),
                    changed=partial(rules.__setitem__, clash.rule_id),
                ),
                spacing=dp(6),
            )

    def go_on(self) -> None:
        self.open("supervisor")
