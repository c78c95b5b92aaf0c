"""One thing that past plannings suggest, with its evidence."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from enum import Enum
from typing import Any, NamedTuple

from data.i18n import N_, _, format_span, ngettext
from data.records.cycles import Cycle
from data.records.own_rules import OwnRule
from data.records.rules import Level, Rule
from kiosk.rules.rulebook import LEVELS
from kiosk.settings.cover.rows import CoverRow


class Topic(Enum):
    RULES = N_("Rules")
    COVER = N_("Cover")
    CYCLES = N_("Base cycles")
    CONTRACTS = N_("Contracts")
    FIXED_DAYS = N_("Fixed days and shifts")


class BuiltIn(NamedTuple):
    id: str
    rule: Rule


class NewContract(NamedTuple):
    nurse_id: str
    fields: Mapping[str, Any]  # Of her record.


class NewCycle(NamedTuple):
    cycle: Cycle
    offsets: Mapping[str, int]  # By nurse: the line that carries on from her past days.


Change = BuiltIn | OwnRule | CoverRow | NewContract | NewCycle


@dataclass(frozen=True, eq=False)
class Suggestion:
    topic: Topic
    text: str
    evidence: str
    change: Change
    level: Level | None = None

    @property
    def level_words(self) -> str:
        return _(LEVELS[self.level]) if self.level else ""


@dataclass(frozen=True)
class Suggestions:
    first: date
    last: date
    weeks: int
    people: int
    items: tuple[Suggestion, ...]

    @property
    def source(self) -> str:
        return ngettext(
            "Learnt from {weeks} weeks of one person: {span}.",
            "Learnt from {weeks} weeks of {count} people: {span}.",
            self.people,
            weeks=self.weeks,
            span=format_span(self.first, self.last),
        )

    def about(self, topic: Topic) -> list[Suggestion]:
        return [each for each in self.items if each.topic is topic]
