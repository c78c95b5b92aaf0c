"""Leave, recoveries and illness in a sample ward's past: only earned, and only if cover holds."""

from collections import Counter
from datetime import date, timedelta
from itertools import groupby
from random import Random

from data.records.codes import REST
from data.records.settings import Settings
from kiosk.calendar import holidays_between
from kiosk.planning.needs import need_on

Days = dict[str, dict[date, str]]


class Absences:
    def __init__(self, settings: Settings, roster: Days, last: date, rng: Random) -> None:
        self.settings = settings
        self.roster = roster
        self.last = last
        self.rng = rng
        self.shifts = {shift.id for shift in settings.shifts}
        self.spare = Counter(cell for row in roster.values() for cell in row.items())
        for day, code in self.spare:
            present = self.spare[day, code]
            # With no cycle the work is laid out afterwards, around a sixth of the team at most.
            spare = present - need_on(settings, code, day).minimum
            self.spare[day, code] = spare if settings.cycles else present // 6

    def scatter(self) -> None:
        rows = list(self.roster.values())
        for give in (self._illness, self._annual_leave, self._recoveries, self._hour_39):
            for row in self.rng.sample(rows, len(rows)):
                give(row)

    def _illness(self, row: dict[date, str]) -> None:
        for run in self._runs(row):
            if run[-1] < self.last - timedelta(28) and self.rng.random() < 0.012:
                self._take(row, run[-3:], self.rng.choice("AAE"))

    def _annual_leave(self, row: dict[date, str]) -> None:
        for _year, of_year in groupby(self._runs(row), key=lambda run: run[0].year):
            runs = [run for run in of_year if run[0].year == run[-1].year]
            share = sum(map(len, runs)) / max(1, sum(code != REST for code in row.values()))
            left = (self.settings.rights.annual_leave - 4) * min(1, share * len(row) / 365)
            # Summer first, as wards do.
            runs.sort(key=lambda run: self.rng.random() - 0.12 * (run[0].month in (7, 8)))
            for run in runs:
                if len(run) <= left and self._take(row, run, "C"):
                    left -= len(run)

    def _recoveries(self, row: dict[date, str]) -> None:
        earn_none = ("E", "C") if self.settings.rights.free_holidays else ("E",)
        for holiday in holidays_between(self.settings, min(row), self.last):
            if row[holiday] not in earn_none:
                self._take_one(row, holiday + timedelta(self.rng.randint(3, 40)), "R")

    def _hour_39(self, row: dict[date, str]) -> None:
        every, worked = self.settings.rights.days_per_hour_39, 0
        for day in row if every else ():
            if row[day] in self.shifts and (worked := worked + 1) % every == 0:
                self._take_one(row, day + timedelta(1), "H")

    def _take_one(self, row: dict[date, str], since: date, code: str) -> None:
        any(self._take(row, [since + timedelta(later)], code) for later in range(30))

    def _take(self, row: dict[date, str], days: list[date], code: str) -> bool:
        if not all(
            d <= self.last and row[d] in self.shifts and self.spare[d, row[d]] > 0 for d in days
        ):
            return False
        for day in days:
            self.spare[day, row[day]] -= 1
            row[day] = code
        return True

    def _runs(self, row: dict[date, str]) -> list[list[date]]:
        runs = groupby(row, key=lambda day: row[day] in self.shifts)
        return [list(days) for working, days in runs if working]
