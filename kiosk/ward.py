"""A ward as it stands: settings, nurses, periods and days. Changes go through a `Session`."""

from collections.abc import Callable, Hashable, Iterable
from datetime import date
from pathlib import Path
from typing import Any, TypeVar

from data.errors import WardError
from data.i18n import _
from data.records.days import DRAFT, ROSTER
from data.records.nurses import NURSES, Nurse
from data.records.periods import PERIODS, Period
from data.records.settings import FROZEN_SETTINGS, SETTINGS, Settings
from data.store.storage import DamagedFileError
from data.store.store import Store
from data.store.tables import WARD_FILE, DatedTable, Layer, Table
from kiosk.clock import Clock

T = TypeVar("T")
OPEN_PLANNINGS = 3


class Ward:
    def __init__(
        self,
        store: Store,
        clock: Clock,
        folder: Path | None = None,
        release: Callable[[], None] = lambda: None,
    ) -> None:
        self.store = store
        self.clock = clock
        self.folder = folder
        self.close = release
        self._cache: dict[Hashable, tuple[list[int], Any]] = {}

    def __enter__(self) -> "Ward":
        return self

    def __exit__(self, *_error: object) -> None:
        self.close()

    @property
    def today(self) -> date:
        return self.clock.today()

    @property
    def settings(self) -> Settings:
        settings = self.store.get(SETTINGS, "current")
        if settings is None:
            raise DamagedFileError(WARD_FILE, _("no settings"))
        return settings

    def settings_on(self, day: date) -> Settings:
        """A closed period keeps the settings it was closed under; earlier days follow the first."""
        period = self.period_of(max(day, self.periods[0].start)) if self.periods else None
        if period and period.closed:
            frozen = self.store.get_dated(FROZEN_SETTINGS, period.start, period.id)
            if frozen:
                return frozen.settings
        return self.settings

    def nurses(self, period: Period | None = None) -> list[Nurse]:
        """By initials: everyone, or those who serve in `period`, with their contracts of then."""
        everyone = sorted(self.store.all(NURSES), key=lambda nurse: nurse.initials)
        if period is None:
            return everyone
        return [n.as_on(period.start) for n in everyone if n.serves(period.start, period.last)]

    def nurse(self, nurse_id: str) -> Nurse:
        nurse = self.store.get(NURSES, nurse_id)
        if nurse is None:
            raise WardError(_("This nurse is no longer in the ward's records."))
        return nurse

    def nurse_by_initials(self, initials: str) -> Nurse:
        for nurse in self.store.all(NURSES):
            if nurse.initials == initials.strip().upper():
                return nurse
        raise WardError(_("No nurse has the initials “{initials}”.", initials=initials))

    @property
    def periods(self) -> list[Period]:
        return self.cached(
            "periods", [PERIODS], lambda: sorted(self.store.all(PERIODS), key=lambda p: p.start)
        )

    @property
    def plannings(self) -> list[Period]:
        """The open periods: current, next, later."""
        return [period for period in self.periods if not period.closed]

    def planning(self, number: int) -> Period:
        if not 1 <= number <= OPEN_PLANNINGS:
            raise WardError(_("There is no planning {number}: choose 1, 2 or 3.", number=number))
        return self.plannings[number - 1]

    def number_of(self, period: Period) -> int | None:
        """1, 2 or 3; None once it is closed."""
        starts = [planning.start for planning in self.plannings]
        return starts.index(period.start) + 1 if period.start in starts else None

    def period_of(self, day: date) -> Period | None:
        period = next((p for p in reversed(self.periods) if p.start <= day), None)
        return period if period and day in period else None

    def days(self, nurse: Nurse, first: date, last: date, draft: bool = False) -> dict[date, str]:
        """Her saved codes within her dates of service; with `draft`, as the supervisor has them."""
        found: dict[date, str] = {}
        for spell in nurse.spells_within(first, last):
            found |= self.store.row(ROSTER, nurse.id, *spell)
            if draft:
                found |= self.store.row(DRAFT, nurse.id, *spell)
        return found

    def cached(
        self,
        key: Hashable,
        sources: Iterable[Table[Any] | DatedTable[Any] | Layer[Any]],
        compute: Callable[[], T],
        year: int | None = None,
    ) -> T:
        """The result of `compute`, kept until one of `sources` changes (in `year`, if given)."""
        names = (
            f"{s.name}:{year}" if year and not isinstance(s, Table) else s.name for s in sources
        )
        stamp = [self.store.revisions.setdefault(name, 0) for name in names]
        if key not in self._cache or self._cache[key][0] != stamp:
            self._cache[key] = (stamp, compute())
        return self._cache[key][1]
