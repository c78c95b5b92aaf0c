"""Rules as rows: those that the ward has, and those that a new one can start from."""

from collections.abc import Callable
from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _
from data.records.own_rules import OwnRule
from data.records.rules import Level
from kiosk.rules.sentence_words import sentence_text
from kiosk.settings.ready_rules import Offer, blank_sentences, usual_rules
from kiosk.ward import Ward
from screens.settings.own_rules.fields import strength_word
from screens.widgets import Badge, Columns, ListRow, Text

LEVEL_TONES = {Level.HARD: "accent", Level.SOFT: "warning", Level.OFF: "muted"}


def rule_row(ward: Ward, rule: OwnRule, action: Callable[[], object]) -> ListRow:
    sentence = sentence_text(ward, rule)
    badge = Badge(strength_word(rule.level, rule.weight), tone=LEVEL_TONES[rule.level])
    return ListRow(
        rule.name or sentence, badge, detail=sentence if rule.name else "", action=action
    )


def starting_points(ward: Ward, nurse_id: str, picked: Callable[[OwnRule], object]) -> list[Widget]:
    """For one nurse, the rules that already name her come first."""

    def section(title: str, rows: list[ListRow]) -> list[Widget]:
        columns = Columns(*rows, least=380, even=True, spacing="8dp")
        return [Text(title, style="heading"), columns] if rows else []

    def offered(offers: list[Offer]) -> list[ListRow]:
        return [
            ListRow(title, detail=sentence_text(ward, rule), action=partial(picked, rule))
            for title, rule in offers
        ]

    settings = ward.settings
    hers = [
        rule for rule in settings.own_rules if nurse_id and rule.who.names(ward.nurse(nurse_id))
    ]
    return [
        *section(_("Her rules"), [rule_row(ward, rule, partial(picked, rule)) for rule in hers]),
        *section(_("Ready made"), offered(usual_rules(settings, nurse_id))),
        *section(_("Or start from a sentence"), offered(blank_sentences(settings, nurse_id))),
    ]
