"""The files that a ward starts from, and the periods that they show."""

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from pathlib import Path

from data.files.reading.sheet import fold
from data.files.reading.words import profession_named
from kiosk.files.importing.past import PastCode, PastPerson, PastPlannings, read_past
from kiosk.files.importing.preview import Choices, Source
from kiosk.files.importing.run import open_source

MONTHS = 0  # In place of a number of weeks.
USUAL_WEEKS, MOST_WEEKS = 4, 12


@dataclass(eq=False)
class Spreadsheet:
    source: Source
    choices: Choices = field(default_factory=Choices)
    past: PastPlannings = field(default_factory=PastPlannings)
    sheet_lengths: list[int] = field(default_factory=list)  # In days.

    @property
    def days(self) -> list[date]:
        return _days(self.past)

    def read(self, today: date) -> "Spreadsheet":
        """Again after a change of `choices`. It may run in the background."""
        self.past = read_past(self.source, today, self.choices)
        alone = (replace(self.choices, sheet=sheet.name) for sheet in self.source.sheets)
        lengths = (len(_days(read_past(self.source, today, choices))) for choices in alone)
        self.sheet_lengths = [] if self.past.problem else [*filter(None, lengths)]
        return self


def open_spreadsheet(path: Path, today: date) -> Spreadsheet:
    return Spreadsheet(open_source(path)).read(today)


def oldest_first(files: list[Spreadsheet]) -> list[Spreadsheet]:
    """Those that were understood."""
    return sorted((file for file in files if file.days), key=lambda file: file.days[-1])


def people_in(files: list[Spreadsheet]) -> list[PastPerson]:
    """Each once, with her days from every file."""
    people: dict[tuple[str, ...], PastPerson] = {}
    for file in oldest_first(files):
        for person in file.past.people:
            key = tuple(sorted(fold(person.name).split()))
            known = people.get(key, person)
            profession = person.profession or known.profession
            people[key] = replace(known, days=known.days | person.days, profession=profession)
    return list(people.values())


def words_in(files: list[Spreadsheet]) -> dict[str, PastCode]:
    """The most used first. The latest legend prevails."""
    words: dict[str, PastCode] = {}
    for file in oldest_first(files):
        for word, use in file.past.codes.items():
            old = words.get(word, PastCode(0))
            words[word] = PastCode(
                old.count + use.count, use.label or old.label, use.hours or old.hours
            )
    return dict(sorted(words.items(), key=lambda item: -item[1].count))


def leavers(people: list[PastPerson]) -> list[PastPerson]:
    """Those who are missing from the latest planning of their profession."""

    def team(person: PastPerson) -> str:
        return profession_named(person.profession) or fold(person.profession)

    latest = {team(person): max(person.days) for person in sorted(people, key=_last_day)}
    return [each for each in people if latest[team(each)] - _last_day(each) >= timedelta(14)]


def weeks_in(files: list[Spreadsheet]) -> int:
    """How many weeks a planning lasts, or MONTHS."""
    days = sorted({day for file in files for day in file.days})
    if days[0].day == (days[-1] + timedelta(1)).day == 1:
        return MONTHS
    lengths = Counter(length for file in files for length in file.sheet_lengths)
    if any(length % 7 for length in lengths) or not lengths:
        return MONTHS
    weeks = lengths.most_common(1)[0][0] // 7
    return weeks if weeks <= MOST_WEEKS else USUAL_WEEKS


def current_start(files: list[Spreadsheet], weeks: int, today: date) -> date:
    """The first day of the period that holds today, in step with the files."""
    if weeks == MONTHS:
        return today.replace(day=1)
    following = oldest_first(files)[-1].days[-1] + timedelta(1)
    return today - timedelta((today - following).days % (7 * weeks))


def _days(past: PastPlannings) -> list[date]:
    return sorted({day for person in past.people for day in person.days})


def _last_day(person: PastPerson) -> date:
    return max(person.days)
