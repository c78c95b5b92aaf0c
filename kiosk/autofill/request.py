"""What the supervisor asks of Auto-fill."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum

from data.records.periods import Period
from kiosk.planning.drafts import Cell


class Scope(StrEnum):
    WHOLE = "whole"
    DAYS_OFF = "days-off"


@dataclass(frozen=True)
class FillRequest:
    """Pins, days away and the past stay, whatever it says."""

    period: Period
    scope: Scope = Scope.WHOLE
    nurses: frozenset[str] | None = None  # Those whose days may change. None: all.
    days: frozenset[date] | None = None
    given: Mapping[Cell, str] = field(default_factory=dict)  # Laid over the planning, and fixed.
    base: Mapping[Cell, str] = field(default_factory=dict)  # Laid over it too, but free to change.
    repair: bool = False  # Change as few cells as the hard rules allow.
    draft: bool = True
    unlike: tuple[Mapping[Cell, str], ...] = ()  # Earlier proposals' changes, to differ from.

    @property
    def is_restricted(self) -> bool:
        """Whether a plain fill of the same scope could find a better roster than this one can."""
        chosen = self.nurses is not None or self.days is not None
        return chosen or bool(self.given or self.repair or self.unlike)
