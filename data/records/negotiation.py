"""What follows publication: swaps, late changes, and what each nurse has already seen."""

from datetime import date
from enum import StrEnum

from data.store.tables import DatedTable, Layer, Record, Table


class SwapState(StrEnum):
    ASKED = "asked"
    AGREED = "agreed"
    APPROVED = "approved"
    DECLINED = "declined"  # By the colleague.
    REFUSED = "refused"  # By the supervisor.
    WITHDRAWN = "withdrawn"


class Trade(Record, frozen=True):
    """The codes that two nurses exchange on one day."""

    day: date
    mine: str
    theirs: str


class Swap(Record, frozen=True):
    id: str
    nurse_id: str
    colleague_id: str
    trades: tuple[Trade, ...]  # The shift she gives away, then the one she takes in return.
    asked_on: date
    state: SwapState = SwapState.ASKED

    @property
    def day(self) -> date:
        return min(trade.day for trade in self.trades)

    @property
    def waiting(self) -> bool:
        return self.state in (SwapState.ASKED, SwapState.AGREED)


class Told(Record, frozen=True):
    """The news that a nurse has read, other than changes to her days."""

    id: str  # The nurse's.
    keys: tuple[str, ...] = ()


SWAPS = DatedTable("swaps", Swap)
TOLD = Table("told", Told)
SEEN = Layer("seen", str)  # Her code when she last looked.
LATE = Layer("late", bool)  # Changed after publication, at short notice.
