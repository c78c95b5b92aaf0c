"""The ward's cover entries as the rows of a table, and those rows as the fewest entries."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date

from msgspec.structs import astuple

from data.records.cover import Cover, Need
from data.records.groups import Days, Group
from data.records.rules import USUAL_WEIGHT, Level
from data.records.settings import Settings
from kiosk.planning.needs import NO_NEED, strictest

WEEK = range(7)


@dataclass(frozen=True)
class CoverRow:
    """What the entries with the same shifts, `who` and level ask for, with overrides settled."""

    shifts: tuple[str, ...]
    who: Group = field(default_factory=Group)
    level: Level | None = None
    weight: int = USUAL_WEIGHT
    week: tuple[Need, ...] = (NO_NEED,) * 7  # From Monday.
    holiday: Need | None = None  # None: as on its weekday.
    dates: Mapping[date, Need] = field(default_factory=dict)

    @property
    def key(self) -> tuple[object, ...]:
        return frozenset(self.shifts), *map(frozenset, astuple(self.who)), self.level, self.weight

    @property
    def needs(self) -> set[Need]:
        return {*self.week, self.holiday or self.week[0], *self.dates.values()}

    @property
    def is_blank(self) -> bool:
        return self.needs == {NO_NEED}

    @property
    def has_maximum(self) -> bool:
        return any(need.maximum is not None for need in self.needs)

    def need_on(self, day: date, is_holiday: bool) -> Need:
        holiday = self.holiday if is_holiday else None
        return self.dates.get(day) or holiday or self.week[day.weekday()]

    def with_need(self, days: Days, need: Need) -> "CoverRow":
        """Every day means the seven weekdays: holidays and dates keep their own figures."""
        week = tuple(need if not days or day in days.weekdays else self.week[day] for day in WEEK)
        holiday = need if days.holidays else self.holiday
        dates = {**self.dates, **dict.fromkeys(days.dates, need)}
        return replace(self, week=week, holiday=holiday, dates=dates)

    def without(self, days: Days) -> "CoverRow":
        """Those holidays and dates go back to the figures of their weekday."""
        dates = {day: need for day, need in self.dates.items() if day not in days.dates}
        return replace(self, holiday=None if days.holidays else self.holiday, dates=dates)

    def combined(
        self,
        other: "CoverRow",
        combine: Callable[[Need, Need], Need],
        is_holiday: Callable[[date], bool],
    ) -> "CoverRow":
        """Day by day. If one row alone has holiday figures, the other lends its Sunday's."""
        holidays = (row.holiday or row.week[-1] for row in (self, other))
        return replace(
            self,
            week=tuple(map(combine, self.week, other.week)),
            holiday=combine(*holidays) if self.holiday or other.holiday else None,
            dates={
                day: combine(*(row.need_on(day, is_holiday(day)) for row in (self, other)))
                for day in {*self.dates, *other.dates}
            },
        )

    def joined(self, other: "CoverRow", is_holiday: Callable[[date], bool]) -> "CoverRow":
        """Each day, the stricter figures of the two."""
        return self.combined(other, lambda *needs: strictest(list(needs)), is_holiday)

    def exceptions(self, since: date) -> dict[Need, tuple[date, ...]]:
        """Its dates from that day on, gathered by their figures."""
        found = defaultdict(list)
        for day in sorted(day for day in self.dates if day >= since):
            found[self.dates[day]].append(day)
        return {need: tuple(days) for need, days in found.items()}

    def entry(self, need: Need, days: Days) -> Cover:
        return Cover(self.shifts, need, self.who, days, self.level, self.weight)

    def entries(self, since: date) -> list[Cover]:
        """One for each set of figures. The commonest names no days, if every weekday has some."""
        usual = NO_NEED if NO_NEED in self.week else Counter(self.week).most_common(1)[0][0]
        dates = self.exceptions(since)
        others = [
            self.entry(need, days)
            for need in dict.fromkeys((*self.week, self.holiday or usual, *dates))
            if (
                days := Days(
                    tuple(day for day in WEEK if self.week[day] == need != usual),
                    self.holiday == need,
                    dates.get(need, ()),
                )
            )
        ]
        return others if others and usual == NO_NEED else [self.entry(usual, Days()), *others]


def rows_of(cover: Iterable[Cover]) -> list[CoverRow]:
    """In the order of their first entries. Those that are switched off are there too."""
    grouped = defaultdict(list)
    for entry in cover:
        grouped[blank_row(entry).key].append(entry)
    return [_row(entries) for entries in grouped.values()]


def table_rows(settings: Settings) -> list[CoverRow]:
    """By shift, then profession; with a blank row for each of those that the cover leaves out."""
    rows = rows_of(settings.cover)
    shifts = [shift.id for shift in settings.shifts]
    groups = [Group((each.id,)) for each in settings.professions]
    present = {(row.shifts, row.who) for row in rows}
    present |= {(row.shifts, Group((each,))) for row in rows for each in row.who.professions}
    rows += [
        CoverRow((shift,), who)
        for shift in shifts
        for who in groups or [Group()]
        if ((shift,), who) not in present
    ]
    order = [Group(), *groups]

    def place(row: CoverRow) -> tuple[object, ...]:
        among = [at for at, shift in enumerate(shifts) if shift in row.shifts]
        who = order.index(row.who) if row.who in order else len(order)
        return len(among), among, who, not row.who.professions

    return sorted(rows, key=place)


def blank_row(entry: Cover) -> CoverRow:
    return CoverRow(entry.shifts, entry.who, entry.level, entry.weight)


def _row(entries: list[Cover]) -> CoverRow:
    always = [e.need for e in entries if not e.days]
    week = (strictest([e.need for e in entries if d in e.days.weekdays] or always) for d in WEEK)
    holidays = [e.need for e in entries if e.days.holidays]
    dates = {
        day: strictest([e.need for e in entries if day in e.days.dates])
        for entry in entries
        for day in entry.days.dates
    }
    holiday = strictest(holidays) if holidays else None
    return replace(blank_row(entries[0]), week=tuple(week), holiday=holiday, dates=dates)
