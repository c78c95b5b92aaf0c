"""What can be exported, in which formats, and what each export needs to be told."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date

from data.files.writing.documents import PageSetup
from data.i18n import N_
from data.records.periods import Period
from kiosk.rights.counters import current_year
from kiosk.session import Session
from kiosk.ward import Ward

DEFAULT_PLANNING = 2
_TABLE = ("pdf", "xlsx", "csv")


@dataclass(frozen=True)
class Offer:
    label: str
    formats: tuple[str, ...]
    asks: tuple[str, ...] = ()
    # A nurse may have it, about herself.
    personal: bool = False


OFFERS = {
    "roster": Offer(N_("Planning"), _TABLE, ("period",)),
    "record": Offer(N_("Nurse's record"), _TABLE, ("nurse", "year"), personal=True),
    "calendar": Offer(N_("Calendar for a phone"), ("ics",), ("nurse", "period"), personal=True),
    "payroll": Offer(N_("Payroll"), ("xlsx", "csv", "pdf"), ("month",)),
    "staff": Offer(N_("Staff list"), _TABLE),
    "recoveries": Offer(N_("List of recoveries"), _TABLE, ("year",)),
    "balances": Offer(N_("Balances"), _TABLE, ("year",)),
    "wishes": Offer(N_("Wishes"), _TABLE, ("period",)),
}


@dataclass
class Request:
    what: str
    format: str
    period: Period | None = None
    year: int | None = None
    month: date | None = None
    nurse_id: str | None = None
    paper: str = "A4"
    mono: bool = False
    # These two are for the planning only.
    show_absences: bool = False
    draft: bool = False
    # A CSV is for the ward's spreadsheet, and not for a program.
    for_spreadsheet: bool = False

    @property
    def setup(self) -> PageSetup:
        return PageSetup(self.paper, self.mono)

    def span(self, ward: Ward) -> Period:
        """The month if one was given, else the planning."""
        return self.month_in(ward) if self.month else self.period or ward.planning(DEFAULT_PLANNING)

    def month_in(self, ward: Ward) -> Period:
        day = self.month or ward.today
        return Period(day.replace(day=1), monthrange(day.year, day.month)[1])

    def year_in(self, ward: Ward) -> int:
        return self.year or current_year(ward)


def offers(session: Session) -> dict[str, Offer]:
    own = session.may_see(session.actor.id)
    return {k: it for k, it in OFFERS.items() if session.is_supervisor or (own and it.personal)}
