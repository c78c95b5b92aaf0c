"""What a person chooses about an import, and what she is told of it."""

from dataclasses import dataclass, field
from datetime import date

from data.errors import WardError
from data.files.reading.grids.legend import Entry
from data.files.reading.sheet import Cell, Sheet, fold
from data.i18n import _
from data.records.codes import Code
from data.records.layouts import Layout
from data.records.nurses import Nurse
from kiosk.planning.sheet import Sheet as PlanningSheet

# What to do with a name that the ward does not know; anything else is a nurse's id.
ADD, LEAVE_OUT = "add", "leave-out"


@dataclass(frozen=True)
class Source:
    name: str
    sheets: list[Sheet]

    def only(self, name: str | None) -> "Source":
        """That one sheet, or all with no name."""
        sheets = [it for it in self.sheets if name is None or fold(it.name) == fold(name)]
        if not sheets:
            known = ", ".join(sheet.name for sheet in self.sheets)
            raise WardError(
                _("There is no sheet “{name}”. The file has: {known}.", name=name, known=known)
            )
        return Source(self.name, sheets)


@dataclass
class Choices:
    sheet: str | None = None
    start: date | None = None
    # From a code as the file writes it, to a letter of the ward.
    codes: dict[str, str] = field(default_factory=dict)
    people: dict[str, str] = field(default_factory=dict)
    add_nurses: bool = False
    # Leave out unknown people, and days that the ward has no place for.
    partial: bool = False
    # Where things are, as she showed it. With none, the one remembered for such a file, if any.
    layout: Layout | None = None
    # Read the file as if no layout were remembered, and forget that one.
    afresh: bool = False
    month_first: bool | None = None
    # The name under which an undated cycle is added.
    cycle: str = ""
    # Add the shifts whose hours the legend gives, if the ward lacks them.
    add_shifts: bool = False


@dataclass
class CodeUse:
    first: Cell
    code: Code | None
    count: int = 0

    @property
    def code_id(self) -> str | None:
        return self.code.id if self.code else None


@dataclass
class Stranger:
    first: Cell
    decision: str | None
    # Why “add them all” does not settle it.
    doubt: str = ""


@dataclass
class Preview:
    summary: list[str] = field(default_factory=list)
    # Each nurse as understood: her initials and name, and what the file brings her.
    details: list[tuple[str, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    codes: dict[str, CodeUse] = field(default_factory=dict)
    strangers: dict[str, Stranger] = field(default_factory=dict)
    # What the file says of its codes, by code in capitals.
    legend: dict[str, Entry] = field(default_factory=dict)
    layout: Layout | None = None
    first_day: date | None = None
    # A roster's nurses and days, as the planning will show them.
    planning: PlanningSheet | None = None
    # What stands in the way of the import.
    problem: WardError | None = None

    @property
    def offers_shifts(self) -> bool:
        unknown = (self.legend.get(it.upper()) for it, use in self.codes.items() if not use.code_id)
        return any(entry and entry.hours for entry in unknown)

    def meaning_of(self, code: str) -> str:
        """Its name and hours in the file's legend, if any."""
        entry = self.legend.get(code.upper())
        return f"{entry.label} {entry.hours}".strip() if entry else ""


class UnresolvedError(WardError):
    """The file has codes or people that the ward does not know."""


class CycleError(WardError):
    """The file holds a cycle, which needs a name."""


class OutsideError(WardError):
    """A day has no place in the ward; a partial import would leave it out."""


def outside_service(cell: Cell, nurse: Nurse) -> OutsideError:
    message = _("this day is outside the dates of service of {name}.", name=nurse.name)
    return OutsideError(cell.says(message))
