"""A ward file, a staff list and exported rosters, as plain data."""

import csv
import tomllib
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple
from zoneinfo import ZoneInfo

import holidays

from tests.checkers.dates import WEEKDAYS, days_from
from tests.checkers.spans import real_spans, without_break

REST = "-"
AWAY = {"C", "A", "R", "H", "E"}
# How closely a word of `days` names a day: the closest cover entry overrides the others.
EVERY_DAY, BY_WEEKDAY, BY_HOLIDAY, BY_DATE = 1, 2, 3, 4


class Breach(NamedTuple):
    day: date
    rule: str
    who: str
    detail: str


@dataclass
class Ward:
    settings: dict
    codes: dict
    zone: ZoneInfo
    holidays: holidays.HolidayBase

    @property
    def first_weekday(self):
        return WEEKDAYS.index(self.settings.get("week_starts", "mon"))

    def closeness(self, words, day):
        """How closely the words of a `days` key name the day; 0 if they do not."""
        if not words:
            return EVERY_DAY
        if day.isoformat() in map(str, words):
            return BY_DATE
        if "holiday" in words and day in self.holidays:
            return BY_HOLIDAY
        return BY_WEEKDAY if WEEKDAYS[day.weekday()] in words else 0


@dataclass
class Person:
    initials: str
    words: set
    home_shift: str
    can_work: list
    fte: float
    weekly_hours: float | None
    agency: bool
    start: date
    end: date

    def is_among(self, entry):
        """Whether the entry's `who` and `except` take her in."""
        named = not entry.get("who") or self.words & set(entry["who"])
        return bool(named) and not self.words & set(entry.get("except", []))


@dataclass
class Roster:
    periods: list
    letters: dict

    @property
    def days(self):
        return [day for period in self.periods for day in period]


@dataclass
class Row:
    """One person's days of service. Any other day is unknown, and matches no word."""

    ward: Ward
    person: Person
    periods: list
    letters: dict

    @property
    def days(self):
        return list(self.letters)

    def knows(self, *days):
        return all(day in self.letters for day in days)

    def code(self, day):
        return self.ward.codes.get(self.letters.get(day), {})

    def works(self, day):
        return bool(self.code(day))

    def on_shift(self, day):
        return self.works(day) and self.code(day).get("kind", "shift") == "shift"

    def on_night(self, day):
        return self.code(day).get("night", False)

    def is_off(self, day):
        return self.knows(day) and not self.works(day)

    def is_away(self, day):
        return self.letters.get(day) in AWAY

    def has(self, words, day):
        """Whether the day matches a word of `codes`, or any of a list of them."""
        tests = {"work": self.works, "night": self.on_night, "off": self.is_off}
        return any(
            tests[word](day) if word in tests else self.letters.get(day) == word
            for word in ([words] if isinstance(words, str) else words)
        )

    def presence(self, *days):
        """The real time at work on the days, breaks included."""
        zone = self.ward.zone
        return [s for d in days for s in real_spans(d, zone, self.code(d).get("hours", []))]

    def worked(self, *days):
        """The real time worked on the days, without the breaks."""
        return [
            span
            for day in days
            for span in without_break(self.presence(day), self.code(day).get("break_minutes"))
        ]


def read_ward(text):
    settings = tomllib.loads(text)
    if settings.get("base") != "blank":
        raise ValueError('Only a ward file with base = "blank" says all its rules.')
    return Ward(
        settings,
        {code["letter"]: code for code in settings.get("code", [])},
        ZoneInfo(settings["time_zone"]),
        holidays.country_holidays(settings["country"]),
    )


def read_staff(text):
    return [_person(line) for line in csv.DictReader(text.splitlines())]


def _person(line):
    given = {column: cell for column, cell in line.items() if cell}
    hours, _colon, minutes = given.get("weekly_hours", "").partition(":")
    return Person(
        initials=given["initials"],
        words={given["initials"], given.get("profession"), *given.get("skills", "").split()},
        home_shift=given.get("shift", ""),
        can_work=given.get("can_work", "").split(),
        fte=float(given.get("fte", 1)),
        weekly_hours=float(hours) + int(minutes or 0) / 60 if hours else None,
        agency=given.get("status") == "agency",
        start=date.fromisoformat(given.get("start", str(date.min))),
        end=date.fromisoformat(given.get("end", str(date.max))),
    )


def read_roster(texts):
    """Joins the exports of consecutive periods."""
    roster = Roster([], {})
    for text in texts:
        heading, *lines = csv.reader(text.splitlines())
        period = [date.fromisoformat(cell) for cell in heading[1:]]
        roster.periods.append(period)
        for initials, *cells in lines:
            letters = [cell.removeprefix("'") or REST for cell in cells]
            roster.letters.setdefault(initials, {}).update(zip(period, letters, strict=True))
    if roster.days != days_from(roster.days[0], len(roster.days)):
        raise ValueError("The periods do not follow one another.")
    return roster


def rows(ward, staff, roster):
    """Each person's row. What cannot be read is an error, so that it never passes for rest."""
    if strangers := set(roster.letters) - {person.initials for person in staff}:
        raise ValueError(f"Not on the staff list: {sorted(strangers)}")
    for person in staff:
        letters = roster.letters.get(person.initials, {})
        if unknown := set(letters.values()) - {REST, *AWAY, *ward.codes}:
            raise ValueError(f"{person.initials} has unknown codes: {sorted(unknown)}")
        service = [day for day in roster.days if person.start <= day <= person.end]
        if missing := [day for day in service if day not in letters]:
            raise ValueError(f"{person.initials} has no cell on {missing[0]}")
        if service:
            yield Row(ward, person, roster.periods, {day: letters[day] for day in service})
