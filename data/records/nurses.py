"""A nurse's identity, contract and place in the base cycle."""

from datetime import date, timedelta

from msgspec.structs import asdict, replace

from data.store.tables import Record, Table


class Line(Record, frozen=True):
    """From `since`, she is in the team of `shift`, and `offset` days ahead in `cycle`, if any."""

    since: date
    shift: str
    offset: int = 0
    cycle: str = ""


class Contract(Record, frozen=True):
    """The fields of a nurse that weigh in her hours, her nights and the ward's totals."""

    shift: str
    fte: float
    can_work: tuple[str, ...]
    skills: tuple[str, ...]
    night_quota: int | None
    profession: str = ""
    weekly_minutes: int | None = None
    agency: bool = False


class FormerContract(Record, frozen=True):
    before: date  # It held up to the eve of this day.
    contract: Contract


class Gap(Record, frozen=True):
    """Between two spells of service."""

    left: date  # The last day of one.
    back: date  # The first day of the next.


class Nurse(Record, frozen=True):
    id: str  # Never shown, never changed: her initials can be corrected.
    initials: str
    last_name: str
    first_name: str
    shift: str  # Her home shift.
    start: date  # Of her first spell of service.
    end: date | None = None  # The last day of her last spell.
    fte: float = 1.0
    can_work: tuple[str, ...] = ()  # Empty: every shift.
    skills: tuple[str, ...] = ()
    night_quota: int | None = None  # None: the ward's.
    recoveries_brought: int = 0
    lines: tuple[Line, ...] = ()  # In order of `since`.
    former_contracts: tuple[FormerContract, ...] = ()  # Oldest first.
    profession: str = ""  # An id of the ward's professions, or none.
    weekly_minutes: int | None = None  # Her own week, in place of `fte` of the ward's.
    agency: bool = False  # She owes no hours, and is a last resort.
    staff_number: str = ""
    phone: str = ""
    email: str = ""
    gaps: tuple[Gap, ...] = ()  # In order, between `start` and `end`.

    @property
    def name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip()

    @property
    def contract(self) -> Contract:
        return Contract(*(getattr(self, name) for name in Contract.__struct_fields__))

    def as_on(self, day: date) -> "Nurse":
        """With the contract she had then, so that a new one rewrites no closed period."""
        former = next((each for each in self.former_contracts if day < each.before), None)
        return replace(self, **asdict(former.contract)) if former else self

    def serves(self, first: date, last: date | None = None) -> bool:
        """Whether she is on the ward's books on that day, or on any day up to `last`."""
        last = last or first
        if last < self.start or (self.end and self.end < first):
            return False
        return not any(gap.left < first and last < gap.back for gap in self.gaps)

    @property
    def spells(self) -> list[tuple[date, date | None]]:
        """The first and last day of each spell of service, in order."""
        starts = self.start, *(gap.back for gap in self.gaps)
        return list(zip(starts, (*(gap.left for gap in self.gaps), self.end), strict=True))

    def spells_within(self, first: date, last: date) -> list[tuple[date, date]]:
        """The parts of them that lie from `first` to `last`."""
        cut = ((max(first, start), min(last, end or last)) for start, end in self.spells)
        return [(start, end) for start, end in cut if start <= end]

    def days_served(self, first: date, last: date) -> list[date]:
        return [
            start + timedelta(offset)
            for start, end in self.spells_within(first, last)
            for offset in range((end - start).days + 1)
        ]

    def may_work(self, shift: str) -> bool:
        return not self.can_work or shift in self.can_work

    def line_on(self, day: date) -> Line:
        first = self.lines[0] if self.lines else Line(self.start, self.shift)
        return next((line for line in reversed(self.lines) if line.since <= day), first)


NURSES = Table("nurses", Nurse)
