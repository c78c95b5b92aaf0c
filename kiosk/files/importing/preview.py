"""What a person chooses about an import, and what she is told of it."""

from dataclasses import dataclass, field
from datetime import date

from data.errors import WardError
from data.files.reading.sheet import Cell, Sheet
from data.i18n import _
from data.records.nurses import Nurse
from kiosk.planning.sheet import Sheet as PlanningSheet

# What to do with a name that the ward does not know; anything else is a nurse's id.
ADD, LEAVE_OUT = "add", "leave-out"


@dataclass(frozen=True)
class Source:
    name: str
    sheets: list[Sheet]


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


@dataclass
class CodeUse:
    first: Cell
    code_id: str | None
    count: int = 0


@dataclass
class Stranger:
    first: Cell
    decision: str | None


@dataclass
class Preview:
    summary: list[str] = field(default_factory=list)
    # Each nurse as understood: her initials and name, and what the file brings her.
    details: list[tuple[str, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    codes: dict[str, CodeUse] = field(default_factory=dict)
    strangers: dict[str, Stranger] = field(default_factory=dict)
    first_day: date | None = None
    # A roster's nurses and days, as the planning will show them.
    planning: PlanningSheet | None = None
    # What stands in the way of the import.
    problem: WardError | None = None


class UnresolvedError(WardError):
    """The file has codes or people that the ward does not know."""


class OutsideError(WardError):
    """A day has no place in the ward; a partial import would leave it out."""


def outside_service(cell: Cell, nurse: Nurse) -> OutsideError:
    message = _("this day is outside the dates of service of {name}.", name=nurse.name)
    return OutsideError(cell.says(message))
